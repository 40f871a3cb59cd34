using System.Globalization;

namespace NumLinAlg;

/// <summary>
/// Polynomials p₀ = 1, p₁, p₂, … given by the recurrence pₖ₊₁(x) = θₖ·(x − βₖ)·pₖ(x) − γₖ·pₖ₋₁(x), with p₋₁ = 0.
/// </summary>
public sealed class PolynomialBasis
{
    private readonly Func<int, (double Theta, Doubled Beta, double Gamma)> _recurrence;

    private PolynomialBasis(string name, Func<int, (double, double, double)> recurrence)
        : this(name, k =>
        {
            var (theta, beta, gamma) = recurrence(k);
            return (theta, new Doubled(beta), gamma);
        })
    {
    }

    private PolynomialBasis(string name, Func<int, (double, Doubled, double)> recurrence) =>
        (Name, _recurrence) = (name, recurrence);

    /// <summary>1, x, x², …</summary>
    public static PolynomialBasis Monomial { get; } = new(nameof(Monomial), static _ => (1, 0, 0));

    /// <summary>Tₖ(x) = cos(k·arccos x), for −1 ≤ x ≤ 1.</summary>
    public static PolynomialBasis Chebyshev { get; } = new(nameof(Chebyshev), static k => (k == 0 ? 1 : 2, 0, 1));

    /// <summary>Pₖ, orthogonal on [−1, 1], with Pₖ(1) = 1.</summary>
    public static PolynomialBasis Legendre { get; } =
        new(nameof(Legendre), static k => ((2.0 * k + 1) / (k + 1), 0, k / (k + 1.0)));

    /// <summary>The physicists' Hₖ, orthogonal for the weight exp(−x²): 1, 2x, 4x² − 2, …</summary>
    public static PolynomialBasis Hermite { get; } = new(nameof(Hermite), static k => (2, 0, 2.0 * k));

    /// <summary>Lₖ, orthogonal for the weight exp(−x) on x ≥ 0, with Lₖ(0) = 1.</summary>
    public static PolynomialBasis Laguerre { get; } =
        new(nameof(Laguerre), static k => (-1 / (k + 1.0), 2.0 * k + 1, k / (k + 1.0)));

    /// <summary>The name of the basis.</summary>
    public string Name { get; }

    /// <summary>A basis of your own. The function gives (θₖ, βₖ, γₖ) for k = 0, 1, …: all finite, and θₖ ≠ 0.</summary>
    public static PolynomialBasis FromRecurrence(
        Func<int, (double Theta, double Beta, double Gamma)> recurrence, string name = "Custom")
    {
        ArgumentNullException.ThrowIfNull(recurrence);
        ArgumentNullException.ThrowIfNull(name);
        return new(name, recurrence);
    }

    /// <summary>
    /// These polynomials of the variable that runs from −1 at <paramref name="lower"/> to 1 at <paramref
    /// name="upper"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The ends are not finite and increasing.</exception>
    public PolynomialBasis OnInterval(double lower, double upper)
    {
        string interval = string.Create(CultureInfo.InvariantCulture, $"[{lower}, {upper}]");
        if (!(double.IsFinite(lower) && double.IsFinite(upper) && lower < upper))
            throw new ArgumentException($"An interval needs finite, increasing ends, not {interval}.", nameof(upper));

        // The midpoint is kept exactly: far from 0, rounding it would shift a short interval.
        Doubled halfLower = new(lower / 2), halfUpper = new(upper / 2);
        Doubled centre = halfUpper + halfLower, radius = halfUpper - halfLower;
        return new($"{Name} on {interval}", k =>
        {
            var (theta, beta, gamma) = _recurrence(k);
            return (theta / radius.High, centre + beta * radius, gamma);
        });
    }

    /// <summary>Σ coefficients[k]·pₖ(x), by Clenshaw's (1955) recurrence in O(n) operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public T Evaluate<T>(ReadOnlySpan<T> coefficients, T x) where T : INumberBase<T>
    {
        Require.Floating<T>();
        return new Recurrence<T>(this, coefficients.Length).Sum(coefficients, x);
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>θₖ, βₖ in two parts, and γₖ in the element type, after checking them.</summary>
    internal (T Theta, T Beta, T BetaLow, T Gamma) Step<T>(int k) where T : INumberBase<T>
    {
        var given = _recurrence(k);
        T theta = Scalar.FromReal<T>(given.Theta), beta = Scalar.FromReal<T>(given.Beta.High);
        T gamma = k == 0 ? T.Zero : Scalar.FromReal<T>(given.Gamma);
        return T.IsFinite(theta) && T.IsFinite(beta) && T.IsFinite(gamma) && !T.IsZero(theta)
            ? (theta, beta, Scalar.FromReal<T>((given.Beta - new Doubled(Scalar.Real(beta))).High), gamma)
            : throw new ArgumentException(FormattableString.Invariant(
                $"Step {k} of basis {Name} has (θ, β, γ) = ({theta}, {beta}, {gamma}); each must be finite, θ ≠ 0."));
    }
}
