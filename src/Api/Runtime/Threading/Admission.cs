namespace NumLinAlg;

/// <summary>
/// A caller's hold on one of a fixed number of slots for sizeable work. The slots bound the workspace in use however
/// many threads call, and keep hundreds of callers from evicting each other's data. A thread never holds more than one.
/// </summary>
/// <remarks>The volume of work is the product of the three lengths that its loops run over.</remarks>
internal readonly ref struct Admission
{
    // Work below the first volume is over in microseconds, and needs no slot. From the second it takes milliseconds.
    private const long LeastVolume = 48 * 48 * 48, LongVolume = 400 * 400 * 400;

    private static readonly int s_cores = Environment.ProcessorCount;

    // Short work goes fastest with few more callers than cores. Long work has slots of its own, so that it never holds
    // up short work, and more of them, so that minutes of it seldom hold up milliseconds.
    private static readonly AdmissionQueue s_short = new(slots: (3 * s_cores + 1) / 2, s_cores);
    private static readonly AdmissionQueue s_long = new(slots: 4 * s_cores, s_cores);

    [ThreadStatic]
    private static bool t_admitted;

    private readonly AdmissionQueue? _queue;
    private readonly Team.CallerScope _caller;

    private Admission(AdmissionQueue queue)
    {
        queue.Take(Cancellation.Token);
        (_queue, t_admitted) = (queue, true);
        _caller = Team.CountCaller();
    }

    public static AdmissionQueue QueueFor(long volume) => volume < LongVolume ? s_short : s_long;

    /// <summary>Waits for a slot, if work of this volume needs one and this thread has none.</summary>
    /// <exception cref="OperationCanceledException">The operation was cancelled first.</exception>
    [MethodImpl(Jit.Inline)]
    public static Admission For(long volume) => volume < LeastVolume ? default : Take(volume);

    [MethodImpl(Jit.Inline)]
    public void Dispose()
    {
        if (_queue is not null) Release(_queue);
    }

    private static Admission Take(long volume)
    {
        Cancellation.ThrowIfRequested();
        return t_admitted || Team.InTask ? default : new Admission(QueueFor(volume));
    }

    private void Release(AdmissionQueue queue)
    {
        t_admitted = false;
        _caller.Dispose();
        queue.Release();
    }
}
