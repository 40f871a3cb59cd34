using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Large arrays on huge pages. Many Linux systems give these only when asked, and the first touch of a large array in
/// small pages can take longer than the work that is then done on it.
/// </summary>
internal static unsafe class HugePages
{
    private const int LeastBytes = 4_000_000, PageBytes = 2 << 20, HugePageAdvice = 14;

    private static readonly nint s_advise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address) ? address : 0;

    /// <summary>An array whose every entry the caller will write.</summary>
    public static T[] Uninitialized<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        if ((long)length * sizeof(T) >= LeastBytes && s_advise != 0)
            fixed (T* first = array) Advise((nuint)first, (nuint)(first + length));
        return array;
    }

    // Only a hint, so its failure does not matter. It covers just the huge pages that lie wholly inside the array.
    private static void Advise(nuint start, nuint end)
    {
        (start, end) = ((start + PageBytes - 1) / PageBytes * PageBytes, end / PageBytes * PageBytes);
        if (start < end) ((delegate* unmanaged<nuint, nuint, int, int>)s_advise)(start, end - start, HugePageAdvice);
    }
}
