using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>
/// The vector unit that managed kernels use. Both properties are constants to the compiler, so a chain of tests on
/// <see cref="Bits"/> that picks <c>Pack512</c>, <c>Pack256</c>, <c>Pack128</c> or <c>Pack1</c> costs nothing.
/// </summary>
internal static class Simd
{
    /// <summary>
    /// For tests: runs the 512-bit kernels as pairs of 256-bit instructions on a processor without AVX-512.
    /// </summary>
    private static readonly bool s_emulate512 = AppContext.TryGetSwitch("NumLinAlg.Emulate512", out bool on) && on;

    /// <summary>The vector width, or 0 without vector instructions.</summary>
    public static int Bits
    {
        [MethodImpl(Jit.Inline)]
        get => Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? 512
            : Vector256.IsHardwareAccelerated && Avx2.IsSupported ? (s_emulate512 ? 512 : 256)
            : Vector128.IsHardwareAccelerated ? 128
            : 0;
    }

    /// <summary>Whether there are 32 vector registers rather than 16.</summary>
    public static bool HasManyRegisters
    {
        [MethodImpl(Jit.Inline)]
        get => Bits == 512 || AdvSimd.Arm64.IsSupported;
    }
}
