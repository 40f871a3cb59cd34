using System.Globalization;

namespace NumLinAlg;

/// <summary>
/// A nonnegative quantity kept as its logarithm, because it routinely lies beyond the range of double.
/// </summary>
public readonly struct Magnitude : IEquatable<Magnitude>, IComparable<Magnitude>
{
    private Magnitude(double log) => Log = log;

    /// <summary>The natural logarithm: −∞ for zero, +∞ only for a truly infinite quantity.</summary>
    public double Log { get; }

    /// <summary>The logarithm to base 10.</summary>
    public double Log10 => Log / Math.Log(10);

    /// <summary>The quantity itself, which may overflow to ∞ or underflow to 0.</summary>
    public double Value => Math.Exp(Log);

    /// <summary>Whether two quantities are equal.</summary>
    public static bool operator ==(Magnitude left, Magnitude right) => left.Equals(right);

    /// <summary>Whether two quantities differ.</summary>
    public static bool operator !=(Magnitude left, Magnitude right) => !left.Equals(right);

    /// <summary>Whether the left quantity is the smaller.</summary>
    public static bool operator <(Magnitude left, Magnitude right) => left.Log < right.Log;

    /// <summary>Whether the left quantity is the larger.</summary>
    public static bool operator >(Magnitude left, Magnitude right) => left.Log > right.Log;

    /// <summary>Whether the left quantity is at most the right.</summary>
    public static bool operator <=(Magnitude left, Magnitude right) => left.Log <= right.Log;

    /// <summary>Whether the left quantity is at least the right.</summary>
    public static bool operator >=(Magnitude left, Magnitude right) => left.Log >= right.Log;

    /// <summary>The quantity with the given natural logarithm.</summary>
    /// <exception cref="ArgumentException">The logarithm is NaN.</exception>
    public static Magnitude FromLog(double log) =>
        double.IsNaN(log) ? throw new ArgumentException("The logarithm is NaN.", nameof(log)) : new(log);

    /// <summary>The quantity with the given value.</summary>
    /// <exception cref="ArgumentException">The value is negative or NaN.</exception>
    public static Magnitude FromValue(double value) => value >= 0
        ? new(Math.Log(value))
        : throw new ArgumentException($"A magnitude must be 0 or more, not {value}.", nameof(value));

    /// <summary>Negative, zero or positive as this is less than, equal to or greater than the other.</summary>
    public int CompareTo(Magnitude other) => Log.CompareTo(other.Log);

    /// <summary>Whether two quantities are equal.</summary>
    public bool Equals(Magnitude other) => Log.Equals(other.Log);

    /// <summary>Whether the object is of this type and equal to this one.</summary>
    public override bool Equals(object? obj) => obj is Magnitude other && Equals(other);

    /// <summary>A hash code that agrees with <c>Equals</c>.</summary>
    public override int GetHashCode() => Log.GetHashCode();

    /// <summary>Up to three digits, as in 12.1 or 8.4e+957, whatever the culture.</summary>
    public override string ToString()
    {
        if (!double.IsFinite(Log) || Log10 is > -3 and < 2.999)
            return Value.ToString("G3", CultureInfo.InvariantCulture);
        double exponent = Math.Floor(Log10), mantissa = Math.Round(Math.Pow(10, Log10 - exponent), 2);
        if (mantissa >= 10) (mantissa, exponent) = (1, exponent + 1);
        return string.Create(CultureInfo.InvariantCulture, $"{mantissa:0.0#}e{exponent:+0;-0}");
    }
}
