namespace NumLinAlg;

/// <summary>A lower and an upper bound on one quantity.</summary>
public sealed class MagnitudeBounds
{
    internal MagnitudeBounds(double logLower, double logUpper, bool isUpperAttained) =>
        (Lower, Upper, IsUpperAttained) = (Magnitude.FromLog(logLower), Magnitude.FromLog(logUpper), isUpperAttained);

    /// <summary>The quantity is at least this.</summary>
    public Magnitude Lower { get; }

    /// <summary>The quantity is at most this.</summary>
    public Magnitude Upper { get; }

    /// <summary>Whether the quantity is known to equal <see cref="Upper"/>.</summary>
    public bool IsUpperAttained { get; }

    /// <summary>Gives <see cref="Lower"/> and <see cref="Upper"/>.</summary>
    public void Deconstruct(out Magnitude lower, out Magnitude upper) => (lower, upper) = (Lower, Upper);

    /// <summary>The interval, as in [64, 280].</summary>
    public override string ToString() => $"[{Lower}, {Upper}]";
}
