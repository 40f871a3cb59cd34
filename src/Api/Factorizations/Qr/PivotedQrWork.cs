namespace NumLinAlg;

/// <summary>A pivoted QR factorization of Â = 2^−Exponent·A in the making, stored as the kernels leave it.</summary>
internal sealed class PivotedQrWork<T> where T : INumberBase<T>
{
    public PivotedQrWork(Matrix<T> a)
    {
        Scale = InputScale.CopyUniformly(a, out var factors, out int exponent);
        (Factors, Exponent) = (factors, exponent);
        Tau = new T[Math.Min(a.Rows, a.Columns)];
        Order = [.. Enumerable.Range(0, a.Columns)];
    }

    public Matrix<T> Factors { get; }

    public T[] Tau { get; }

    public int[] Order { get; }

    public InputScale Scale { get; }

    public int Exponent { get; }

    /// <summary>
    /// How many columns are reduced. Below and to the right of them lies what remains to be factored.
    /// </summary>
    public int Steps { get; private set; }

    public MatrixSpan<T> Remainder => Factors.AsSpan()[Steps.., Steps..];

    /// <summary>How many rows of Q*·Â·Π can be other than zero.</summary>
    public int ReducedRows => Steps == Tau.Length ? Steps : Factors.Rows;

    /// <summary>The first steps of the factorization that keeps <c>order[..leading]</c> first.</summary>
    public static PivotedQrWork<T> WithLeadingColumns(Matrix<T> a, ReadOnlySpan<int> order, int leading)
    {
        var work = new PivotedQrWork<T>(a);
        work.Swap(new Permutation(order).ToSwaps(), work.Factors.AsSpan());
        work.Advance(leading, leading);
        return work;
    }

    /// <summary>Writes Q*·Â·Π: the rows of R so far, above what remains if anything does.</summary>
    public void CopyReduced(MatrixSpan<T> reduced)
    {
        for (int j = 0; j < reduced.Columns; j++)
        {
            int height = j < Steps ? j + 1 : ReducedRows;
            Factors.AsReadOnlySpan().Column(j)[..height].CopyTo(reduced.Column(j));
            reduced.Column(j)[height..].Clear();
        }
    }

    /// <summary>Before any step: the column norm at which a tolerance stops the work, or −1 without one.</summary>
    public double Threshold(double? tolerance)
    {
        if (tolerance is not { } given) return -1;
        double longest = 0;
        for (int j = 0; j < Factors.Columns; j++)
            longest = Math.Max(longest, Vectors.Norm2(Factors.AsReadOnlySpan().Column(j)));
        return RankRule.Threshold(given, longest);
    }

    /// <summary>Pivots greedily until so many columns are reduced, or none is above the threshold.</summary>
    public void Finish(int rank, double threshold = -1) => Advance(Remainder.Columns, rank - Steps, threshold);

    /// <summary>Takes up to so many greedy steps among the next few columns only, and returns their swaps.</summary>
    public int[] Advance(int candidates, int steps, double threshold = -1)
    {
        var remainder = Remainder;
        var panel = remainder[.., ..candidates];
        var tau = Tau.AsSpan(Steps, steps);
        var order = new int[candidates];
        if (threshold < 0 && steps == Math.Min(panel.Rows, candidates)) Kernels.PivotedQr(panel, tau, order);
        else steps = Kernels.PartialPivotedQr(panel, tau, order, threshold);
        if (candidates < remainder.Columns)
            Kernels.ApplyQ<T>(panel[.., ..steps], tau[..steps], adjoint: true, remainder[.., candidates..]);
        int[] swaps = new Permutation(order).ToSwaps();
        Swap(swaps, Factors.AsSpan()[..Steps, Steps..]);
        Steps += steps;
        return swaps;
    }

    /// <summary>Records swaps among the remaining columns, and makes them in the given rows of those columns.</summary>
    public void Swap(ReadOnlySpan<int> swaps, MatrixSpan<T> rows)
    {
        Blocks.SwapRows(MatrixSpan<int>.OfColumn(Order.AsSpan(Steps)), swaps);
        Elimination.SwapColumns(rows, swaps);
    }
}
