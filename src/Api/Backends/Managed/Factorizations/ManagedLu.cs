using System.Diagnostics;

namespace NumLinAlg;

/// <summary>P·A = L·U with partial pivoting, in place, for any m×n matrix.</summary>
/// <remarks>
/// Every level does the same three steps on a split A = [A₁₁ A₁₂; A₂₁ A₂₂]:
/// <list type="number">
/// <item>Factor the left columns, [A₁₁; A₂₁] = [L₁₁; L₂₁]·U₁₁, with their row swaps.</item>
/// <item>Swap the same rows on the right, and solve L₁₁·U₁₂ = A₁₂.</item>
/// <item>Subtract L₂₁·U₁₂ from A₂₂, which is then the next matrix to factor.</item>
/// </list>
/// At the top, the left columns are a panel, and a <see cref="Pipeline"/> shares steps 2 and 3 among the threads. A
/// panel is split in half, again and again (Toledo 1997), so that nearly all of its work is in products too. The
/// narrowest pieces are left to <see cref="NarrowLu"/>.
/// </remarks>
internal static unsafe class ManagedLu
{
    /// <inheritdoc cref="Kernels.Lu"/>
    [MethodImpl(Jit.Inline)]
    public static void Factor<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        int pivots = Math.Min(a.Rows, a.Columns);
        Debug.Assert(swaps.Length >= pivots);
        if (NarrowLu.Suits(a.Rows, a.Columns)) NarrowLu.Factor(a, swaps[..pivots]);
        else if (pivots == 0) return;
        else if (a.Columns <= Tuning.SinglePanelColumns) FactorPanel(a, swaps[..pivots]);
        else FactorInPanels(a, swaps[..pivots]);
    }

    /// <inheritdoc cref="Kernels.LuSolve"/>
    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        Debug.Assert(lu.Rows == lu.Columns && b.Rows == lu.Rows && swaps.Length == lu.Rows);
        if (lu.Rows is < 2 or > 4 || b.Columns != 1 || form != Transposition.None)
        {
            Substitute(lu, swaps, form, b);
            return;
        }

        SwapEntries(b.Column(0), swaps);
        fixed (T* factors = lu, x = b)
        {
            if (lu.Rows == 2) TinyLu<T, N2>.Substitute(factors, lu.LeadingDimension, x);
            else if (lu.Rows == 3) TinyLu<T, N3>.Substitute(factors, lu.LeadingDimension, x);
            else TinyLu<T, N4>.Substitute(factors, lu.LeadingDimension, x);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void Substitute<T>(
        ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b) where T : INumberBase<T>
    {
        if (form == Transposition.None)
        {
            if (b.Columns == 1) SwapEntries(b.Column(0), swaps);
            else Elimination.SwapRowsFrom(b, swaps);
            TriangularSolver.Solve(Side.Left, Triangle.Lower, form, unitDiagonal: true, lu, b);
            TriangularSolver.Solve(Side.Left, Triangle.Upper, form, unitDiagonal: false, lu, b);
            return;
        }

        TriangularSolver.Solve(Side.Left, Triangle.Upper, form, unitDiagonal: false, lu, b);
        TriangularSolver.Solve(Side.Left, Triangle.Lower, form, unitDiagonal: true, lu, b);
        Blocks.SwapRows(b, swaps, undo: true);
    }

    private static void FactorInPanels<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        int pivots = swaps.Length, width = Tuning.PanelWidth<T>(pivots);
        int bufferLength = PackedMatrix<T>.Length(a.Rows, Math.Min(width, pivots));
        int threads = Team.TasksFor(Products.Microseconds<T>((double)a.Rows * a.Columns * pivots / 6));
        using var buffers = new Scratch<T>(bufferLength, Pipeline.Buffers);
        var steps = new Steps<T>(a, swaps, buffers.Pointer, bufferLength);
        Pipeline.Run(steps, pivots, a.Columns, width, blocksPerClaim: 1, threads);

        // Swaps were counted from the top of their panel, and have yet to reach the panels before it.
        for (int k = width; k < pivots; k++) swaps[k] += k / width * width;
        Elimination.ApplyLaterSwaps(a, swaps, width);
    }

    /// <summary>Factors a panel by halving it. The swaps are counted from its first row.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void FactorPanel<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        if (NarrowLu.Suits(a.Rows, a.Columns))
        {
            NarrowLu.Factor(a, swaps);
            return;
        }

        int grain = Tuning.NarrowLuColumns;
        int half = Math.Min((a.Columns / 2 + grain - 1) / grain * grain, a.Rows);
        MatrixSpan<T> left = a[.., ..half], right = a[.., half..];
        FactorPanel(left, swaps[..half]);
        SwapAndSolve<T>(left, swaps[..half], right);
        if (half == a.Rows) return;

        MatrixSpan<T> l21 = left[half.., ..], u12 = right[..half, ..], a22 = right[half.., ..];
        Products.Multiply<T>(-T.One, l21, Transposition.None, u12, Transposition.None, T.One, a22);
        FactorPanel(a22, swaps[half..]);

        // The swaps of the right half apply to the left half too.
        Elimination.SwapRowsFrom(l21, swaps[half..]);
        foreach (ref int swap in swaps[half..]) swap += half;
    }

    /// <summary>Turns the top of the columns to the right of a factored panel into rows of U.</summary>
    [MethodImpl(Jit.Inline)]
    private static void SwapAndSolve<T>(ReadOnlyMatrixSpan<T> panel, ReadOnlySpan<int> swaps, MatrixSpan<T> right)
        where T : INumberBase<T>
    {
        Elimination.SwapRowsFrom(right, swaps);
        TriangularSolver.Solve(
            Side.Left, Triangle.Lower, Transposition.None, unitDiagonal: true, panel[..swaps.Length, ..],
            right[..swaps.Length, ..]);
    }

    [MethodImpl(Jit.Inline)]
    private static void SwapEntries<T>(Span<T> x, ReadOnlySpan<int> swaps)
    {
        for (int k = 0; k < swaps.Length; k++) (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
    }

    /// <summary>A panel's buffer holds its L₂₁, packed once for all the products that it takes part in.</summary>
    private readonly ref struct Steps<T>(MatrixSpan<T> a, Span<int> swaps, T* buffers, int bufferLength)
        : IPanelSteps where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a;
        private readonly Span<int> _swaps = swaps;

        public bool Factor(int start, int width, int buffer)
        {
            var panel = _a.Slice(start, start, _a.Rows - start, width);
            FactorPanel(panel, _swaps.Slice(start, width));
            if (start + width < _a.Columns)
                PackedL21(start, width, buffer).Pack(panel[width.., ..], Transposition.None, T.One);
            return true;
        }

        public void Update(int start, int width, int buffer, Range columns)
        {
            var right = _a[start.., columns];
            SwapAndSolve<T>(_a.Slice(start, start, width, width), _swaps.Slice(start, width), right);
            PackedL21(start, width, buffer).Multiply(-1, right[..width, ..], accumulate: true, right[width.., ..]);
        }

        private PackedMatrix<T> PackedL21(int start, int width, int buffer) =>
            new(buffers + (nint)buffer * bufferLength, _a.Rows - start - width, width);
    }
}
