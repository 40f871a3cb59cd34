namespace NumLinAlg;

/// <summary>A pivoted QR factorization of Â = 2^−Exponent·A in the making, stored as the kernels leave it.</summary>
internal sealed class PivotedQrWork<T> where T : INumberBase<T>
{
    public PivotedQrWork(Matrix<T> a)
    {
        Scale = UniformScale.Copy(a, out var factors, out int exponent);
        (Factors, Exponent) = (factors, exponent);
        Tau = new T[Math.Min(a.Rows, a.Columns)];
        Order = [.. Enumerable.Range(0, a.Columns)];
    }

    public Matrix<T> Factors { get; }

    public T[] Tau { get; }

    public int[] Order { get; }

    public InputScale Scale { get; }

    public int Exponent { get; }

    /// <summary>How many columns are reduced. Below and to the right of them lies what remains to be factored.</summary>
    public int Steps { get; private set; }

    public MatrixSpan<T> Remainder => Factors.AsSpan()[Steps.., Steps..];

    /// <summary>The complete factorization that keeps <c>order[..leading]</c> first and pivots within each part.</summary>
    public static PivotedQrWork<T> WithLeadingColumns(Matrix<T> a, ReadOnlySpan<int> order, int leading)
    {
        var work = new PivotedQrWork<T>(a);
        work.Reorder(order, work.Factors.AsSpan());
        work.Advance(leading, leading);
        work.Finish(work.Tau.Length);
        return work;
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

    /// <summary>Pivots greedily until <paramref name="rank"/> columns are reduced or none is above the threshold.</summary>
    public void Finish(int rank, double threshold = -1) => Advance(Remainder.Columns, rank - Steps, threshold);

    /// <summary>Takes up to so many greedy steps among the next <paramref name="candidates"/> columns only.</summary>
    public void Advance(int candidates, int steps, double threshold = -1)
    {
        var remainder = Remainder;
        var panel = remainder[.., ..candidates];
        var tau = Tau.AsSpan(Steps, steps);
        var order = new int[candidates];
        if (threshold < 0 && steps == Math.Min(panel.Rows, candidates)) Kernels.PivotedQr(panel, tau, order);
        else steps = ManagedPivotedQr.Factor(panel, tau, order, threshold);
        if (candidates < remainder.Columns)
            Kernels.ApplyQ<T>(panel[.., ..steps], tau[..steps], adjoint: true, remainder[.., candidates..]);
        Reorder(order, Factors.AsSpan()[..Steps, Steps..]);
        Steps += steps;
    }

    /// <summary>Records a new order of the remaining columns, and puts the given rows of them in that order.</summary>
    public void Reorder(ReadOnlySpan<int> order, MatrixSpan<T> rows)
    {
        int[] swaps = new Permutation(order).ToSwaps();
        Blocks.SwapRows(MatrixSpan<int>.OfColumn(Order.AsSpan(Steps)), swaps);
        for (int j = 0; j < swaps.Length && rows.Rows > 0; j++)
        {
            if (swaps[j] != j) Vectors.Swap(rows.Column(j), rows.Column(swaps[j]));
        }
    }
}
