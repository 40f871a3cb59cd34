using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// One call of the seam, on any backend. It holds an <see cref="Admission"/>, and is timed if anyone listens. Calls
/// that it makes in turn are part of it.
/// </summary>
internal readonly ref struct CallScope
{
    [ThreadStatic]
    private static bool t_inside;

    private readonly Operation _operation;
    private readonly string? _backend;
    private readonly long _start;
    private readonly Admission _admission;

    public CallScope(Operation operation, string backend, long volume)
    {
        if (t_inside || Team.InTask) return;
        _admission = Admission.For(volume);
        (_operation, _backend, _start) = (operation, backend, Telemetry.IsOn ? Stopwatch.GetTimestamp() : 0);
        t_inside = true;
    }

    /// <summary>Whether this thread is inside such a call.</summary>
    public static bool IsOpen => t_inside;

    public void Dispose()
    {
        if (_backend is null) return;
        t_inside = false;
        _admission.Dispose();
        if (_start != 0) Telemetry.CountCall(_operation, _backend, Stopwatch.GetElapsedTime(_start));
    }
}
