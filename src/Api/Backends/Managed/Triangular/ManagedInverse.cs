using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Inverses from triangular factors. The inverse of a lower triangle is lower triangular, so its columns from j on need
/// only the trailing triangle from j on. Leaving out the known zeros saves a third of the work after LU and two thirds
/// after Cholesky. Each column is still found by substitution, so it keeps the small residual of a solve (Du Croz and
/// Higham 1992).
/// </summary>
internal static class ManagedInverse
{
    /// <inheritdoc cref="Kernels.LuInverse"/>
    public static void FromLu<T>(ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, MatrixSpan<T> inverse)
        where T : INumberBase<T>
    {
        // A⁻¹ = U⁻¹·L⁻¹·P.
        ColumnBlocks<T>.Run(lu, isCholesky: false, inverse);
        TriangularSolver.Solve(Side.Left, Triangle.Upper, Transposition.None, unitDiagonal: false, lu, inverse);
        Elimination.SwapColumns(inverse, swaps, undo: true);
    }

    /// <inheritdoc cref="Kernels.CholeskyInverse"/>
    public static void FromCholesky<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> inverse) where T : INumberBase<T> =>
        ColumnBlocks<T>.Run(lower, isCholesky: true, inverse);

    /// <summary>
    /// Each task finds a block of columns: of L⁻¹ for a unit L, or of the lower triangle of (L·L*)⁻¹.
    /// </summary>
    private readonly ref struct ColumnBlocks<T>(
        ReadOnlyMatrixSpan<T> lower, bool isCholesky, MatrixSpan<T> inverse, int width) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _lower = lower;
        private readonly MatrixSpan<T> _inverse = inverse;

        public static void Run(ReadOnlyMatrixSpan<T> lower, bool isCholesky, MatrixSpan<T> inverse)
        {
            int n = lower.Rows, width = Tuning.InverseBlockColumns(n);
            Debug.Assert(lower.Columns == n && inverse.Rows == n && inverse.Columns == n);
            int threads = Team.TasksFor(Products.Microseconds<T>((double)n * n * n / 6));
            Team.Run((n + width - 1) / width, threads, new ColumnBlocks<T>(lower, isCholesky, inverse, width));
        }

        public void Run(int task)
        {
            // The first blocks take longest, and threads claim tasks from both ends; so the ends get those.
            int blocks = (_lower.Rows + width - 1) / width;
            int block = 2 * task < blocks ? 2 * task : 2 * (blocks - 1 - task) + 1;
            int start = block * width, end = Math.Min(start + width, _lower.Rows);

            var trailing = _lower[start.., start..];
            var columns = _inverse[start.., start..end];
            _inverse[..start, start..end].Fill(T.Zero);
            Blocks.SetIdentity(columns);
            if (isCholesky) ManagedCholesky.Solve(trailing, columns);
            else TriangularSolver.Solve(Side.Left, Triangle.Lower, Transposition.None, true, trailing, columns);
        }
    }
}
