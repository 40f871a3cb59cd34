using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// One call of the seam, on any backend. It is timed if anyone listens, and if it is sizeable it takes one of a fixed
/// number of seats, which bounds the workspace in use however many threads call. Calls that it makes in turn are part
/// of it.
/// </summary>
internal readonly ref struct Visit
{
    /// <summary>More than one a core, so that a few long operations do not hold up all the short ones.</summary>
    public static readonly int Seats = 4 * Environment.ProcessorCount;

    private const long SeatedVolume = 48 * 48 * 48;

    // Not first come, first served: that would cost a switch of threads for every call.
    private static readonly SemaphoreSlim s_seats = new(Seats);

    [ThreadStatic]
    private static bool t_inside;

    private readonly Operation _operation;
    private readonly string? _backend;
    private readonly long _start;
    private readonly bool _seated;
    private readonly Team.Presence _presence;

    public Visit(Operation operation, string backend, long volume)
    {
        if (t_inside || Team.InTask) return;
        (_operation, _backend, _start) = (operation, backend, Telemetry.IsOn ? Stopwatch.GetTimestamp() : 0);
        if (volume >= SeatedVolume)
        {
            s_seats.Wait(Cancellation.Token);
            _seated = true;
            _presence = Team.Arrive();
        }

        t_inside = true;
    }

    public void Dispose()
    {
        if (_backend is null) return;
        t_inside = false;
        _presence.Dispose();
        if (_seated) Uninterrupted.Run(s_seats, static seats => seats.Release());
        if (_start != 0) Telemetry.CountCall(_operation, _backend, Stopwatch.GetElapsedTime(_start));
    }
}
