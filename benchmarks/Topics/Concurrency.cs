namespace NumLinAlg.Benchmarks;

/// <summary>Many callers at once, with nothing configured, against the best arrangement: one thread a core.</summary>
internal sealed class Concurrency : ITopic
{
    private static readonly int Cores = Environment.ProcessorCount;

    public IEnumerable<Comparison> Comparisons()
    {
        foreach (var backend in new[] { Backend.Managed, Backend.OpenBlas })
        {
            foreach (int callers in new[] { 2, 16, 200 }) yield return Throughput(backend, callers);
            if (Cores > 1) yield return LoneCall(backend);
        }
    }

    // At least 90% of the baseline's throughput. Fewer callers than cores are set against as many in the baseline.
    private static Comparison Throughput(Backend backend, int callers) =>
        new("Concurrency", $"LU, n = 256, {callers} callers, {backend.Name}", Target.AtMost(1 / 0.9), row =>
        {
            var a = Inputs.General<double>(256, 256);

            // Enough that starting and ending the threads is a small part of the time.
            int calls = 1500 * Math.Min(callers, Cores);
            row.Ours(() => Share(calls, callers, () => a.Lu()), backend);
            row.Baseline(
                "one a core", OnOneThread(() => Share(calls, Math.Min(callers, Cores), () => a.Lu())), backend);
        })
        {
            Rounds = 6,
        };

    private static Comparison LoneCall(Backend backend) =>
        new("Concurrency", $"LU, n = 2000, one caller, {backend.Name}", Target.TimesFaster(1.4), row =>
        {
            var a = Inputs.General<double>(2000, 2000);
            row.Ours(() => a.Lu(), backend);
            row.Baseline("one thread", OnOneThread(() => a.Lu()), backend);
        })
        {
            Rounds = 6,
        };

    private static Action OnOneThread(Action work) => () =>
    {
        int before = Backend.MaxThreads;
        Backend.MaxThreads = 1;
        work();
        Backend.MaxThreads = before;
    };

    public static void Share(int calls, int callers, Action call)
    {
        using var start = new ManualResetEventSlim(false, spinCount: 0);
        Thread[] threads = [.. Enumerable.Range(0, callers).Select(_ => new Thread(() =>
        {
            start.Wait();
            while (Interlocked.Decrement(ref calls) >= 0) call();
        }))];
        foreach (var thread in threads) thread.Start();
        start.Set();
        foreach (var thread in threads) thread.Join();
    }
}
