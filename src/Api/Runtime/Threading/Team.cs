using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace NumLinAlg;

/// <summary>
/// The process's own worker threads; the thread pool is never used, so it cannot be starved. One caller at a time has
/// the team and works alongside it. Any other caller, and any nested job, runs its tasks alone. The division into tasks
/// never depends on who runs them, so neither do the results.
/// </summary>
internal static unsafe partial class Team
{
    // Callers that were here a moment ago are most likely between two calls, and still using their cores.
    private static readonly long s_crowdTicks = Stopwatch.Frequency / 100;
    private static readonly Worker[] s_workers = new Worker[Environment.ProcessorCount];

    private static int s_taken, s_hired, s_invited, s_unfinished, s_callers, s_crowd;
    private static long s_unclaimed, s_crowdedAt;
    private static void* s_job;
    private static delegate*<void*, int, void> s_run;
    private static CancellationToken s_token;
    private static ExceptionDispatchInfo? s_failure;

    [ThreadStatic]
    private static bool t_counted, t_inTask;

    /// <summary>The least work, on one core, that pays for handing a task to another thread.</summary>
    private static double MicrosecondsPerTask => Switches.TinyBlocks ? 0.05 : 6;

    /// <summary>How many threads may work on one job, the caller included.</summary>
    public static int Size { get; set; } = Environment.ProcessorCount;

    /// <summary>How many threads are inside a sizeable operation; each keeps one core to itself.</summary>
    public static int Callers => Volatile.Read(ref s_callers);

    /// <summary>How many other threads are inside a sizeable operation, or were a moment ago.</summary>
    public static int OtherCallers
    {
        get
        {
            int recent = Volatile.Read(ref s_crowd);
            if (recent > 0 && Stopwatch.GetTimestamp() - Volatile.Read(ref s_crowdedAt) > s_crowdTicks)
                s_crowd = recent = 0;
            return Math.Max(Callers - (t_counted ? 1 : 0), recent);
        }
    }

    /// <summary>
    /// Whether this thread is running part of a job that other threads could share, whether or not they do.
    /// </summary>
    public static bool InTask => t_inTask;

    /// <summary>Counts this thread among <see cref="Callers"/> until the result is disposed; once, if nested.</summary>
    public static CallerScope CountCaller()
    {
        if (t_counted) return default;
        t_counted = true;
        NoteCrowd(Interlocked.Increment(ref s_callers) - 1);
        return new CallerScope(counted: true);
    }

    /// <summary>How many tasks are worth making from work that takes about so many microseconds on one core.</summary>
    public static int TasksFor(double microseconds) =>
        (int)Math.Clamp(microseconds / MicrosecondsPerTask, 1, Size);

    /// <summary>
    /// The part of 0..length that falls to a task, with cuts at multiples of <paramref name="grain"/>.
    /// </summary>
    public static Range Share(int length, int task, int tasks, int grain = 1)
    {
        long grains = ((long)length + grain - 1) / grain;
        return Cut(task)..Cut(task + 1);

        int Cut(int before) => (int)Math.Min(grains * before / tasks * grain, length);
    }

    /// <summary>
    /// Runs tasks 0 to <paramref name="tasks"/> − 1. The delegate form, for work too large to mind an allocation.
    /// </summary>
    public static void For(int tasks, Action<int> body) => Run(tasks, new DelegateJob(body));

    /// <summary>
    /// Runs tasks 0 to <paramref name="tasks"/> − 1 without allocating. No task may wait for another.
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
            RunShared(tasks, Math.Min(Math.Min(threads, Size), Environment.ProcessorCount - OtherCallers) - 1, job);
        }
        finally
        {
            t_inTask = false;
        }
    }

    private static void NoteCrowd(int others)
    {
        if (others == 0) return;
        Volatile.Write(ref s_crowdedAt, Stopwatch.GetTimestamp());
        Volatile.Write(ref s_crowd, others);
    }

    private static void RunShared<TJob>(int tasks, int helpers, TJob job) where TJob : IJob, allows ref struct
    {
        if (helpers <= 0 || Interlocked.Exchange(ref s_taken, 1) != 0)
        {
            for (int task = 0; task < tasks; task++) job.Run(task);
            return;
        }

        ExceptionDispatchInfo? failure;
        try
        {
            // The job stays on this stack, which does not move, until every task has finished.
            s_job = &job;
            s_run = &RunTask<TJob>;
            Lead(tasks, helpers);
        }
        finally
        {
            (failure, s_failure, s_token) = (s_failure, null, default);
            Volatile.Write(ref s_taken, 0);
        }

        failure?.Throw();
    }

    private static void RunTask<TJob>(void* job, int task) where TJob : IJob, allows ref struct =>
        ((TJob*)job)->Run(task);

    [MethodImpl(Jit.Optimize)]
    private static void Lead(int tasks, int helpers)
    {
        for (; s_hired < helpers; s_hired++) s_workers[s_hired] = new Worker(s_hired);
        (s_token, s_unfinished, s_invited) = (Cancellation.Token, tasks, helpers);
        Interlocked.Exchange(ref s_unclaimed, (long)tasks << 32);
        for (int rank = 0; rank < helpers; rank++) s_workers[rank].Wake();
        while (TryRunOne(fromFront: true))
        {
        }

        // Yielding lets a worker finish when it shares this core; unlike sleeping, it cannot be interrupted.
        for (int spins = 1; Volatile.Read(ref s_unfinished) > 0; spins++)
        {
            if (spins % 256 == 0) Thread.Yield();
            else Thread.SpinWait(1);
        }
    }

    // The unclaimed tasks are a range packed as (end, start). The caller takes from the front and workers from the
    // back, so that from one job to the next a core tends to meet the data it has in cache.
    [MethodImpl(Jit.Optimize)]
    private static bool TryRunOne(bool fromFront)
    {
        long range, step = fromFront ? 1 : -(1L << 32);
        do
        {
            range = Volatile.Read(ref s_unclaimed);
            if (IsEmpty(range)) return false;
        }
        while (Interlocked.CompareExchange(ref s_unclaimed, range + step, range) != range);

        try
        {
            using var scope = Cancellation.Enter(s_token);
            if (Volatile.Read(ref s_failure) is null) s_run(s_job, fromFront ? (int)range : (int)(range >> 32) - 1);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref s_failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        Interlocked.Decrement(ref s_unfinished);
        return true;
    }

    private static bool IsEmpty(long range) => (int)range >= (int)(range >> 32);

    public readonly ref struct CallerScope(bool counted)
    {
        public void Dispose()
        {
            if (!counted) return;
            t_counted = false;
            NoteCrowd(Interlocked.Decrement(ref s_callers));
        }
    }

    private readonly struct DelegateJob(Action<int> body) : IJob
    {
        public void Run(int task) => body(task);
    }
}
