namespace NumLinAlg;

/// <summary>
/// Shares loops over big numbers among the worker threads, when they are long enough to gain from it.
/// </summary>
internal static class ExactParallel
{
    private const int TasksPerThread = 4;

    /// <summary>Runs steps that each cost about one product and division of numbers with so many bits.</summary>
    public static void For(int count, long bits, Action<int> step) => For(count, bits, 1, step);

    /// <summary>Runs steps that each cost about so many of those <paramref name="operations"/>.</summary>
    public static void For(int count, long bits, long operations, Action<int> step)
    {
        int threads = Team.TasksFor((0.03 + 1e-6 * bits * bits) * operations * count);
        int tasks = Math.Min(count, threads == 1 ? 1 : threads * TasksPerThread);
        Team.For(tasks, task =>
        {
            var share = Team.Share(count, task, tasks);
            for (int i = share.Start.Value; i < share.End.Value; i++)
            {
                Cancellation.ThrowIfRequested();
                step(i);
            }
        });
    }

    /// <summary>The matrix with entries <c>entry(i, j)</c>, each of which costs about one such operation.</summary>
    public static Matrix<T> Create<T>(int rows, int columns, long bits, Func<int, int, T> entry)
        where T : INumberBase<T>
    {
        var entries = new T[Require.Size(rows, columns)];
        For(entries.Length, bits, index => entries[index] = entry(index % rows, index / rows));
        return Matrix.Wrap<T>(entries, rows, columns);
    }
}
