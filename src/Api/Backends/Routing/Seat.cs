namespace NumLinAlg;

/// <summary>
/// One of a fixed number of places for sizeable work, which bound the workspace in use however many threads call. Every
/// routine of the seam takes one. The main factorizations take theirs before they copy their input, so that waiting
/// callers hold no copy and the copy is still in cache when it is factored. A thread never holds more than one.
/// </summary>
internal readonly ref struct Seat
{
    private const long SeatedVolume = 48 * 48 * 48, LongVolume = 400 * 400 * 400;

    // Short work goes fastest with few more callers than cores. Long work has seats of its own, so that it never holds
    // up short work, and more of them, so that minutes of it seldom hold up milliseconds.
    private static readonly SeatRow s_short = new((3 * Environment.ProcessorCount + 1) / 2, Environment.ProcessorCount);
    private static readonly SeatRow s_long = new(4 * Environment.ProcessorCount, Environment.ProcessorCount);

    [ThreadStatic]
    private static bool t_seated;

    private readonly SeatRow? _row;
    private readonly Team.Presence _presence;

    private Seat(SeatRow row)
    {
        row.Take(Cancellation.Token);
        (_row, t_seated) = (row, true);
        _presence = Team.Arrive();
    }

    public static SeatRow RowFor(long volume) => volume < LongVolume ? s_short : s_long;

    /// <summary>Waits for a seat, if work of this volume needs one; see <see cref="Route"/>.</summary>
    /// <exception cref="OperationCanceledException">The operation was cancelled first.</exception>
    [MethodImpl(Scalar.Inline)]
    public static Seat For(long volume) => volume < SeatedVolume ? default : Take(volume);

    /// <summary>Waits for a seat in which to factor a matrix.</summary>
    /// <inheritdoc cref="For(long)" path="/exception"/>
    [MethodImpl(Scalar.Inline)]
    public static Seat For<T>(Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return For(Route.Volume(a.Rows, a.Columns));
    }

    [MethodImpl(Scalar.Inline)]
    public void Dispose()
    {
        if (_row is not null) Leave(_row);
    }

    private static Seat Take(long volume)
    {
        Cancellation.ThrowIfRequested();
        return t_seated || Team.InTask ? default : new Seat(RowFor(volume));
    }

    private void Leave(SeatRow row)
    {
        t_seated = false;
        _presence.Dispose();
        row.Release();
    }
}
