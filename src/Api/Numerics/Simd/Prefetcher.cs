using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>Asks for memory ahead of its use, where the processor takes such hints.</summary>
internal static unsafe class Prefetcher
{
    public const int CacheLine = 64;

    [MethodImpl(Jit.Inline)]
    public static void FetchLine(void* address)
    {
        if (Sse.IsSupported) Sse.Prefetch0(address);
    }

    [MethodImpl(Jit.Inline)]
    public static void Fetch<T>(T* start, int count)
    {
        if (!Sse.IsSupported) return;
        byte* last = (byte*)(start + count) - 1;
        for (byte* line = (byte*)start; line < last; line += CacheLine) Sse.Prefetch0(line);
        Sse.Prefetch0(last);
    }

    /// <summary>As <see cref="Fetch"/> without a loop, for a constant count that fills at most three lines.</summary>
    [MethodImpl(Jit.Inline)]
    public static void FetchShort<T>(T* start, int count)
    {
        if (!Sse.IsSupported) return;
        Sse.Prefetch0(start);
        if (count * sizeof(T) > CacheLine) Sse.Prefetch0((byte*)start + CacheLine);
        if (count * sizeof(T) > 2 * CacheLine) Sse.Prefetch0((byte*)start + 2 * CacheLine);
        Sse.Prefetch0((byte*)(start + count) - 1);
    }
}
