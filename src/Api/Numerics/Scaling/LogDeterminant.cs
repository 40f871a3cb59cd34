using System.Globalization;

namespace NumLinAlg;

/// <summary>A determinant as Sign·exp(LogAbs), which neither overflows nor underflows.</summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly record struct LogDeterminant<T> where T : INumberBase<T>
{
    internal LogDeterminant(T sign, double logAbs) => (Sign, LogAbs) = (sign, logAbs);

    /// <summary>±1, a complex number of modulus 1, or 0 for a singular matrix.</summary>
    public T Sign { get; }

    /// <summary>The natural logarithm of |det A|: −∞ for a singular matrix.</summary>
    public double LogAbs { get; }

    /// <summary>Gives <see cref="Sign"/> and <see cref="LogAbs"/>.</summary>
    public void Deconstruct(out T sign, out double logAbs) => (sign, logAbs) = (Sign, LogAbs);

    /// <summary>The pair (Sign, LogAbs), whatever the culture.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"({Sign}, {LogAbs})");
}
