using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Managed triangular solves. The triangle is halved until it is small, which leaves nearly all the work in products.
/// Real pivots are divided by, never inverted, so a subnormal one is safe.
/// </summary>
internal static unsafe class TriangularSolver
{
    /// <summary>B ← op(A)⁻¹·B or B·op(A)⁻¹, reading one triangle of A.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(
        Side side, Triangle triangle, Transposition form, bool unitDiagonal, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && a.Rows == (side == Side.Left ? b.Rows : b.Columns));
        var system = new TriangularSystem(side, triangle, form, unitDiagonal);
        if (side == Side.Left && b.Columns == 1 && a.Rows <= Tuning.ScalarSolveOrder)
            fixed (T* p = a, x = b) VectorSolver.Solve(system, p, a.LeadingDimension, a.Rows, x);
        else if (!b.IsEmpty)
            SolveInParallel(system, a, b);
    }

    /// <summary>Right-hand sides are independent, so threads share them out where there are enough.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void SolveInParallel<T>(TriangularSystem system, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        int count = system.Side == Side.Left ? b.Columns : b.Rows;
        int tasks = count < 2 * TileShape<T>.Rows
            ? 1
            : Team.TasksFor(Products.Microseconds<T>((double)a.Rows * a.Rows * count));

        // With few right-hand sides for its order, a system is better shared out inside its products.
        if (tasks == 1 || count * 4 < a.Rows) SolveByHalves(system, a, b);
        else Team.Run(tasks, new Job<T>(system, a, b, tasks));
    }

    [MethodImpl(Jit.Optimize)]
    private static void SolveByHalves<T>(TriangularSystem system, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        bool left = system.Side == Side.Left, single = left && b.Columns == 1;
        if (a.Rows <= (single ? Tuning.ScalarSolveOrder : Tuning.StripSolveOrder<T>()))
        {
            if (single) fixed (T* p = a, x = b) VectorSolver.Solve(system, p, a.LeadingDimension, a.Rows, x);
            else StripSolver.Solve(system, a, b);
            return;
        }

        // Cutting at a multiple of the tile height leaves the products no ragged edge.
        int grain = single ? 4 : PackedMatrix<T>.PanelRows;
        int half = a.Rows < 2 * grain ? a.Rows / 2 : (a.Rows / 2 + grain / 2) / grain * grain;

        // Solve for the half that comes first, take its part out of the other right-hand sides, and solve for those.
        var (first, second) = system.IsForward ? (..half, half..) : (half.., ..half);
        var coupling = system.Triangle == Triangle.Lower ? a[half.., ..half] : a[..half, half..];
        MatrixSpan<T> solved = left ? b[first, ..] : b[.., first], rest = left ? b[second, ..] : b[.., second];
        SolveByHalves(system, a[first, first], solved);
        if (left) Products.Multiply<T>(-T.One, coupling, system.Form, solved, Transposition.None, T.One, rest);
        else Products.Multiply<T>(-T.One, solved, Transposition.None, coupling, system.Form, T.One, rest);
        SolveByHalves(system, a[second, second], rest);
    }

    private readonly ref struct Job<T>(
        TriangularSystem system, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly MatrixSpan<T> _b = b;

        public void Run(int task)
        {
            bool left = system.Side == Side.Left;
            var share = Team.Share(left ? _b.Columns : _b.Rows, task, tasks, TileShape<T>.Rows);
            var part = left ? _b[.., share] : _b[share, ..];
            if (!part.IsEmpty) SolveByHalves(system, _a, part);
        }
    }
}
