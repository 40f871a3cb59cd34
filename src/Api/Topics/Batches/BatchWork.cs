namespace NumLinAlg;

/// <summary>
/// Shares the items of a batch among the threads. A run of items goes first to a kernel that takes them together, and
/// those that it leaves go one at a time to the method for a single matrix, which alone may refuse one.
/// </summary>
internal static class BatchWork
{
    /// <summary>Works on every item, and returns the indices of those that failed, in ascending order.</summary>
    /// <param name="operation">What the work counts as in the metrics.</param>
    /// <param name="count">The number of items.</param>
    /// <param name="volume">The multiply-adds for one item, roughly.</param>
    /// <param name="together">Given the first index of a run and a flag for each item, sets those it finishes.</param>
    /// <param name="alone">Works on one item. It fails by returning false, or by throwing a refusal.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static int[] Run(
        Operation operation, int count, long volume, Action<int, Span<bool>> together, Func<int, bool> alone,
        CancellationToken cancellationToken)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var call = Kernels.AdmitBatch(operation, long.CreateSaturating((double)count * volume));

        // Tasks on several threads are always managed. A lone one must be too, or results would depend on the count.
        using var backend = Backend.Managed.Use();

        int runLength = RunLength(volume);
        List<int> failed = [];
        Team.For((int)(((long)count + runLength - 1) / runLength), task =>
        {
            Cancellation.ThrowIfRequested();
            int first = task * runLength;
            Span<bool> done = stackalloc bool[Math.Min(runLength, count - first)];
            done.Clear();
            together(first, done);
            for (int k = 0; k < done.Length; k++)
            {
                if (done[k] || Succeeds(alone, first + k)) continue;
                lock (failed) failed.Add(first + k);
            }
        });

        failed.Sort();
        return [.. failed];
    }

    /// <summary>The items in one task: a power of two, and enough to fill the lanes if they are small.</summary>
    private static int RunLength(long volume)
    {
        long fitting = Math.Max(Tuning.VolumePerTask / Math.Max(volume, 1), 1);
        int least = volume <= Tuning.VolumePerTask ? Vector<double>.Count : 1;
        return Math.Min(Math.Max(1 << BitOperations.Log2((ulong)fitting), least), Tuning.ItemsPerTask);
    }

    private static bool Succeeds(Func<int, bool> alone, int index)
    {
        try
        {
            return alone(index);
        }
        catch (Exception refusal) when (refusal is ArgumentException or ConvergenceException)
        {
            // The shapes have been checked, so the fault is in this item's entries.
            return false;
        }
    }
}
