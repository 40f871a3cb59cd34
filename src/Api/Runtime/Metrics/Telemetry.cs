using System.Diagnostics.Metrics;

namespace NumLinAlg;

/// <summary>The instruments of the meter "NumLinAlg", each tagged with an operation and a backend.</summary>
internal static class Telemetry
{
    private static readonly Meter s_meter = new("NumLinAlg");

    private static readonly Counter<long> s_calls =
        s_meter.CreateCounter<long>("numlinalg.calls", "{call}", "Calls of backend routines.");

    private static readonly Histogram<double> s_duration = s_meter.CreateHistogram(
        "numlinalg.duration", "s", "The time that a call takes.", tags: null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10, 100] });

    private static readonly Counter<long> s_fallbacks = s_meter.CreateCounter<long>(
        "numlinalg.fallbacks", "{call}", "Calls that a native library could not serve.");

    /// <summary>Whether anyone listens for calls or their times.</summary>
    public static bool IsOn
    {
        [MethodImpl(Jit.Inline)]
        get => s_calls.Enabled || s_duration.Enabled;
    }

    public static void CountCall(Operation operation, string backend, TimeSpan duration)
    {
        s_calls.Add(1, Tag(operation), Tag(backend));
        s_duration.Record(duration.TotalSeconds, Tag(operation), Tag(backend));
    }

    public static void CountFallback(Operation operation, string backend)
    {
        if (s_fallbacks.Enabled) s_fallbacks.Add(1, Tag(operation), Tag(backend));
    }

    private static KeyValuePair<string, object?> Tag(Operation operation) => new("operation", Enum.GetName(operation));

    private static KeyValuePair<string, object?> Tag(string backend) => new("backend", backend);
}
