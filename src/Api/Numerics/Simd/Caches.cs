using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>What the processor tells of its caches.</summary>
internal static class Caches
{
    /// <summary>The bytes in one core's second-level cache; a modest 512 KB where the processor does not say.</summary>
    public static readonly int SecondLevelBytes = Math.Clamp(ReportedKilobytes() ?? 512, 256, 2048) << 10;

    // AMD and Intel both give the size in the high half of ECX in this leaf.
    private static int? ReportedKilobytes()
    {
        const uint HighestLeaf = 0x8000_0000, CacheLeaf = 0x8000_0006;
        if (!X86Base.IsSupported || (uint)X86Base.CpuId(unchecked((int)HighestLeaf), 0).Eax < CacheLeaf) return null;
        int kilobytes = X86Base.CpuId(unchecked((int)CacheLeaf), 0).Ecx >>> 16;
        return kilobytes > 0 ? kilobytes : null;
    }
}
