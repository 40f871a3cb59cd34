namespace NumLinAlg;

/// <summary>Cholesky in the lower triangle: recursive diagonal blocks in a <see cref="Pipeline"/>.</summary>
internal static unsafe class ManagedCholesky
{
    /// <inheritdoc cref="Kernels.Cholesky"/>
    [MethodImpl(Scalar.Hot)]
    public static int Factor<T>(MatrixSpan<T> a) where T : INumberBase<T> =>
        a.Rows <= Tuning.Block(96, 8) ? Recurse(a) : FactorInPanels(a);

    /// <inheritdoc cref="Kernels.CholeskySolve"/>
    public static void Solve<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b) where T : INumberBase<T>
    {
        TriangularSolver.Solve(Side.Left, Triangle.Lower, Transposition.None, unitDiagonal: false, lower, b);
        TriangularSolver.Solve(Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, unitDiagonal: false, lower, b);
    }

    private static int FactorInPanels<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int n = a.Rows, width = Tuning.PanelWidth<T>(n), length = PackedMatrix<T>.Length(n, width), failure = -1;
        using var buffers = new Scratch<T>(length, Pipeline.Buffers);
        int threads = Team.TasksFor(Products.Microseconds<T>((double)n * n * n / 12));
        Pipeline.Run(new Steps<T>(a, buffers.Pointer, length, &failure), n, n, width, group: 1, threads);
        return failure;
    }

    [MethodImpl(Scalar.Hot)]
    private static int Recurse<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.Rows <= Tuning.Block(12, 3)) return FactorSmall(a);
        int half = (a.Rows / 2 + 3) / 4 * 4;
        if (half >= a.Rows) half = a.Rows / 2;
        int failure = FactorPanel(a[.., ..half]);
        if (failure >= 0) return failure;
        var below = a[half.., ..half];
        Products.MultiplyLower<T>(-T.One, below, Transposition.None, below, Transposition.ConjugateTranspose, T.One, a[half.., half..]);
        failure = Recurse(a[half.., half..]);
        return failure < 0 ? failure : half + failure;
    }

    private static int FactorPanel<T>(MatrixSpan<T> panel) where T : INumberBase<T>
    {
        var top = panel[..panel.Columns, ..];
        int failure = Recurse(top);
        if (failure < 0)
            TriangularSolver.Solve<T>(Side.Right, Triangle.Lower, Transposition.ConjugateTranspose, false, top, panel[panel.Columns.., ..]);
        return failure;
    }

    [MethodImpl(Scalar.Hot)]
    private static int FactorSmall<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        nint stride = a.LeadingDimension;
        fixed (T* origin = a)
        {
            T* column = origin;
            for (int j = 0; j < a.Rows; j++, column += stride)
            {
                double root = 0;
                for (int i = j; i < a.Rows; i++)
                {
                    T entry = column[i];
                    for (T* earlier = origin; earlier < column; earlier += stride) entry -= earlier[i] * Scalar.Conjugate(earlier[j]);
                    if (i > j) column[i] = Scalar.Divide(entry, root);
                    else if (Scalar.Real(entry) > 0) column[j] = Scalar.FromReal<T>(root = Math.Sqrt(Scalar.Real(entry)));
                    else return j;
                }
            }
        }

        return -1;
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
                -1, transposed.Matrix, accumulate: true, _a[(start + width).., columns], columns.Start.Value - start - width);
        }

        private PackedMatrix<T> Below(int start, int width, int buffer) =>
            new(buffers + (nint)buffer * length, _a.Rows - start - width, width);
    }
}
