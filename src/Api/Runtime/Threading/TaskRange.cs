namespace NumLinAlg;

/// <summary>A range of task numbers from either end of which threads claim one at a time, without a lock.</summary>
internal struct TaskRange
{
    // The start in the low half and the end in the high half, so that one compare-and-swap covers both.
    private long _bounds;

    public bool IsEmpty
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            var (start, end) = Unpack(Volatile.Read(ref _bounds));
            return start >= end;
        }
    }

    /// <summary>Makes the range 0..count. Whatever was written before this is visible to whoever claims.</summary>
    [MethodImpl(Jit.Inline)]
    public void Reset(int count) => Interlocked.Exchange(ref _bounds, Pack(0, count));

    [MethodImpl(Jit.Inline)]
    public bool TryClaim(bool fromFront, out int task)
    {
        while (true)
        {
            long seen = Volatile.Read(ref _bounds);
            var (start, end) = Unpack(seen);
            task = fromFront ? start : end - 1;
            if (start >= end) return false;
            long rest = fromFront ? Pack(start + 1, end) : Pack(start, end - 1);
            if (Interlocked.CompareExchange(ref _bounds, rest, seen) == seen) return true;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static long Pack(int start, int end) => ((long)end << 32) + start;

    [MethodImpl(Jit.Inline)]
    private static (int Start, int End) Unpack(long bounds) => ((int)bounds, (int)(bounds >> 32));
}
