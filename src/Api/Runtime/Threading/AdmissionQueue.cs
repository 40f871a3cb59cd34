using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A semaphore that seldom switches threads. Waking a waiter at every release would cost short calls much of their
/// throughput, so a seat is usually just left free, and its last holder tends to take it again. It goes to the longest
/// waiter whenever a core would otherwise be idle, and in any case every few milliseconds, so that nobody starves.
/// </summary>
internal sealed class AdmissionQueue(int seats, int cores)
{
    private static readonly long s_turnTicks = Stopwatch.Frequency / 400;

    private readonly Lock _lock = new();
    private readonly LinkedList<ManualResetEventSlim> _waiting = new();
    private int _taken;
    private long _handedOverAt;

    public int Seats => seats;

    private bool TurnIsOver => Stopwatch.GetTimestamp() - _handedOverAt > s_turnTicks;

    /// <summary>Waits for a seat. Unless this throws, <see cref="Release"/> must follow.</summary>
    public void Take(CancellationToken cancellationToken)
    {
        LinkedListNode<ManualResetEventSlim> place;
        lock (_lock)
        {
            if (_taken < seats)
            {
                _taken++;
                return;
            }

            place = _waiting.AddLast(new ManualResetEventSlim(false, spinCount: 0));
        }

        try
        {
            ResultArrays.ExpectCrowd();
            place.Value.Wait(cancellationToken);
        }
        catch
        {
            Uninterrupted.Run((Row: this, place), static wait => wait.Row.GiveUp(wait.place));
            throw;
        }
    }

    public void Release() => Uninterrupted.Run(this, static row => row.PassOn());

    private void GiveUp(LinkedListNode<ManualResetEventSlim> place)
    {
        lock (_lock)
        {
            if (place.List is not null)
            {
                _waiting.Remove(place);
                return;
            }
        }

        // The seat came just too late.
        Release();
    }

    private void PassOn()
    {
        ManualResetEventSlim? next;
        lock (_lock)
        {
            next = _waiting.First?.Value;
            if (next is null || (_taken > cores && !TurnIsOver))
            {
                _taken--;
                return;
            }

            _waiting.RemoveFirst();
            _handedOverAt = Stopwatch.GetTimestamp();
        }

        // Outside the lock, since the waiter may take this thread's core at once.
        Uninterrupted.Run(next, static signal => signal.Set());
    }
}
