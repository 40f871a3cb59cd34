using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>What the CPUID instruction says of an x64 processor. All is false on any other.</summary>
internal static class Processor
{
    // The first four letters of "GenuineIntel" and of "AuthenticAMD".
    public static bool IsIntel => Maker == 0x756E6547;

    public static bool IsAmd => Maker == 0x68747541;

    /// <summary>Zen 1 and Zen+, which run a 256-bit instruction as two halves: family 17h, below model 30h.</summary>
    public static bool IsFirstZen
    {
        get
        {
            if (!IsAmd) return false;
            int signature = X86Base.CpuId(1, 0).Eax;
            int family = ((signature >> 8) & 0xF) + ((signature >> 20) & 0xFF);
            int model = ((signature >> 4) & 0xF) | ((signature >> 12) & 0xF0);
            return family == 0x17 && model < 0x30;
        }
    }

    /// <summary>Whether the hardware has AVX-512, even if .NET has been told not to use it.</summary>
    public static bool HasAvx512 =>
        X86Base.IsSupported && X86Base.CpuId(0, 0).Eax >= 7 && (X86Base.CpuId(7, 0).Ebx & (1 << 16)) != 0;

    /// <summary>The size of one core's second-level cache, or null if the processor does not say.</summary>
    public static int? SecondLevelKilobytes
    {
        get
        {
            // AMD and Intel both give the size in the high half of ECX in this leaf.
            const int HighestLeaf = unchecked((int)0x8000_0000), CacheLeaf = HighestLeaf + 6;
            if (!X86Base.IsSupported || (uint)X86Base.CpuId(HighestLeaf, 0).Eax < unchecked((uint)CacheLeaf))
                return null;
            int kilobytes = X86Base.CpuId(CacheLeaf, 0).Ecx >>> 16;
            return kilobytes > 0 ? kilobytes : null;
        }
    }

    private static int Maker => X86Base.IsSupported ? X86Base.CpuId(0, 0).Ebx : 0;
}
