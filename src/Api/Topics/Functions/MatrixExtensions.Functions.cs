namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The principal logarithm: the X with exp(X) = A whose eigenvalues have imaginary parts in (−π, π]. It takes about
    /// 25n³ operations and 9n² entries of memory (35n² if A is ill conditioned), by inverse scaling and squaring
    /// (Al-Mohy and Higham 2012). A triangular matrix gives one exactly, and a positive definite one gives an exactly
    /// Hermitian result.
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not finite, singular to working precision, or real with a negative eigenvalue.
    /// </exception>
    /// <exception cref="ConvergenceException">The Schur form did not converge.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Logarithm<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => Evaluate(a, PrincipalFunctions.Logarithm, "logarithm", cancellationToken);

    /// <summary>
    /// The principal square root: the X with X² = A whose eigenvalues have arguments in (−π/2, π/2]. It takes about
    /// 20n³ operations and 6n² entries of memory (18n² if A is ill conditioned), by the blocked Schur method (Deadman,
    /// Higham and Ralha 2013). A triangular matrix gives one exactly. One that is positive semidefinite to rounding
    /// gives an exactly Hermitian root.
    /// </summary>
    /// <inheritdoc cref="Logarithm" path="/param"/>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not finite, has a defective zero eigenvalue, or is real with a negative eigenvalue.
    /// </exception>
    /// <exception cref="ConvergenceException">The Schur form did not converge.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> SquareRoot<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        Evaluate(a, static a => PrincipalFunctions.Power(a, 0.5, "square root"), "square root", cancellationToken);

    /// <summary>
    /// The principal power Aᵖ = exp(p·log A), in about 30n³ operations and 14n² entries of memory, or 35n² if A is ill
    /// conditioned (Higham and Lin 2013). A whole exponent needs only products, and suits any square matrix. Any other
    /// has the conditions and keeps the structure that <see cref="SquareRoot"/> does.
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="exponent">The finite number p.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="SquareRoot" path="/exception"/>
    /// <exception cref="SingularMatrixException">The exponent is negative and the matrix is singular.</exception>
    public static Matrix<T> Power<T>(this Matrix<T> a, double exponent, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => double.IsFinite(exponent)
        ? Evaluate(a, a => PrincipalFunctions.Power(a, exponent, "power"), "power", cancellationToken)
        : throw new ArgumentException($"The exponent must be finite, not {exponent}.", nameof(exponent));

    /// <summary>
    /// The matrix sign: it has the eigenvectors of A, with eigenvalue −1 for those in the left half-plane and 1 for
    /// those in the right. So (I − sign)/2 projects onto the stable subspace. It takes about 25n³ operations and 8n²
    /// entries of memory (35n² if the sign is ill conditioned). A Hermitian or triangular matrix gives one exactly.
    /// </summary>
    /// <inheritdoc cref="Logarithm" path="/param"/>
    /// <exception cref="ArgumentException">
    /// The matrix is not square or not finite, or to working precision it has an eigenvalue on the imaginary axis.
    /// </exception>
    /// <exception cref="ConvergenceException">The Schur form did not converge.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Sign<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => Evaluate(a, MatrixSign.Of, "sign", cancellationToken);

    /// <summary>
    /// The polar decomposition A = U·H of any m×n matrix, at the cost of its SVD and two products (Higham 1986). A
    /// Hermitian matrix gets an exactly Hermitian U, and a positive definite one gets U = I and H = A.
    /// </summary>
    /// <param name="a">A matrix with finite entries.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The SVD did not converge.</exception>
    /// <exception cref="OverflowException">H has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static PolarFactorization<T> Polar<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return new(a);
    }
}
