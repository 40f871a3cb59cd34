namespace NumLinAlg;

/// <summary>Divides a matrix down to its leaves, then solves the tree a level at a time from the bottom.</summary>
internal static class SubproblemTree
{
    public static bool Solve<TSolver>(TSolver solver, ReadOnlySpan<double> d, ReadOnlySpan<double> e)
        where TSolver : ISubproblemSolver, allows ref struct
    {
        var levels = new Stack<List<Subproblem>>();
        for (var level = UnreducedBlocks(d, e); level.Count > 0;)
        {
            levels.Push(level);
            level = [];
            foreach (var block in levels.Peek().Where(static block => !block.IsLeaf))
            {
                var (first, second) = solver.Divide(block);
                level.AddRange(first, second);
            }
        }

        bool failed = false;
        while (!failed && levels.TryPop(out var level))
        {
            // Many small blocks are shared among the threads; a large one uses them all itself.
            int largest = level.Max(static block => block.Order);
            bool shared = largest * Team.Size <= d.Length + Team.Size && Team.TasksFor(d.Length * largest / 200.0) > 1;
            var job = new Level<TSolver>(solver, level, ref failed);
            if (shared) Team.Run(level.Count, job);
            else for (int block = 0; block < level.Count; block++) job.Run(block);
        }

        return !failed;
    }

    // Blocks that are already apart keep their own scale, so a small one loses nothing to a large one.
    private static List<Subproblem> UnreducedBlocks(ReadOnlySpan<double> d, ReadOnlySpan<double> e)
    {
        List<Subproblem> blocks = [];
        for (int start = 0, end = 1; end <= d.Length; end++)
        {
            if (end < d.Length && !TridiagonalQr.IsNegligible(e[end - 1], d[end - 1], d[end])) continue;
            blocks.Add(new(start, end - start));
            start = end;
        }

        return blocks;
    }

    private readonly ref struct Level<TSolver> : IJob where TSolver : ISubproblemSolver, allows ref struct
    {
        private readonly TSolver _solver;
        private readonly List<Subproblem> _blocks;
        private readonly ref bool _failed;

        public Level(TSolver solver, List<Subproblem> blocks, ref bool failed)
        {
            _solver = solver;
            _blocks = blocks;
            _failed = ref failed;
        }

        public void Run(int task)
        {
            Cancellation.ThrowIfRequested();
            if (!_solver.Solve(_blocks[task])) _failed = true;
        }
    }
}
