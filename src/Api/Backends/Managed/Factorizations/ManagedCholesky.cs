namespace NumLinAlg;

/// <summary>Cholesky in the lower triangle: panels in a <see cref="Pipeline"/>.</summary>
internal static unsafe class ManagedCholesky
{
    /// <inheritdoc cref="Kernels.Cholesky"/>
    [MethodImpl(Jit.Inline)]
    public static int Factor<T>(MatrixSpan<T> a) where T : INumberBase<T> =>
        a.Rows <= Tuning.SmallCholeskyOrder<T>() ? SmallCholesky.Factor(a) : FactorInPanels(a);

    /// <inheritdoc cref="Kernels.CholeskySolve"/>
    [MethodImpl(Jit.Optimize)]
    public static void Solve<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b) where T : INumberBase<T>
    {
        TriangularSolver.Solve(Side.Left, Triangle.Lower, Transposition.None, unitDiagonal: false, lower, b);
        TriangularSolver.Solve(
            Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, unitDiagonal: false, lower, b);
    }

    private static int FactorInPanels<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int n = a.Rows, width = Tuning.PanelWidth<T>(n), length = PackedMatrix<T>.Length(n, width), failure = -1;
        using var buffers = new Scratch<T>(length, Pipeline.Buffers);
        int threads = Team.TasksFor(Products.Microseconds<T>((double)n * n * n / 12));
        Pipeline.Run(new Steps<T>(a, buffers.Pointer, length, &failure), n, n, width, group: 1, threads);
        return failure;
    }

    private static int FactorPanel<T>(MatrixSpan<T> panel) where T : INumberBase<T>
    {
        var top = panel[..panel.Columns, ..];
        int failure = Factor(top);
        if (failure < 0)
            TriangularSolver.Solve<T>(
                Side.Right, Triangle.Lower, Transposition.ConjugateTranspose, false, top, panel[panel.Columns.., ..]);
        return failure;
    }

    private readonly ref struct Steps<T>(MatrixSpan<T> a, T* buffers, int length, int* failure) : IPanelSteps
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a;

        public bool Factor(int start, int width, int buffer)
        {
            var panel = _a.Slice(start, start, _a.Rows - start, width);
            int pivot = FactorPanel(panel);
            if (pivot >= 0) *failure = start + pivot;
            else Below(start, width, buffer).Pack(panel[width.., ..], Transposition.None, T.One, conjugateRight: true);
            return pivot < 0;
        }

        public void Update(int start, int width, int buffer, Range columns)
        {
            var rows = _a[columns, start..(start + width)];
            using var transposed = new Scratch<T>(width, rows.Rows);
            Blocks.Transpose<T>(rows, transposed.Matrix, conjugate: false);
            Below(start, width, buffer).Multiply(
                -1, transposed.Matrix, accumulate: true, _a[(start + width).., columns],
                columns.Start.Value - start - width);
        }

        private PackedMatrix<T> Below(int start, int width, int buffer) =>
            new(buffers + (nint)buffer * length, _a.Rows - start - width, width);
    }
}
