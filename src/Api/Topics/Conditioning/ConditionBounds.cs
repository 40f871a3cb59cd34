namespace NumLinAlg;

/// <summary>
/// Bounds on κ₂ of an n×n matrix from a few scalars. They are evaluated in logarithms, so they never overflow, and they
/// are +∞ for a singular matrix. The upper bounds can be weak by many orders of magnitude. When κ₂ is very close to 1,
/// rounding moves them by about √(n·eps) in either direction.
/// </summary>
public static partial class ConditionBounds
{
    /// <summary>
    /// The lower bound max|λ|/min|λ| on κ in every consistent norm, in O(n³) operations. It is κ₂ for a normal matrix.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Magnitude Spectral<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var system = SquareSystem<T>.Of(a);
        if (a.IsEmpty) return Magnitude.FromLog(0);
        if (MatrixExtensions.NormalizedInverse(system, out int inverseExponent) is not { } inverse)
            return Magnitude.FromLog(double.PositiveInfinity);

        // A small eigenvalue may be lost in the rounding of the large ones; its reciprocal is then found from A⁻¹.
        Complex[] values =
            Scaling.ModerateCopy<T>(a, nameof(a), out int exponent).Eigenvalues(cancellationToken: cancellationToken);
        var ratio = Spectral(values);
        if (ratio.Value < 1 / Math.Sqrt(Scalar.Eps<T>())) return ratio;
        double log =
            Math.Log(Vectors.MaxAbs<Complex>(values))
            + Math.Log(Vectors.MaxAbs<Complex>(inverse.Eigenvalues(cancellationToken: cancellationToken)));
        return Magnitude.FromLog(Math.Max(log + (exponent + inverseExponent) * Math.Log(2), 0));
    }

    /// <summary>The lower bound max|λ|/min|λ| from eigenvalues that are already known, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">An eigenvalue is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Magnitude Spectral<T>(ReadOnlySpan<T> eigenvalues) where T : INumberBase<T>
    {
        Require.Floating<T>();
        Scaling.RequireFinite(eigenvalues, nameof(eigenvalues));
        double[] logs = Array.ConvertAll(eigenvalues.ToArray(), static x => (ScaledProduct<T>.One * x).Log.LogAbs);
        if (logs.Length == 0) return Magnitude.FromLog(0);
        return Magnitude.FromLog(double.IsFinite(logs.Min()) ? logs.Max() - logs.Min() : double.PositiveInfinity);
    }

    /// <summary>
    /// κ₂ &lt; (2/|det A|)·(‖A‖_F/√n)ⁿ (Guggenheimer, Edelman and Johnson 1995), in about 2n³/3 operations.
    /// </summary>
    /// <inheritdoc cref="Spectral{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static Magnitude Guggenheimer<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        GuggenheimerOf(LogRatio(a, MatrixExtensions.ScaledDeterminant(a, cancellationToken)));

    /// <summary>Guggenheimer's bound in O(n²) operations, given any factorization of A.</summary>
    /// <exception cref="ArgumentException">A is not square or not finite, or the shapes differ.</exception>
    public static Magnitude Guggenheimer<T>(Matrix<T> a, Factorization<T> factorization) where T : INumberBase<T> =>
        GuggenheimerOf(LogRatio(a, DeterminantFrom(a, factorization)));

    /// <summary>
    /// Guggenheimer's bound from n, ‖A‖_F and log|det A|. It still holds given an upper bound on the norm or a lower
    /// bound on the determinant.
    /// </summary>
    /// <exception cref="ArgumentException">No matrix has these figures.</exception>
    public static Magnitude Guggenheimer(int order, double frobeniusNorm, double logAbsDeterminant) =>
        GuggenheimerOf(LogRatio(order, frobeniusNorm, logAbsDeterminant, power: 2));

    /// <summary>
    /// The best bound on κ₂ that uses only n, ‖A‖_F and |det A| (Merikoski, Urpala, Virtanen, Tam and Uhlig 1997), in
    /// about 2n³/3 operations: (1 + √(1 − t))/√t with t = (n/‖A‖_F²)ⁿ·|det A|². It is κ₂ itself for n = 2.
    /// </summary>
    /// <inheritdoc cref="Spectral{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static Magnitude Merikoski<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        Magnitude.FromLog(LogMerikoski(LogRatio(a, MatrixExtensions.ScaledDeterminant(a, cancellationToken))));

    /// <summary>Merikoski's bound in O(n²) operations, given any factorization of A.</summary>
    /// <exception cref="ArgumentException">A is not square or not finite, or the shapes differ.</exception>
    public static Magnitude Merikoski<T>(Matrix<T> a, Factorization<T> factorization) where T : INumberBase<T> =>
        Magnitude.FromLog(LogMerikoski(LogRatio(a, DeterminantFrom(a, factorization))));

    /// <summary>
    /// Merikoski's bound from n, ‖A‖_F and log|det A|. It still holds given an upper bound on the norm or a lower bound
    /// on the determinant.
    /// </summary>
    /// <exception cref="ArgumentException">No matrix has these figures.</exception>
    public static Magnitude Merikoski(int order, double frobeniusNorm, double logAbsDeterminant) =>
        Magnitude.FromLog(LogMerikoski(LogRatio(order, frobeniusNorm, logAbsDeterminant, power: 2)));

    private static Magnitude GuggenheimerOf(double logRatio) => Magnitude.FromLog(Math.Log(2) - logRatio / 2);

    /// <summary>log((1 + √(1 − t))/√t) from log t. The hyperbolic tangent gives 1 − t without cancellation.</summary>
    private static double LogMerikoski(double logRatio)
    {
        double h = Math.Tanh(-logRatio / 2);
        return Math.Log(1 + Math.Sqrt(2 * h / (1 + h))) - logRatio / 2;
    }

    private static ScaledProduct<T> DeterminantFrom<T>(Matrix<T> a, Factorization<T> factorization)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        ArgumentNullException.ThrowIfNull(factorization);
        if (factorization.Rows != a.Rows || factorization.Columns != a.Columns)
            Require.ThrowShapes(
                "pair", a.Rows, a.Columns, factorization.Rows, factorization.Columns, nameof(factorization));
        Scaling.RequireFinite<T>(a, nameof(a));
        return factorization.FullDeterminant();
    }

    /// <summary>
    /// log t, where t ≤ 1 is the nth power of the geometric mean of the σᵢ² over their arithmetic mean. The matrix is
    /// in effect scaled to make the latter near 1, so that the two terms are small before they cancel.
    /// </summary>
    private static double LogRatio<T>(Matrix<T> a, ScaledProduct<T> determinant) where T : INumberBase<T>
    {
        int n = a.Rows;
        var (norm, exponent) = ScaledNorm.Of(a, null, null, MatrixNorm.Frobenius);
        if (norm == 0) return n == 0 ? 0 : double.NegativeInfinity;
        if (n == 1) return 0;
        double mean = norm / Math.Sqrt(n);
        int shift = Math.ILogB(mean * Math.Sqrt(2));
        double logDeterminant = determinant.ScaleB(-(long)n * (exponent + shift)).Log.LogAbs;
        return Math.Min(2 * (logDeterminant - n * Math.Log(Math.ScaleB(mean, -shift))), 0);
    }

    /// <summary>log t from a norm, for which the power is 2, or from a trace, for which it is 1.</summary>
    private static double LogRatio(
        int order, double size, double logDeterminant, int power,
        [CallerArgumentExpression(nameof(size))] string? sizeName = null,
        [CallerArgumentExpression(nameof(logDeterminant))] string? determinantName = null)
    {
        Require.InRange(order, 1, int.MaxValue);
        if (!(size >= 0 && double.IsFinite(size)))
            throw new ArgumentException($"{sizeName} must be finite and 0 or more, not {size}.", sizeName);
        if (double.IsNegativeInfinity(logDeterminant)) return logDeterminant;

        // The slack admits figures that were rounded to four digits.
        double most = order * (Math.Log(size) - Math.Log(order) / power);
        return logDeterminant <= most + 1e-3 * order
            ? Math.Min(power * (logDeterminant - most), 0)
            : throw new ArgumentException(
                $"With order {order} and {sizeName} {size}, " +
                $"the log-determinant is at most {most}, not {logDeterminant}.",
                determinantName);
    }
}
