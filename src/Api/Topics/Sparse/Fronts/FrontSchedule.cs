namespace NumLinAlg;

/// <summary>
/// Shares the fronts of an <see cref="AssemblyTree"/> among the cores (Geist and Ng 1989). Small subtrees go to one
/// thread each. The large fronts above them are then taken in turn, with all threads in their dense kernels.
/// </summary>
internal static class FrontSchedule
{
    public const int NoFailure = int.MaxValue;

    private const int TasksPerThread = 6;

    /// <summary>
    /// Works on every front, children first, and returns one that failed, or <see cref="NoFailure"/>.
    /// </summary>
    /// <param name="tree">The fronts.</param>
    /// <param name="work">Works through a list of fronts, and stops at the first that fails, which it returns.</param>
    public static int Run(AssemblyTree tree, Func<ReadOnlySpan<int>, int> work)
    {
        using var admission = Admission.For((long)Math.Min(tree.Operations, long.MaxValue / 2));
        var tasks = Divide(tree);
        int top = tasks.Columns - 1;
        int[] failures = Graphs.Filled(top + 1, NoFailure);
        Team.For(top, task => failures[task] = work(tasks.Column(task)));

        // Reporting the first failure of all makes it independent of the division.
        int failure = failures.Min(), before = ~tasks.Column(top).BinarySearch(failure);
        return Math.Min(failure, work(tasks.Column(top)[..before]));
    }

    /// <summary>The fronts of each task, and in a last column those above all the tasks.</summary>
    [MethodImpl(Jit.Optimize)]
    private static SparsePattern Divide(AssemblyTree tree)
    {
        double[] subtreeTimes = new double[tree.Count];
        double total = 0;
        for (int f = 0; f < tree.Count; f++)
        {
            double time = Tuning.FrontMicroseconds(tree.Sizes[f], tree.Pivots(f));
            (total, subtreeTimes[f]) = (total + time, subtreeTimes[f] + time);
            if (tree.Parents[f] >= 0) subtreeTimes[tree.Parents[f]] += subtreeTimes[f];
        }

        int threads = Team.TasksFor(total / (2 * TasksPerThread)), task = 0;
        double limit = threads == 1 ? 0 : total / (threads * TasksPerThread), filled = 0;
        int[] taskOf = new int[tree.Count];
        for (int f = 0; f < tree.Count; f++)
        {
            taskOf[f] = subtreeTimes[f] > limit ? -1 : task;
            bool endsSubtree = taskOf[f] >= 0 && (tree.Parents[f] < 0 || subtreeTimes[tree.Parents[f]] > limit);
            if (endsSubtree && (filled += subtreeTimes[f]) > limit / 2) (task, filled) = (task + 1, 0);
        }

        taskOf.AsSpan().Replace(-1, task + 1);
        return Graphs.Grouped(taskOf, task + 2);
    }
}
