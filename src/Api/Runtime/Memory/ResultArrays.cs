using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The arrays behind results, placed so that their pages are seldom faulted in. The collector hands the dead end of the
/// large-object heap back to the system, so a loop that makes and drops results would fault in every page of each one;
/// in a virtual machine that can take five times as long as an LU factorization of order 256. Free space that lies
/// before a live array stays mapped, so the furthest result of moderate size is kept alive.
/// </summary>
internal static unsafe class ResultArrays
{
    private const int LargeObjectBytes = 85_000, RegionBytes = 32 << 20, StretchBytes = 8 << 20, Stretches = 16;

    // A race between any of these costs nothing but page faults.
    private static Array? s_anchor;
    private static nint s_anchorAddress;
    private static Array?[]? s_crowdAnchors;
    private static long s_crowdedUntil;

    /// <summary>An array whose every entry the caller will write.</summary>
    public static T[] Uninitialized<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * sizeof(T);
        if (bytes < LargeObjectBytes || RuntimeHelpers.IsReferenceOrContainsReferences<T>()) return array;
        fixed (T* first = array)
        {
            Pages.Prepare(first, bytes);
            if (bytes < Pages.HugeBytes) Anchor(array, (nint)first);
        }

        return array;
    }

    /// <summary>
    /// Says that callers are queueing. Many threads make each collection long, so results spread over more of the heap;
    /// for the next 100 ms, one is kept in each stretch of it.
    /// </summary>
    public static void ExpectCrowd()
    {
        s_crowdedUntil = Stopwatch.GetTimestamp() + Stopwatch.Frequency / 10;
        s_crowdAnchors ??= new Array?[Stretches];
    }

    private static void Anchor(Array array, nint address)
    {
        if (s_anchor is null || (nuint)(s_anchorAddress - address) > RegionBytes)
            (s_anchor, s_anchorAddress) = (array, address);
        if (s_crowdAnchors is not { } anchors) return;
        if (Stopwatch.GetTimestamp() > s_crowdedUntil) s_crowdAnchors = null;
        else anchors[(nuint)address / StretchBytes % Stretches] = array;
    }
}
