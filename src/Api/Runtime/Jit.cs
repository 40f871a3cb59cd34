namespace NumLinAlg;

/// <summary>Hints to the just-in-time compiler, for <see cref="MethodImplAttribute"/>.</summary>
internal static class Jit
{
    /// <summary>For small methods whose type tests must fold away in the caller.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For kernels: unoptimized first-tier code would run vector loops a hundred times too slowly.</summary>
    public const MethodImplOptions Optimize = MethodImplOptions.AggressiveOptimization;
}
