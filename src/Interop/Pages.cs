using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Hints that make fresh memory cheaper on Linux, where faulting in a block page by page can take longer than the work
/// that is then done on it. They change no contents, so their failure does not matter.
/// </summary>
internal static unsafe class Pages
{
    /// <summary>From this size on, a block is worth putting on huge pages.</summary>
    public const int HugeBytes = 4_000_000;

    private const int LeastBytes = 256_000, HugePageBytes = 2 << 20, UseHugePages = 14, PopulateForWriting = 23;

    private static readonly nint s_advise = Find("madvise"), s_residence = Find("mincore");

    /// <summary>Readies a block that is about to be written throughout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prepare(void* block, long bytes)
    {
        if (bytes >= LeastBytes) Prepare((nuint)block, (nuint)block + (nuint)bytes);
    }

    private static void Prepare(nuint start, nuint end)
    {
        if (s_advise == 0 || s_residence == 0) return;
        nuint page = (nuint)Environment.SystemPageSize;
        if (end - start >= HugeBytes) Advise(start, end, HugePageBytes, UseHugePages);
        else if (!IsResident(end / page * page - page)) Advise(start, end, page, PopulateForWriting);
    }

    private static bool IsResident(nuint page)
    {
        byte state = 0;
        return ((delegate* unmanaged<nuint, nuint, byte*, int>)s_residence)(page, 1, &state) != 0 || (state & 1) != 0;
    }

    /// <summary>Covers just the pages that lie wholly inside the block.</summary>
    private static void Advise(nuint start, nuint end, nuint page, int advice)
    {
        (start, end) = ((start + page - 1) / page * page, end / page * page);
        if (start < end) ((delegate* unmanaged<nuint, nuint, int, int>)s_advise)(start, end - start, advice);
    }

    private static nint Find(string name) =>
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint address) ? address : 0;
}
