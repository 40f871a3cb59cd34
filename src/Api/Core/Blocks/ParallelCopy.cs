namespace NumLinAlg;

/// <summary>
/// Copies a large matrix on every core: first touching new memory costs more than moving the entries.
/// </summary>
internal static class ParallelCopy
{
    public static int TasksFor<T>(Matrix<T> a) where T : INumberBase<T> =>
        Team.TasksFor((double)a.Rows * a.Columns / 20000);

    public static Matrix<T> Of<T>(Matrix<T> a) where T : INumberBase<T>
    {
        int tasks = TasksFor(a);
        if (tasks == 1) return a.Clone();
        var copy = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        Team.For(tasks, task =>
        {
            var columns = Team.Share(a.Columns, task, tasks);
            a.AsReadOnlySpan()[.., columns].CopyTo(copy.AsSpan()[.., columns]);
        });
        return copy;
    }
}
