namespace NumLinAlg;

/// <summary>
/// One of a fixed number of places for sizeable work, which bound the workspace in use however many threads call. Every
/// routine of the seam takes one. The main factorizations take theirs before they copy their input, so that waiting
/// callers hold no copy and the copy is still in cache when it is factored. A thread never holds more than one.
/// </summary>
internal readonly ref struct Admission
{
    private const long SeatedVolume = 48 * 48 * 48, LongVolume = 400 * 400 * 400;

    // Short work goes fastest with few more callers than cores. Long work has seats of its own, so that it never holds
    // up short work, and more of them, so that minutes of it seldom hold up milliseconds.
    private static readonly AdmissionQueue s_short = new((3 * Environment.ProcessorCount + 1) / 2, Environment.ProcessorCount);
    private static readonly AdmissionQueue s_long = new(4 * Environment.ProcessorCount, Environment.ProcessorCount);

    [ThreadStatic]
    private static bool t_seated;

    private readonly AdmissionQueue? _row;
    private readonly Team.CallerScope _presence;

    private Admission(AdmissionQueue row)
    {
        row.Take(Cancellation.Token);
        (_row, t_seated) = (row, true);
        _presence = Team.CountCaller();
    }

    public static AdmissionQueue RowFor(long volume) => volume < LongVolume ? s_short : s_long;

    /// <summary>Waits for a seat, if work of this volume needs one; see <see cref="Route"/>.</summary>
    /// <exception cref="OperationCanceledException">The operation was cancelled first.</exception>
    [MethodImpl(Jit.Inline)]
    public static Admission For(long volume) => volume < SeatedVolume ? default : Take(volume);

    [MethodImpl(Jit.Inline)]
    public void Dispose()
    {
        if (_row is not null) Leave(_row);
    }

    private static Admission Take(long volume)
    {
        Cancellation.ThrowIfRequested();
        return t_seated || Team.InTask ? default : new Admission(RowFor(volume));
    }

    private void Leave(AdmissionQueue row)
    {
        t_seated = false;
        _presence.Dispose();
        row.Release();
    }
}
