namespace NumLinAlg;

public static partial class ConditionBounds
{
    /// <summary>
    /// The best bound on κ₂ of a Hermitian positive definite matrix that uses only n, its trace and its determinant
    /// (Merikoski et al. 1997), in n³/3 operations: (1 + √(1 − t))²/t with t = (n/trace A)ⁿ·det A.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square, not finite or not Hermitian.</exception>
    /// <exception cref="NotPositiveDefiniteException">A is not positive definite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Magnitude MerikoskiPositiveDefinite<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        MerikoskiPositiveDefinite(a.Cholesky(cancellationToken: cancellationToken));

    /// <summary>The positive definite bound in O(n²) operations: the square of Merikoski's bound for L.</summary>
    public static Magnitude MerikoskiPositiveDefinite<T>(CholeskyFactorization<T> factorization)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(factorization);
        var l = factorization.L;
        return Magnitude.FromLog(2 * LogMerikoski(LogRatio(l, ScaledProduct<T>.OfDiagonal(l))));
    }

    /// <summary>
    /// The positive definite bound from n, the trace and log det A. It still holds given an upper bound on the trace or
    /// a lower bound on the determinant.
    /// </summary>
    /// <exception cref="ArgumentException">No positive definite matrix has these figures.</exception>
    public static Magnitude MerikoskiPositiveDefinite(int order, double trace, double logDeterminant) =>
        Magnitude.FromLog(2 * LogMerikoski(LogRatio(order, trace, logDeterminant, power: 1)));

    /// <summary>
    /// max aᵢᵢ/min aᵢᵢ times the positive definite bound for A scaled to a unit diagonal, in n³/3 operations. It may be
    /// above or below the bound for A itself, so take the smaller of the two.
    /// </summary>
    /// <inheritdoc cref="MerikoskiPositiveDefinite{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static Magnitude MerikoskiScaled<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        MerikoskiScaled(a.Cholesky(cancellationToken: cancellationToken));

    /// <summary>The scaled bound in O(n²) operations.</summary>
    public static Magnitude MerikoskiScaled<T>(CholeskyFactorization<T> factorization) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(factorization);
        if (factorization.Rows == 0) return Magnitude.FromLog(0);

        // Column j of R has length √aⱼⱼ, and dividing by it gives the factor of the scaled matrix.
        var r = factorization.R;
        double[] lengths = [.. Enumerable.Range(0, r.Rows).Select(j => Vectors.Norm2(r.AsReadOnlySpan().Column(j)))];
        double logDeterminant = 2 * lengths.Select((length, j) => Math.Log(Scalar.Real(r[j, j]) / length)).Sum();
        double logSpread = Math.Log(lengths.Max()) - Math.Log(lengths.Min());
        return Magnitude.FromLog(2 * (logSpread + LogMerikoski(Math.Min(logDeterminant, 0))));
    }
}
