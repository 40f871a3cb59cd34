namespace NumLinAlg;

/// <summary>Which entries of a front may be pivots.</summary>
/// <param name="Threshold">The least fraction of the largest entry in its column that a pivot must reach.</param>
/// <param name="ChecksRow">Whether it must reach that fraction in its row too: rook pivoting, safe but slow.</param>
internal readonly record struct PivotRule(double Threshold, bool ChecksRow = false)
{
    public const double DefaultThreshold = 0.1;

    public static PivotRule Partial => new(1);

    /// <summary>The rule to try if this one lets the entries grow, if there is any.</summary>
    public PivotRule? Stricter => ChecksRow ? null : Threshold < 1 ? Partial : new PivotRule(0.5, ChecksRow: true);
}
