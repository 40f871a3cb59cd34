namespace NumLinAlg;

/// <summary>LU with partial pivoting: recursive panels (Toledo 1997) in a <see cref="Pipeline"/>.</summary>
internal static unsafe class ManagedLu
{
    /// <inheritdoc cref="Kernels.Lu"/>
    [MethodImpl(Jit.Inline)]
    public static void Factor<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        int pivots = Math.Min(a.Rows, a.Columns);
        if (NarrowLu.Suits(a.Rows, a.Columns)) NarrowLu.Factor(a, swaps[..pivots]);
        else if (pivots == 0) return;
        else if (a.Columns <= Tuning.SinglePanelColumns) Recurse(a, swaps[..pivots]);
        else FactorInPanels(a, swaps[..pivots]);
    }

    /// <inheritdoc cref="Kernels.LuSolve"/>
    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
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
            else Swap(b, swaps);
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
        int length = PackedMatrix<T>.Length(a.Rows, Math.Min(width, pivots));
        int threads = Team.TasksFor(Products.Microseconds<T>((double)a.Rows * a.Columns * pivots / 6));
        using var buffers = new Scratch<T>(length, Pipeline.Buffers);
        var steps = new Steps<T>(a, swaps, buffers.Pointer, length, width);
        Pipeline.Run(steps, pivots, a.Columns, width, group: 1, threads);

        // Swaps were counted from the top of their panel, and have yet to reach the panels before it.
        for (int k = width; k < pivots; k++) swaps[k] += k / width * width;
        Team.Run((pivots - 1) / width, threads, steps);
    }

    [MethodImpl(Jit.Optimize)]
    private static void Recurse<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        if (NarrowLu.Suits(a.Rows, a.Columns))
        {
            NarrowLu.Factor(a, swaps);
            return;
        }

        int grain = Tuning.NarrowLuColumns, half = Math.Min((a.Columns / 2 + grain - 1) / grain * grain, a.Rows);
        MatrixSpan<T> left = a[.., ..half], right = a[.., half..];
        Recurse(left, swaps[..half]);
        SolveTop<T>(left, swaps[..half], right);
        if (half == a.Rows) return;
        Products.Multiply<T>(
            -T.One, left[half.., ..], Transposition.None, right[..half, ..], Transposition.None, T.One,
            right[half.., ..]);
        Recurse(right[half.., ..], swaps[half..]);
        Swap(left[half.., ..], swaps[half..]);
        foreach (ref int swap in swaps[half..]) swap += half;
    }

    /// <summary>Turns the top of the columns to the right of a factored panel into rows of U.</summary>
    [MethodImpl(Jit.Inline)]
    private static void SolveTop<T>(ReadOnlyMatrixSpan<T> panel, ReadOnlySpan<int> swaps, MatrixSpan<T> right)
        where T : INumberBase<T>
    {
        Swap(right, swaps);
        TriangularSolver.Solve(
            Side.Left, Triangle.Lower, Transposition.None, unitDiagonal: true, panel[..swaps.Length, ..],
            right[..swaps.Length, ..]);
    }

    /// <summary>Swaps row k with row <c>swaps[k]</c> for k from <paramref name="first"/> on, without checks.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Swap<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, int first = 0)
    {
        nint stride = a.LeadingDimension;
        fixed (T* origin = a)
        {
            int j = 0;
            for (T* x = origin; j + 2 <= a.Columns; j += 2, x += 2 * stride)
            {
                T* y = x + stride;
                for (int k = first; k < swaps.Length; k++)
                {
                    nint other = swaps[k];
                    (x[k], x[other], y[k], y[other]) = (x[other], x[k], y[other], y[k]);
                }
            }

            if (j < a.Columns) SwapEntries(a.Column(j), swaps, first);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void SwapEntries<T>(Span<T> x, ReadOnlySpan<int> swaps, int first = 0)
    {
        for (int k = first; k < swaps.Length; k++) (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
    }

    private readonly ref struct Steps<T>(MatrixSpan<T> a, Span<int> swaps, T* buffers, int length, int panelWidth)
        : IPanelSteps, IJob where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a;
        private readonly Span<int> _swaps = swaps;

        public bool Factor(int start, int width, int buffer)
        {
            var panel = _a.Slice(start, start, _a.Rows - start, width);
            Recurse(panel, _swaps.Slice(start, width));
            if (start + width < _a.Columns)
                Below(start, width, buffer).Pack(panel[width.., ..], Transposition.None, T.One);
            return true;
        }

        public void Update(int start, int width, int buffer, Range columns)
        {
            var right = _a[start.., columns];
            SolveTop<T>(_a.Slice(start, start, width, width), _swaps.Slice(start, width), right);
            Below(start, width, buffer).Multiply(-1, right[..width, ..], accumulate: true, right[width.., ..]);
        }

        /// <summary>Applies the swaps of all later panels to one panel.</summary>
        public void Run(int task) =>
            Swap(_a.Slice(0, task * panelWidth, _a.Rows, panelWidth), _swaps, (task + 1) * panelWidth);

        private PackedMatrix<T> Below(int start, int width, int buffer) =>
            new(buffers + (nint)buffer * length, _a.Rows - start - width, width);
    }
}
