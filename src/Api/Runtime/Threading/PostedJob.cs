using System.Runtime.ExceptionServices;

namespace NumLinAlg;

/// <summary>
/// A place where one thread at a time offers the tasks of a job to others. The job lies on that thread's stack, which
/// does not move, so the thread must not return before <see cref="IsFinished"/>.
/// </summary>
internal sealed unsafe class PostedJob
{
    private void* _job;
    private delegate*<void*, int, void> _runTask;
    private CancellationToken _token;
    private TaskRange _unclaimed;
    private int _unfinished;

    /// <summary>The first exception that a task threw. The tasks not yet begun are then skipped.</summary>
    private ExceptionDispatchInfo? _failure;

    public bool HasUnclaimedTasks => !_unclaimed.IsEmpty;

    public bool IsFinished => Volatile.Read(ref _unfinished) == 0;

    public void Post<TJob>(int tasks, TJob* job) where TJob : IJob, allows ref struct
    {
        _job = job;
        _runTask = &RunTask<TJob>;
        (_token, _unfinished) = (Cancellation.Token, tasks);

        // This publishes the job: from here on other threads may read the fields above.
        _unclaimed.Reset(tasks);
    }

    /// <summary>
    /// Runs one task, if any is unclaimed. The poster takes from the front and the others from the back, so that from
    /// one job to the next a core tends to meet the data that it has in cache.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public bool TryRunOne(bool fromFront)
    {
        if (!_unclaimed.TryClaim(fromFront, out int task)) return false;
        try
        {
            using var scope = Cancellation.Enter(_token);
            if (Volatile.Read(ref _failure) is null) _runTask(_job, task);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        Interlocked.Decrement(ref _unfinished);
        return true;
    }

    /// <summary>Forgets a finished job, and throws what its first failing task threw.</summary>
    public void Close()
    {
        var failure = _failure;
        (_failure, _token) = (null, default);
        failure?.Throw();
    }

    private static void RunTask<TJob>(void* job, int task) where TJob : IJob, allows ref struct =>
        ((TJob*)job)->Run(task);
}
