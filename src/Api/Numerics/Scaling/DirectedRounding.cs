namespace NumLinAlg;

/// <summary>
/// x·2ⁿ for x ≥ 0, rounded in a known direction, so that a bound stays one at either end of the range.
/// </summary>
internal static class DirectedRounding
{
    public static double ScaleDown(double x, int n) =>
        Math.ScaleB(x, n) is var scaled && Math.ScaleB(scaled, -n) > x ? Math.BitDecrement(scaled) : scaled;

    public static double ScaleUp(double x, int n) =>
        Math.ScaleB(x, n) is var scaled && Math.ScaleB(scaled, -n) < x ? Math.BitIncrement(scaled) : scaled;
}
