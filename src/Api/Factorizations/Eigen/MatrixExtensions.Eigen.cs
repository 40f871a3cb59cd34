namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The eigenvalues and right eigenvectors of any square matrix, in about 15n³ operations, by the QR algorithm
    /// (Francis 1962; Braman, Byers and Mathias 2002). A matrix that is exactly Hermitian gets exactly real
    /// eigenvalues, one that is exactly skew-Hermitian gets exactly imaginary ones, and both get unitary eigenvectors.
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="balance">
    /// Whether to scale rows against columns first (Parlett and Reinsch 1969), which makes the eigenvalues of a badly
    /// scaled matrix more accurate. An eigenvector that it leaves with a large residual is found again by inverse
    /// iteration; only if that fails does <c>Eigen</c> start again without.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square or not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static EigenFactorization Eigen<T>(
        this Matrix<T> a, bool balance = true, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return GeneralSpectrum.Of(a, balance, wantVectors: true);
    }

    /// <summary>
    /// The eigenvalues of any square matrix, in ascending order of real part and then of imaginary part, in about 7n³
    /// operations. They have the guarantees of <see cref="Eigen"/>.
    /// </summary>
    /// <inheritdoc cref="Eigen"/>
    public static Complex[] Eigenvalues<T>(
        this Matrix<T> a, bool balance = true, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return GeneralSpectrum.Of(a, balance, wantVectors: false).Values;
    }

    /// <summary>
    /// The eigendecomposition A = V·(iΛ)·V* of a matrix with A* = −A, in O(n³) operations. Every real part is exactly
    /// 0, the imaginary parts ascend, and V is unitary to working precision even when eigenvalues repeat. For real
    /// elements the pairs ±iμ and their vectors are exact conjugates, and an odd order has an exact zero (Ward and Gray
    /// 1978).
    /// </summary>
    /// <param name="a">An n×n matrix that is skew-Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square, not skew-Hermitian or not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static EigenFactorization SkewHermitianEigen<T>(
        this Matrix<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return SkewSpectrum.Of(SkewSpectrum.CheckedCopy(a, triangle), wantVectors: true);
    }
}
