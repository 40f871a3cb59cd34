using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// For the benchmarks: finds how much of a call cannot be shared among many threads, even on a machine that has few.
/// While it runs, the work is divided as usual, but the caller does every task. Only one thread may be in the library.
/// </summary>
internal static class SerialClock
{
    private static bool s_divided;
    private static long s_since, s_serialTicks;

    public static bool IsRunning { get; private set; }

    /// <summary>The seconds that a call spends in work which is not divided into tasks.</summary>
    public static double Measure(Action call)
    {
        (IsRunning, s_divided, s_serialTicks, s_since) = (true, false, 0, Stopwatch.GetTimestamp());
        try
        {
            call();
            Switch(divided: false);
            return (double)s_serialTicks / Stopwatch.Frequency;
        }
        finally
        {
            IsRunning = false;
        }
    }

    /// <summary>Marks the work of a job that several threads could share.</summary>
    [MethodImpl(Jit.Inline)]
    public static Scope Divided() => IsRunning ? new(Switch(divided: true)) : default;

    /// <summary>Marks a step that all the other tasks of its job may have to wait for.</summary>
    [MethodImpl(Jit.Inline)]
    public static Scope CriticalStep() => IsRunning ? new(Switch(divided: false)) : default;

    /// <summary>Books the time since the last switch, and returns the state that ends.</summary>
    private static bool Switch(bool divided)
    {
        long now = Stopwatch.GetTimestamp();
        bool before = s_divided;
        if (!before) s_serialTicks += now - s_since;
        (s_divided, s_since) = (divided, now);
        return before;
    }

    public readonly ref struct Scope(bool? dividedBefore)
    {
        [MethodImpl(Jit.Inline)]
        public void Dispose()
        {
            if (dividedBefore is { } divided) Switch(divided);
        }
    }
}
