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

    private static int Maker => X86Base.IsSupported ? X86Base.CpuId(0, 0).Ebx : 0;
}
