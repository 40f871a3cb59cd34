using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>The factorization A = L·L* of a Hermitian positive definite matrix, in n³/3 operations.</summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">
    /// A pivot is not positive, or is only what rounding has left of a zero.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static CholeskyFactorization<T> Cholesky<T>(
        this Matrix<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        FactorCholesky(a, triangle, alwaysJudge: false, out int failure, cancellationToken)
        ?? throw NotPositiveDefiniteException.AtPivot(failure);

    /// <summary>
    /// As <c>Cholesky</c>, but returns false for a matrix that is not positive definite, at the same cost.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool TryCholesky<T>(
        this Matrix<T> a, [NotNullWhen(true)] out CholeskyFactorization<T>? factorization, Triangle? triangle = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        (factorization = FactorCholesky(a, triangle, alwaysJudge: false, out _, cancellationToken)) is not null;

    /// <summary>
    /// The factorization, or null and the index of the pivot that fails. The rule of <see cref="SingularityRule"/>
    /// costs a solve, so unless <paramref name="alwaysJudge"/> is set it is applied only once a pivot has cancelled.
    /// </summary>
    internal static CholeskyFactorization<T>? FactorCholesky<T>(
        Matrix<T> a, Triangle? triangle, bool alwaysJudge, out int failure, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        var factor = Symmetry.HermitianCopy(a, triangle);
        T[] diagonal = factor.Diagonal();

        // No entry of a definite matrix exceeds its diagonal, so that alone decides the scaling. Only the lower
        // triangle is scaled and factored; the upper keeps A, for its norm.
        int[]? exponents = null;
        for (int k = 0; k < diagonal.Length; k++)
        {
            int half = SafeRange.Moderate<T>().ExponentFor(Scalar.Abs(diagonal[k])) / 2;
            if (half != 0) (exponents ??= new int[diagonal.Length])[k] = half;
        }

        for (int j = 0; exponents is not null && j < exponents.Length; j++)
        {
            for (int i = j; i < exponents.Length; i++)
            {
                // An entry that overflows here belongs to an indefinite matrix, and so does one capped at 2^(emax/2).
                int excess = T.IsZero(factor[i, j]) ? 0 : Scalar.Exponent(factor[i, j]) - Scalar.MaxExponent<T>() / 2;
                factor[i, j] = Scalar.ScaleB(factor[i, j], -Math.Max(exponents[i] + exponents[j], excess));
            }
        }

        failure = Kernels.Cholesky<T>(factor);
        if (failure >= 0) return null;
        var cholesky = new CholeskyFactorization<T>(factor, exponents, () => InputScale.Of<T>(Original()));
        if (alwaysJudge || HasCancelledPivot<T>(factor, diagonal, exponents))
            failure = SingularityRule.HiddenZeroPivot(cholesky, diagonal, Original);
        return failure >= 0 ? null : cholesky;

        Matrix<T> Original() => Symmetry.FromUpperHalf(factor, diagonal);
    }

    /// <summary>Whether a pivot has lost a third of its digits to cancellation.</summary>
    private static bool HasCancelledPivot<T>(ReadOnlyMatrixSpan<T> factor, T[] diagonal, int[]? exponents)
        where T : INumberBase<T>
    {
        for (int k = 0; k < diagonal.Length; k++)
        {
            double root = Scalar.Real(factor[k, k]), entry = Scalar.Real(diagonal[k]);
            if (exponents is not null) entry = Math.ScaleB(entry, -2 * exponents[k]);
            double fraction = root * root / entry;
            if (fraction * fraction * fraction < Scalar.Eps<T>()) return true;
        }

        return false;
    }
}
