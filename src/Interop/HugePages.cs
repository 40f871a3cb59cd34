using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Large arrays on huge pages. Many Linux systems give these only when asked, and the first touch of a large array in
/// small pages can take longer than the work that is then done on it.
/// </summary>
internal static unsafe class HugePages
{
    public const int LeastBytes = 4_000_000;
    private const int PageBytes = 2 << 20, HugePageAdvice = 14;

    private static readonly nint s_advise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address) ? address : 0;

    /// <summary>Asks for the huge pages that lie wholly inside a block. It is a hint, so it may fail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Advise(void* block, long bytes)
    {
        if (bytes >= LeastBytes) Advise((nuint)block, (nuint)block + (nuint)bytes);
    }

    private static void Advise(nuint start, nuint end)
    {
        (start, end) = ((start + PageBytes - 1) / PageBytes * PageBytes, end / PageBytes * PageBytes);
        if (start < end && s_advise != 0)
            ((delegate* unmanaged<nuint, nuint, int, int>)s_advise)(start, end - start, HugePageAdvice);
    }
}
