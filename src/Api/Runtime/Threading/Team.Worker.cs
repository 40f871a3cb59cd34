using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

internal static partial class Team
{
    // Only the owner of the team writes these three.
    private static readonly Worker[] s_workers = new Worker[Environment.ProcessorCount];
    private static int s_workersStarted;
    private static long s_nextStartAttempt;

    /// <summary>When <see cref="Rest"/> was last called. A worker that was idle by then stops spinning.</summary>
    private static long s_restAt;

    /// <summary>Starts a worker's thread. Tests replace it to play a system that has no thread to give.</summary>
    public static Action<Thread> StartThread { get; set; } = static thread => thread.UnsafeStart();

    /// <summary>
    /// Starts workers on first need, and returns how many of those wanted there are. When the system refuses a thread,
    /// as a container's process limit does, work goes on with the threads there are, and asks again a second later.
    /// </summary>
    private static int StartWorkers(int wanted)
    {
        while (s_workersStarted < wanted && Stopwatch.GetTimestamp() >= s_nextStartAttempt)
        {
            try
            {
                s_workers[s_workersStarted] = new Worker(s_workersStarted);
                s_workersStarted++;
            }
            catch (Exception refusal)
                when (refusal is OutOfMemoryException or ThreadStartException or PlatformNotSupportedException)
            {
                s_nextStartAttempt = Stopwatch.GetTimestamp() + Stopwatch.Frequency;
            }
        }

        return Math.Min(wanted, s_workersStarted);
    }

    /// <summary>Sends idle workers to sleep at once, as a native library is about to need their cores.</summary>
    public static void Rest() => Volatile.Write(ref s_restAt, Stopwatch.GetTimestamp());

    [MethodImpl(Jit.Inline)]
    private static void WakeWorkers()
    {
        for (int index = 0; index < s_workersWanted; index++) s_workers[index].Wake();
    }

    /// <summary>One thread of the team. Each sleeps on its own, so a small job wakes only those it needs.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "The threads and their signals last as long as the process.")]
    private sealed class Worker
    {
        private const int StackBytes = 1 << 20, SpinsBetweenClockReads = 64;

        // Waking a sleeping thread costs tens of microseconds, longer than many steps of a factorization. So an idle
        // worker spins for 250 microseconds first, unless callers need its core.
        private static readonly long s_spinTicks = Stopwatch.Frequency / 4000;

        private readonly SemaphoreSlim _signal = new(0);
        private readonly int _index;
        private bool _asleep;

        public Worker(int index)
        {
            _index = index;
            StartThread(new Thread(RunTasks, StackBytes) { IsBackground = true, Name = "NumLinAlg worker" });
        }

        public PostedJob NestedJob { get; } = new();

        private bool IsWanted => _index < Volatile.Read(ref s_workersWanted);

        /// <summary>The job is already posted and lies on the caller's stack, so this must not throw.</summary>
        public void Wake()
        {
            if (Volatile.Read(ref _asleep) && Interlocked.Exchange(ref _asleep, false))
                Uninterrupted.Run(_signal, static signal => signal.Release());
        }

        [MethodImpl(Jit.Optimize)]
        private void RunTasks()
        {
            // A worker is never a caller, and whatever it runs is a task.
            t_counted = t_inTask = true;
            t_nestedJob = NestedJob;
            long idleSince = Stopwatch.GetTimestamp();
            for (long spins = 1; ; spins++)
            {
                if (IsWanted && s_job.TryRunOne(fromFront: false))
                {
                    (idleSince, spins) = (Stopwatch.GetTimestamp(), 0);
                }
                else if (IsWanted && spins >= TurnsBeforeHelping && TryHelp())
                {
                    idleSince = Stopwatch.GetTimestamp();
                }
                else if (spins % SpinsBetweenClockReads != 0)
                {
                    Thread.SpinWait(1);
                }
                else if (Stopwatch.GetTimestamp() - idleSince > s_spinTicks || IsCoreNeeded(idleSince))
                {
                    Sleep();
                    idleSince = Stopwatch.GetTimestamp();
                }
                else
                {
                    Thread.Yield();
                }
            }
        }

        private static bool IsCoreNeeded(long idleSince) =>
            Callers >= Environment.ProcessorCount || Volatile.Read(ref s_restAt) > idleSince;

        // A job that was posted just before the flag went up has sent no signal, so it is looked for once more.
        private void Sleep()
        {
            Interlocked.Exchange(ref _asleep, true);
            if (IsWanted && (s_job.HasUnclaimedTasks || FindNestedWork() is not null)) Wake();
            _signal.Wait();
        }
    }
}
