using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A = L·L*, in place in the lower triangle. Each panel [A₁₁; A₂₁] gives L₁₁ = chol(A₁₁) and L₂₁ = A₂₁·L₁₁⁻*, and a
/// <see cref="Pipeline"/> subtracts L₂₁·L₂₁* from the lower triangle of the rest.
/// </summary>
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
        Debug.Assert(a.Rows == a.Columns);
        int n = a.Rows, width = Tuning.PanelWidth<T>(n), failure = -1;
        int bufferLength = PackedMatrix<T>.Length(n, width);
        using var buffers = new Scratch<T>(bufferLength, Pipeline.Buffers);
        int threads = Team.TasksFor(Products.Microseconds<T>((double)n * n * n / 12));
        var steps = new Steps<T>(a, buffers.Pointer, bufferLength, &failure);
        Pipeline.Run(steps, n, n, width, blocksPerClaim: 1, threads);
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

    /// <summary>A panel's buffer holds its L₂₁, packed so as to conjugate whatever it multiplies.</summary>
    private readonly ref struct Steps<T>(MatrixSpan<T> a, T* buffers, int bufferLength, int* failure)
        : IPanelSteps where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a;

        public bool Factor(int start, int width, int buffer)
        {
            var panel = _a.Slice(start, start, _a.Rows - start, width);
            int pivot = FactorPanel(panel);
            if (pivot >= 0)
            {
                *failure = start + pivot;
                return false;
            }

            PackedL21(start, width, buffer).Pack(panel[width.., ..], Transposition.None, T.One, conjugateRight: true);
            return true;
        }

        public void Update(int start, int width, int buffer, Range columns)
        {
            var rows = _a[columns, start..(start + width)];
            using var transposed = new Scratch<T>(width, rows.Rows);
            Blocks.Transpose<T>(rows, transposed.Matrix, conjugate: false);
            var target = _a[(start + width).., columns];
            var lower = Trapezoid.Lower.From(start + width, columns.Start.Value);
            PackedL21(start, width, buffer).Multiply(-1, transposed.Matrix, accumulate: true, target, lower);
        }

        private PackedMatrix<T> PackedL21(int start, int width, int buffer) =>
            new(buffers + (nint)buffer * bufferLength, _a.Rows - start - width, width);
    }
}
