namespace NumLinAlg;

/// <summary>
/// Admits calls to one library. It keeps their number within what the library survives, and their threads together
/// within the number of cores: a call that is alone may have them all, and simultaneous calls divide them.
/// </summary>
internal sealed class CallGate(ThreadControl control, int cores)
{
    private readonly object _monitor = new();
    private int _calls, _wideCalls, _waiting, _wanted = 1, _sharedThreads;

    /// <summary>Whether the process is ending, so that new work must keep away.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>
    /// Waits for a turn, for a call that could use <paramref name="wanted"/> threads, and returns how many it gets.
    /// <see cref="Leave"/> must follow.
    /// </summary>
    public int Enter(int wanted, CancellationToken cancellationToken)
    {
        lock (_monitor)
        {
            if (!MustWait) return Admit(wanted);
        }

        // Disposing the registration waits for its callback, so it must outlast the lock.
        using var wake = cancellationToken.UnsafeRegister(static gate => ((CallGate)gate!).WakeAll(), this);
        lock (_monitor)
        {
            _waiting++;
            try
            {
                while (MustWait)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    Monitor.Wait(_monitor);
                }

                return Admit(wanted);
            }
            finally
            {
                // Callers are woken one at a time, so each wakes the next if there is still room.
                if (--_waiting > 0 && !MustWait) Monitor.Pulse(_monitor);
            }
        }
    }

    public void Leave(int wanted) =>
        Uninterrupted.Run((Gate: this, wanted), static call => call.Gate.Release(call.wanted));

    /// <summary>Admits no more calls, and waits for those inside to finish.</summary>
    public void Close()
    {
        lock (_monitor)
        {
            IsClosed = true;
            while (_calls > 0) Monitor.Wait(_monitor);
        }
    }

    private bool MustWait =>
        IsClosed || _calls >= control.MostCalls || (_calls > 0 && _sharedThreads > 1 && !control.AdjustsDuringCalls);

    private int FairShare =>
        _wideCalls == 0 ? 1 : Math.Clamp(cores / _calls, 1, Math.Min(_wanted, control.MostThreads));

    private int Admit(int wanted)
    {
        _calls++;
        if (wanted > 1) (_wideCalls, _wanted) = (_wideCalls + 1, wanted);
        if (_calls == 1 || control.AdjustsDuringCalls) ShareThreads();
        return wanted > 1 ? FairShare : 1;
    }

    private void Release(int wanted)
    {
        lock (_monitor)
        {
            _calls--;
            if (wanted > 1) _wideCalls--;
            if (_calls > 0 && control.AdjustsDuringCalls) ShareThreads();
            if (IsClosed) Monitor.PulseAll(_monitor);
            else if (_waiting > 0) Monitor.Pulse(_monitor);
        }
    }

    // A call that is alone always sets the count, as other code in the process may have changed it.
    private void ShareThreads()
    {
        if (control.SetShared is null || (_calls > 1 && _sharedThreads == FairShare)) return;
        control.SetShared(_sharedThreads = FairShare);
    }

    private void WakeAll()
    {
        lock (_monitor) Monitor.PulseAll(_monitor);
    }
}
