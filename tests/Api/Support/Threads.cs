namespace NumLinAlg.Tests;

internal static class Threads
{
    /// <summary>Runs the work on a new thread with a 256 KB stack, in the caller's async flow.</summary>
    public static Task Start(Action work)
    {
        var result = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Run, 256 << 10) { IsBackground = true }.Start();
        return result.Task;

        void Run()
        {
            try
            {
                work();
                result.SetResult();
            }
            catch (Exception problem)
            {
                result.SetException(problem);
            }
        }
    }

    /// <summary>Starts that many threads, and lets them all begin at the same moment.</summary>
    public static async Task Together(int count, Action<int> work)
    {
        using var start = new ManualResetEventSlim(false, spinCount: 0);
        Task[] callers = [.. Enumerable.Range(0, count).Select(caller => Start(() =>
        {
            start.Wait();
            work(caller);
        }))];
        start.Set();
        await Task.WhenAll(callers);
    }
}
