namespace NumLinAlg;

/// <summary>How many steps an iterative solver may take.</summary>
internal static class IterationLimit
{
    /// <summary>
    /// The caller's limit or the default. Exact arithmetic would need n steps; rounding can need many more.
    /// </summary>
    public static int Checked(int? maxIterations, int n)
    {
        if (maxIterations is not { } given) return (int)Math.Clamp(20L * n, 20_000, int.MaxValue);
        Require.InRange(given, 0, int.MaxValue, nameof(maxIterations));
        return given;
    }
}
