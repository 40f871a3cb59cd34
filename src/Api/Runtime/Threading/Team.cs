using System.Runtime.ExceptionServices;

namespace NumLinAlg;

/// <summary>
/// Shares the tasks of a job between the calling thread and the library's own worker threads. One caller at a time owns
/// the team and works alongside it. Any other caller, and any nested job, runs its tasks alone. The division into tasks
/// never depends on who runs them, so neither do the results. README.md in this folder gives the whole protocol.
/// </summary>
internal static unsafe partial class Team
{
    /// <summary>1 while a caller owns the team. Only the owner writes the fields that describe the job.</summary>
    private static int s_owned;

    // The posted job. It lies on its owner's stack, which does not move, until every task has finished.
    private static void* s_job;
    private static delegate*<void*, int, void> s_runTask;
    private static CancellationToken s_token;

    /// <summary>The workers with a lower index than this may take tasks of the posted job.</summary>
    private static int s_workersWanted;

    private static TaskRange s_unclaimed;
    private static int s_unfinished;

    /// <summary>The first exception that a task threw. The tasks not yet begun are then skipped.</summary>
    private static ExceptionDispatchInfo? s_failure;

    [ThreadStatic]
    private static bool t_inTask;

    /// <summary>How many threads may work on one job, the caller included.</summary>
    public static int Size { get; set; } = Environment.ProcessorCount;

    /// <summary>
    /// Whether this thread is running part of a job that other threads could share, whether or not they do.
    /// </summary>
    public static bool InTask => t_inTask;

    /// <summary>The least work, on one core, that pays for handing a task to another thread.</summary>
    private static double MicrosecondsPerTask => Switches.TinyBlocks ? 0.05 : 6;

    /// <summary>How many tasks are worth making from work that takes about so many microseconds on one core.</summary>
    public static int TasksFor(double microseconds) => (int)Math.Clamp(microseconds / MicrosecondsPerTask, 1, Size);

    /// <summary>
    /// The part of 0..length that falls to a task, with cuts at multiples of <paramref name="grain"/>.
    /// </summary>
    public static Range Share(int length, int task, int tasks, int grain = 1)
    {
        long grains = ((long)length + grain - 1) / grain;
        return Cut(task)..Cut(task + 1);

        int Cut(int tasksBefore) => (int)Math.Min(grains * tasksBefore / tasks * grain, length);
    }

    /// <summary>
    /// Runs tasks 0 to <paramref name="tasks"/> − 1. The delegate form, for work too large to mind an allocation.
    /// </summary>
    public static void For(int tasks, Action<int> body) => Run(tasks, new DelegateJob(body));

    /// <summary>
    /// Runs tasks 0 to <paramref name="tasks"/> − 1 without allocating. They may run one after another, so no task may
    /// wait for one that has not begun.
    /// </summary>
    public static void Run<TJob>(int tasks, TJob job) where TJob : IJob, allows ref struct => Run(tasks, tasks, job);

    /// <summary>Runs the tasks on at most <paramref name="threads"/> threads.</summary>
    public static void Run<TJob>(int tasks, int threads, TJob job) where TJob : IJob, allows ref struct
    {
        threads = Math.Min(tasks, threads);
        if (threads <= 1 || t_inTask)
        {
            for (int task = 0; task < tasks; task++) job.Run(task);
            return;
        }

        t_inTask = true;
        try
        {
            int freeCores = Environment.ProcessorCount - OtherCallers;
            int workers = Math.Min(Math.Min(threads, Size), freeCores) - 1;
            if (workers > 0 && Interlocked.Exchange(ref s_owned, 1) == 0) RunAsOwner(tasks, workers, job);
            else for (int task = 0; task < tasks; task++) job.Run(task);
        }
        finally
        {
            t_inTask = false;
        }
    }

    private static void RunAsOwner<TJob>(int tasks, int workers, TJob job) where TJob : IJob, allows ref struct
    {
        ExceptionDispatchInfo? failure;
        try
        {
            s_job = &job;
            s_runTask = &RunTask<TJob>;
            PostAndFinish(tasks, workers);
        }
        finally
        {
            failure = s_failure;
            (s_failure, s_token) = (null, default);
            Volatile.Write(ref s_owned, 0);
        }

        failure?.Throw();
    }

    private static void RunTask<TJob>(void* job, int task) where TJob : IJob, allows ref struct =>
        ((TJob*)job)->Run(task);

    /// <summary>Offers the tasks to the workers, runs as many as it can claim, and waits for the rest.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void PostAndFinish(int tasks, int workers)
    {
        workers = StartWorkers(workers);
        (s_token, s_unfinished, s_workersWanted) = (Cancellation.Token, tasks, workers);

        // This publishes the job: from here on a worker may read the fields above.
        s_unclaimed.Reset(tasks);
        for (int index = 0; index < workers; index++) s_workers[index].Wake();
        while (TryRunOne(fromFront: true))
        {
        }

        for (int spins = 1; Volatile.Read(ref s_unfinished) > 0; spins++) Spin(spins);
    }

    /// <summary>
    /// One turn of a short wait for a running thread. Yielding now and then lets that thread finish if it shares this
    /// core; unlike sleeping, it cannot be interrupted.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Spin(int turn)
    {
        if (turn % 256 == 0) Thread.Yield();
        else Thread.SpinWait(1);
    }

    /// <summary>
    /// Runs one task of the posted job, if any is unclaimed. The owner takes from the front and workers from the back,
    /// so that from one job to the next a core tends to meet the data that it has in cache.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryRunOne(bool fromFront)
    {
        if (!s_unclaimed.TryClaim(fromFront, out int task)) return false;
        try
        {
            using var scope = Cancellation.Enter(s_token);
            if (Volatile.Read(ref s_failure) is null) s_runTask(s_job, task);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref s_failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        Interlocked.Decrement(ref s_unfinished);
        return true;
    }

    private readonly struct DelegateJob(Action<int> body) : IJob
    {
        public void Run(int task) => body(task);
    }
}
