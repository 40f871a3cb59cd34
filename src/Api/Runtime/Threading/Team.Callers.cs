using System.Diagnostics;

namespace NumLinAlg;

// Counts the host's threads that are busy in the library. Each keeps a core to itself, so the team leaves those alone.
internal static partial class Team
{
    // A caller that was here within 10 ms is most likely between two calls, and still using its core.
    private static readonly long s_recentTicks = Stopwatch.Frequency / 100;

    private static int s_callers;

    // How many others the last caller to meet any saw, and when. A race on them only misjudges the load.
    private static int s_recentOthers;
    private static long s_recentOthersAt;

    [ThreadStatic]
    private static bool t_counted;

    /// <summary>How many threads are inside a sizeable operation.</summary>
    public static int Callers => Volatile.Read(ref s_callers);

    /// <summary>How many threads besides this one are inside a sizeable operation, or were a moment ago.</summary>
    public static int OtherCallers
    {
        get
        {
            int recent = Volatile.Read(ref s_recentOthers);
            if (recent > 0 && Stopwatch.GetTimestamp() - Volatile.Read(ref s_recentOthersAt) > s_recentTicks)
                s_recentOthers = recent = 0;
            return Math.Max(Callers - (t_counted ? 1 : 0), recent);
        }
    }

    /// <summary>Counts this thread among <see cref="Callers"/> until the result is disposed; once, if nested.</summary>
    public static CallerScope CountCaller()
    {
        if (t_counted) return default;
        t_counted = true;
        RememberOthers(Interlocked.Increment(ref s_callers) - 1);
        return new CallerScope(counted: true);
    }

    private static void RememberOthers(int others)
    {
        if (others == 0) return;
        Volatile.Write(ref s_recentOthersAt, Stopwatch.GetTimestamp());
        Volatile.Write(ref s_recentOthers, others);
    }

    public readonly ref struct CallerScope(bool counted)
    {
        public void Dispose()
        {
            if (!counted) return;
            t_counted = false;
            RememberOthers(Interlocked.Decrement(ref s_callers));
        }
    }
}
