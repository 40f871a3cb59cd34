namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The eigendecomposition A = V·Λ·V* of a Hermitian (real symmetric) matrix, in about 4n³ operations, by divide and
    /// conquer (Cuppen 1981; Gu and Eisenstat 1995). Each eigenvalue is within a small multiple of eps·‖A‖₂ of the true
    /// one, and V is unitary to working precision even when eigenvalues repeat.
    /// </summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static HermitianEigenFactorization<T> HermitianEigen<T>(
        this Matrix<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        if (FastEigen.Hermitian(a, triangle) is { } small) return small;
        var vectors = Symmetry.HermitianCopy(a, triangle);
        int exponent = Scaling.IntoRange<T>(vectors, SafeRange.Spectral<T>());
        double norm = Norms.One<T>(vectors);
        return new(vectors, HermitianSpectrum.OfModerate<T>(vectors, wantVectors: true), exponent, norm);
    }

    /// <summary>
    /// The eigenvalues of a Hermitian (real symmetric) matrix, in ascending order, in 4n³/3 operations.
    /// </summary>
    /// <inheritdoc cref="HermitianEigen{T}(Matrix{T}, Triangle?, CancellationToken)"/>
    public static double[] HermitianEigenvalues<T>(
        this Matrix<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return HermitianSpectrum.Of<T>(Symmetry.HermitianCopy(a, triangle), wantVectors: false);
    }

    /// <summary>
    /// The eigenvalues and vectors of the definite pair A·x = λ·B·x, such as a stiffness and a mass matrix, in about
    /// 7n³ operations (Martin and Wilkinson 1968). The error in each eigenvalue is of order eps·‖A‖₂·‖B⁻¹‖₂.
    /// </summary>
    /// <param name="a">An n×n Hermitian matrix.</param>
    /// <param name="b">An n×n Hermitian positive definite matrix.</param>
    /// <param name="triangle">The half of both to read; without it, both must be Hermitian to rounding.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The shapes differ, or a matrix is not Hermitian or not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">B is not positive definite.</exception>
    /// <exception cref="SingularMatrixException">
    /// B is so nearly singular that the reduced problem overflows.
    /// </exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static DefiniteEigenSolution<T> HermitianEigen<T>(
        this Matrix<T> a, Matrix<T> b, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return new(DefinitePair.Solve(a, b, triangle, wantVectors: true, out var vectors), vectors);
    }

    /// <summary>
    /// The eigenvalues of the definite pair A·x = λ·B·x, in ascending order, in about 4n³ operations.
    /// </summary>
    /// <inheritdoc cref="HermitianEigen{T}(Matrix{T}, Matrix{T}, Triangle?, CancellationToken)"/>
    public static double[] HermitianEigenvalues<T>(
        this Matrix<T> a, Matrix<T> b, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return DefinitePair.Solve(a, b, triangle, wantVectors: false, out _);
    }
}
