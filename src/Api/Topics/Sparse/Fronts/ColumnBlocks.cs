namespace NumLinAlg;

/// <summary>Solves for many right-hand sides in blocks of columns, each on one thread.</summary>
internal readonly ref struct ColumnBlocks<T> : IJob where T : INumberBase<T>
{
    private readonly ReadOnlyMatrixSpan<T> _b;
    private readonly MatrixSpan<T> _x;
    private readonly ScaledSolve.Solver<T> _solve;
    private readonly int _blocks;

    private ColumnBlocks(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, ScaledSolve.Solver<T> solve, int blocks)
    {
        _b = b;
        _x = x;
        (_solve, _blocks) = (solve, blocks);
    }

    public static void Solve(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, ScaledSolve.Solver<T> solve)
    {
        if (b.IsEmpty) return;
        int blocks = ((b.Columns - 1) / Tuning.SparseSolveColumns) + 1;
        Team.Run(blocks, new ColumnBlocks<T>(b, x, solve, blocks));
    }

    public void Run(int task)
    {
        var columns = Team.Share(_b.Columns, task, _blocks);
        _solve(_b[.., columns], _x[.., columns]);
    }
}
