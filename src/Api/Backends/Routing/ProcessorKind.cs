using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Names the machines that are alike enough to share a <see cref="TimingTable"/>.</summary>
internal static class ProcessorKind
{
    /// <summary>With more threads than this, how well the work divides matters more than the kernels do.</summary>
    public const int FewThreads = 8;

    /// <summary>This processor's kind when it works on so many threads, such as "Intel, 256-bit vectors".</summary>
    public static string For(int threads)
    {
        string maker = Processor.IsFirstZen ? "AMD Zen 1"
            : Processor.IsAmd ? "AMD"
            : Processor.IsIntel ? "Intel"
            : RuntimeInformation.ProcessArchitecture.ToString();
        string vectors = Simd.Bits >= 128 ? $"{Simd.Bits}-bit vectors" : "no vectors";
        return $"{maker}, {vectors}{(threads > FewThreads ? $", more than {FewThreads} threads" : "")}";
    }
}
