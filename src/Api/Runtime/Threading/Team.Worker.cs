using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

internal static partial class Team
{
    /// <summary>One thread of the team. Each sleeps on its own, so a small job wakes only those it needs.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "The threads and their signals last as long as the process.")]
    private sealed class Worker
    {
        // Waking a sleeping thread costs tens of microseconds, longer than many steps of a factorization.
        private static readonly long s_spinTicks = Stopwatch.Frequency / 4000;

        private readonly SemaphoreSlim _alarm = new(0);
        private readonly int _rank;
        private bool _asleep;

        public Worker(int rank)
        {
            _rank = rank;
            new Thread(Serve, 1 << 20) { IsBackground = true, Name = "NumLinAlg worker" }.UnsafeStart();
        }

        private bool IsInvited => _rank < Volatile.Read(ref s_invited);

        /// <summary>The job is already posted and lies on the caller's stack, so this must not throw.</summary>
        public void Wake()
        {
            if (Volatile.Read(ref _asleep) && Interlocked.Exchange(ref _asleep, false))
                Uninterrupted.Run(_alarm, static alarm => alarm.Release());
        }

        [MethodImpl(Jit.Optimize)]
        private void Serve()
        {
            t_counted = t_inTask = true;
            long idleSince = Stopwatch.GetTimestamp();
            for (int spins = 1; ; spins++)
            {
                if (IsInvited && TryRunOne(fromFront: false))
                {
                    idleSince = Stopwatch.GetTimestamp();
                }
                else if (spins % 64 != 0)
                {
                    Thread.SpinWait(1);
                }
                else if (Stopwatch.GetTimestamp() - idleSince > s_spinTicks || Callers >= Environment.ProcessorCount)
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

        // A job that was posted before the flag went up has rung no alarm, so it is looked for once more.
        private void Sleep()
        {
            Interlocked.Exchange(ref _asleep, true);
            if (IsInvited && !IsEmpty(Volatile.Read(ref s_unclaimed))) Wake();
            _alarm.Wait();
        }
    }
}
