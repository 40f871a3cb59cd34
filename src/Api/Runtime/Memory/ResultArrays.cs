using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The arrays behind results, allocated so that their pages are seldom faulted in. In a virtual machine, page faults
/// can take longer than the arithmetic that fills the pages. There are two measures, each with a switch in
/// <see cref="Switches"/> and a row in the benchmarks' group "Result memory".
/// <list type="bullet">
/// <item>Page advice: see <see cref="Pages"/>.</item>
/// <item>Heap retention. The collector hands the dead end of the large-object heap back to the system, so a loop that
/// makes and drops results would fault in every page of each one. Free space that lies before a live array stays
/// mapped, so the furthest result under 4 MB is kept alive. Nothing is pinned.</item>
/// </list>
/// </summary>
internal static unsafe class ResultArrays
{
    /// <summary>The runtime puts arrays of this size and more on the large-object heap.</summary>
    private const int LargeObjectBytes = 85_000;

    /// <summary>That heap grows in regions of this size, and a live array keeps only its own region mapped.</summary>
    private const int RegionBytes = 32 << 20;

    // While callers queue, results spread over more of the heap. One is then kept for each segment of the addresses.
    private const int SegmentBytes = 8 << 20, Segments = 16;

    // A race between any of these costs nothing but page faults.
    private static Array? s_furthest;
    private static nint s_furthestAddress;
    private static Array?[]? s_onePerSegment;
    private static long s_manyCallersUntil;

    /// <summary>An array whose every entry the caller will write.</summary>
    public static T[] Uninitialized<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * sizeof(T);
        if (bytes < LargeObjectBytes || RuntimeHelpers.IsReferenceOrContainsReferences<T>()) return array;
        fixed (T* first = array)
        {
            if (Switches.AdvisePages) Pages.Prepare(first, bytes);
            if (Switches.RetainHeap && bytes < Pages.HugeBytes) Retain(array, (nint)first);
        }

        return array;
    }

    /// <summary>Says that callers are queueing, which holds for the next 100 ms.</summary>
    public static void ExpectManyCallers()
    {
        s_manyCallersUntil = Stopwatch.GetTimestamp() + Stopwatch.Frequency / 10;
        s_onePerSegment ??= new Array?[Segments];
    }

    /// <summary>Lets go of every result that is being kept alive.</summary>
    public static void Release() => (s_furthest, s_onePerSegment) = (null, null);

    private static void Retain(Array array, nint address)
    {
        // As an unsigned number, the distance is also large when the new array lies beyond the kept one.
        bool isCovered = s_furthest is not null && (nuint)(s_furthestAddress - address) <= RegionBytes;
        if (!isCovered) (s_furthest, s_furthestAddress) = (array, address);

        if (s_onePerSegment is not { } kept) return;
        if (Stopwatch.GetTimestamp() > s_manyCallersUntil) s_onePerSegment = null;
        else kept[(nuint)address / SegmentBytes % Segments] = array;
    }
}
