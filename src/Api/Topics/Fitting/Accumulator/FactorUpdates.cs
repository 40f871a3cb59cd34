using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>
/// Joins rows, or another factor, to a <see cref="FactorState{T}"/> by QR of one stacked on the other (Demmel, Grigori,
/// Hoemmen and Langou 2012). The result is a new state, so a failure part of the way loses nothing.
/// </summary>
internal static class FactorUpdates<TWide> where TWide : INumberBase<TWide>
{
    /// <summary>The state with the rows [A y] added. They and the weights, if any, have been checked.</summary>
    public static FactorState<TWide> Add<T>(
        FactorState<TWide> state, ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> y, ReadOnlySpan<double> weights)
        where T : INumberBase<T>
    {
        int order = state.R.Rows, height = Math.Min(Math.Max(Tuning.AccumulatorRows, 4 * order), a.Rows);
        using var buffer = new Scratch<TWide>(order + height, order);
        for (int start = 0; start < a.Rows; start += height)
        {
            Cancellation.ThrowIfRequested();
            var rows = start..Math.Min(start + height, a.Rows);
            var stack = buffer.Matrix[..(order + y[rows].Length), ..];
            var block = stack[order.., ..];
            for (int j = 0; j < a.Columns; j++) Widening.Copy(a.Column(j)[rows], block.Column(j + 1));
            Widening.Copy(y[rows], block.Column(order - 1));
            state = AddBlock(state, stack, weights.IsEmpty ? default : weights[rows]);
        }

        return state;
    }

    public static FactorState<TWide> Merge(FactorState<TWide> first, FactorState<TWide> second)
    {
        if (first.Rows == 0 || second.Rows == 0) return first.Rows == 0 ? second : first;
        first = first.InUnits(second.Exponents, second.WeightExponent);
        second = second.InUnits(first.Exponents, first.WeightExponent);
        for (int j = 0; j < first.Origin.Length; j++)
        {
            var origin = first.JointOrigin(j, second.Origin[j], second.RootOfWeight);
            first.MoveOrigin(j, origin);
            second.MoveOrigin(j, origin);
        }

        int order = first.R.Rows;
        using var stack = new Scratch<TWide>(2 * order, order);
        second.R.AsReadOnlySpan().CopyTo(stack.Matrix[order.., ..]);
        Absorb(first.R, stack.Matrix);
        return first with { Rows = checked(first.Rows + second.Rows) };
    }

    /// <summary>Adds the raw data that lie in the stack below the room for R, after its first column.</summary>
    private static FactorState<TWide> AddBlock(
        FactorState<TWide> state, MatrixSpan<TWide> stack, ReadOnlySpan<double> weights)
    {
        var block = stack[state.R.Rows.., ..];
        int count = WriteRoots(block, weights);
        if (count == 0) return state;
        var exponents = new int[block.Columns];
        for (int j = 0; j < block.Columns; j++) exponents[j] = TopExponent(block.Column(j));
        state = state.InUnits(exponents[1..], exponents[0]);

        var roots = block.Column(0);
        Vectors.ScaleB(roots, -state.WeightExponent);
        double rootOfWeight = Vectors.Norm2<TWide>(roots);
        TWide[] shares = Shares(roots, rootOfWeight);
        for (int j = 0; j < state.Origin.Length; j++)
        {
            var column = block.Column(j + 1);
            Vectors.ScaleB(column, -state.Exponents[j]);
            state.MoveOrigin(j, state.JointOrigin(j, Mean(column, shares), rootOfWeight));
            TensorPrimitives.Subtract(column, state.Origin[j], column);
            if (!weights.IsEmpty || state.WeightExponent != 0) TensorPrimitives.Multiply<TWide>(column, roots, column);
        }

        Absorb(state.R, stack);
        return state with { Rows = state.Rows + count };
    }

    /// <summary>Puts √w in the first column, clears the rows of weight 0, and counts the others.</summary>
    private static int WriteRoots(MatrixSpan<TWide> block, ReadOnlySpan<double> weights)
    {
        var roots = block.Column(0);
        roots.Fill(TWide.One);
        for (int i = 0; i < weights.Length; i++)
        {
            roots[i] = Scalar.FromReal<TWide>(Math.Sqrt(weights[i]));
            if (weights[i] == 0) block.Slice(i, 0, 1, block.Columns).Fill(TWide.Zero);
        }

        return block.Rows - weights.Count(0.0);
    }

    private static int TopExponent(ReadOnlySpan<TWide> column) =>
        Vectors.MaxPart(column) is > 0 and var largest ? Math.ILogB(largest) : FactorState<TWide>.LeastExponent;

    /// <summary>Each row's share of the block's weight.</summary>
    private static TWide[] Shares(ReadOnlySpan<TWide> roots, double rootOfWeight)
    {
        TWide[] shares = [.. roots];
        if (rootOfWeight > 0) Vectors.Divide<TWide>(shares, Scalar.FromReal<TWide>(rootOfWeight));
        TensorPrimitives.Multiply<TWide>(shares, shares, shares);
        return shares;
    }

    /// <summary>The weighted mean to within rounding, and exactly so for a constant column.</summary>
    private static TWide Mean(ReadOnlySpan<TWide> column, ReadOnlySpan<TWide> shares)
    {
        int firstCounted = Math.Max(shares.IndexOfAnyExcept(TWide.Zero), 0);
        TWide mean = Vectors.Dot(shares, column), entry = column[firstCounted];
        double rounding = (column.Length + 4) * Scalar.Eps<TWide>() * Scalar.Abs1(mean);
        return Scalar.Abs1(mean - entry) <= rounding ? entry : mean;
    }

    /// <summary>Replaces R by the factor of R with the rows below it in the stack. The stack is destroyed.</summary>
    private static void Absorb(MatrixSpan<TWide> r, MatrixSpan<TWide> stack)
    {
        int order = r.Rows, added = stack.Rows - order;
        if (added <= order / Tuning.OrderPerRotatedRow)
        {
            for (int i = order; i < stack.Rows; i++) Rotate(r, stack.Slice(i, 0, 1, order));
            return;
        }

        r.CopyTo(stack[..order, ..]);
        using var tau = new Scratch<TWide>(order);
        Kernels.Qr(stack, tau.Span);
        for (int j = 0; j < order; j++) stack.Column(j)[..(j + 1)].CopyTo(r.Column(j));
    }

    /// <summary>Takes one row into R by plane rotations, in O(n²) operations.</summary>
    private static void Rotate(MatrixSpan<TWide> r, MatrixSpan<TWide> row)
    {
        var rotations = new Givens<TWide>[r.Columns];
        for (int j = 0; j < r.Columns; j++)
        {
            var column = r.Column(j);
            var entry = row[0, j];
            for (int i = 0; i < j; i++) rotations[i].Apply(ref column[i], ref entry);
            rotations[j] = Givens<TWide>.Zeroing(column[j], entry, out column[j]);
        }
    }
}
