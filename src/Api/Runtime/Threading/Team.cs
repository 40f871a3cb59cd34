namespace NumLinAlg;

/// <summary>
/// Shares the tasks of a job between the calling thread and the library's own worker threads. One caller at a time owns
/// the team and works alongside it; any other caller runs its tasks alone. The division into tasks never depends on who
/// runs them, so neither do the results. README.md in this folder gives the whole protocol.
/// </summary>
internal static unsafe partial class Team
{
    /// <summary>The owner's job.</summary>
    private static readonly PostedJob s_job = new();

    /// <summary>1 while a caller owns the team. Only the owner posts <see cref="s_job"/>.</summary>
    private static int s_owned;

    /// <summary>The workers with a lower index than this may take part in the owner's job.</summary>
    private static int s_workersWanted;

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
        if (threads <= 1) for (int task = 0; task < tasks; task++) job.Run(task);
        else if (t_inTask) RunNested(tasks, job);
        else RunOutermost(tasks, threads, job);
    }

    /// <summary>
    /// One turn of a short wait for a running thread. Yielding now and then lets that thread finish if it shares this
    /// core; unlike sleeping, it cannot be interrupted.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Spin(int turn)
    {
        if (turn % 256 == 0) Thread.Yield();
        else Thread.SpinWait(1);
    }

    /// <summary>Runs a job that could have been shared, had any thread been free.</summary>
    private static void RunAlone<TJob>(int tasks, TJob job) where TJob : IJob, allows ref struct
    {
        using var divided = SerialClock.Divided();
        for (int task = 0; task < tasks; task++) job.Run(task);
    }

    private static void RunOutermost<TJob>(int tasks, int threads, TJob job) where TJob : IJob, allows ref struct
    {
        t_inTask = true;
        try
        {
            int freeCores = SerialClock.IsRunning ? 1 : Environment.ProcessorCount - OtherCallers;
            int workers = Math.Min(Math.Min(threads, Size), freeCores) - 1;
            if (workers > 0 && Interlocked.Exchange(ref s_owned, 1) == 0) RunAsOwner(tasks, workers, job);
            else RunAlone(tasks, job);
        }
        finally
        {
            t_inTask = false;
        }
    }

    /// <summary>Offers the tasks to the workers, runs as many as it can claim, and waits for the rest.</summary>
    private static void RunAsOwner<TJob>(int tasks, int workers, TJob job) where TJob : IJob, allows ref struct
    {
        try
        {
            Volatile.Write(ref s_workersWanted, StartWorkers(workers));
            t_nestedJob = s_ownersNestedJob;
            s_job.Post(tasks, &job);
            FinishOwnersJob();
            s_job.Close();
        }
        finally
        {
            t_nestedJob = null;
            Volatile.Write(ref s_owned, 0);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void FinishOwnersJob()
    {
        WakeWorkers();
        while (s_job.TryRunOne(fromFront: true))
        {
        }

        for (int turn = 1; !s_job.IsFinished; turn++) HelpOrSpin(turn);
    }

    private readonly struct DelegateJob(Action<int> body) : IJob
    {
        public void Run(int task) => body(task);
    }
}
