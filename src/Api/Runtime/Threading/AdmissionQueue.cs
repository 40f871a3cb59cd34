using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A semaphore that seldom switches threads. Waking a waiter at every release would cost short calls much of their
/// throughput, so a slot is usually just left free, and its last holder tends to take it again. It goes to the longest
/// waiter whenever a core would otherwise be idle, and in any case every few milliseconds, so that nobody starves.
/// </summary>
internal sealed class AdmissionQueue(int slots, int cores)
{
    private static readonly long s_turnTicks = Stopwatch.Frequency / 400;

    private readonly Lock _lock = new();
    private readonly LinkedList<ManualResetEventSlim> _waiting = new();
    private int _taken;
    private long _handedOverAt;

    public int Slots => slots;

    private bool TurnIsOver => Stopwatch.GetTimestamp() - _handedOverAt > s_turnTicks;

    /// <summary>Waits for a slot. Unless this throws, <see cref="Release"/> must follow.</summary>
    public void Take(CancellationToken cancellationToken)
    {
        LinkedListNode<ManualResetEventSlim> place;
        lock (_lock)
        {
            if (_taken < slots)
            {
                _taken++;
                return;
            }

            place = _waiting.AddLast(new ManualResetEventSlim(false, spinCount: 0));
        }

        try
        {
            ResultArrays.ExpectManyCallers();
            place.Value.Wait(cancellationToken);
        }
        catch
        {
            Uninterrupted.Run((Queue: this, Place: place), static wait => wait.Queue.GiveUp(wait.Place));
            throw;
        }
    }

    public void Release() => Uninterrupted.Run(this, static queue => queue.PassOn());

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

        // The slot came just too late.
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
