using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>
/// Where <see cref="Backend.Auto"/> uses the native library, for work above order 32. With 256- or 512-bit vectors and
/// a few cores, the managed kernels measure level with OpenBLAS or faster at almost every order; staying with them also
/// keeps two sets of spinning worker threads from competing. Where that has not been measured, the library is trusted.
/// </summary>
internal static class Crossovers
{
    private const int FewThreads = 8;

    // Work of any shape counts as the order whose cube is its volume.
    private const long Order64 = 64 * 64 * 64, Order1000 = 1000 * 1000 * 1000;

    // The first four letters of "GenuineIntel".
    private static readonly bool s_isIntel = X86Base.IsSupported && X86Base.CpuId(0, 0).Ebx == 0x756E6547;

    public static bool FavourNative<T>(Operation operation, long volume)
    {
        // These are limited by memory, or are faster managed by a wide margin, on any processor.
        if (operation is Operation.MultiplyVector or Operation.LuCondition or Operation.ApplyQ) return false;
        if (Simd.Bits < 256) return true;
        if (volume < Order64) return operation == Operation.Cholesky && Scalar.IsComplex<T>();
        if (volume >= Order1000 && Team.Size > FewThreads) return true;
        return s_isIntel && Backend.Auto.Choice?.Lapack?.Library.Identity.Vendor == Vendor.Mkl;
    }
}
