namespace NumLinAlg;

/// <summary>The sizes of the caches, from which blocks are sized.</summary>
internal static class Caches
{
    /// <summary>The bytes in one core's second-level cache; a modest 512 KB where the processor does not say.</summary>
    public static readonly int SecondLevelBytes = Math.Clamp(Processor.SecondLevelKilobytes ?? 512, 256, 2048) << 10;
}
