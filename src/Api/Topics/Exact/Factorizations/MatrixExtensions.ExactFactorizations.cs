namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The exact P·A = L·U with partial pivoting, for any shape and rank, in O(mn·min(m, n)) operations.
    /// </summary>
    [OverloadResolutionPriority(Exact)]
    public static ExactLuFactorization Lu(this Matrix<BigInteger> a, CancellationToken cancellationToken = default) =>
        a.Lu(Pivoting.Partial, cancellationToken);

    /// <inheritdoc cref="Lu(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static ExactLuFactorization Lu(this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        a.Lu(Pivoting.Partial, cancellationToken);

    /// <summary>
    /// The exact P·A·Q = L·U, for any shape and rank, in O(mn·min(m, n)) fraction-free operations (Bareiss 1968).
    /// Pivots are chosen by size, as in floating point, and the first of equals is taken.
    /// </summary>
    /// <exception cref="ArgumentException">The pivoting is not defined.</exception>
    /// <exception cref="SingularMatrixException">
    /// Without pivoting, a zero pivot has a nonzero entry below it.
    /// </exception>
    [OverloadResolutionPriority(Exact)]
    public static ExactLuFactorization Lu(
        this Matrix<BigInteger> a, Pivoting pivoting, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.Convert<Rational>().Lu(pivoting, cancellationToken);
    }

    /// <inheritdoc cref="Lu(Matrix{BigInteger}, Pivoting, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static ExactLuFactorization Lu(
        this Matrix<Rational> a, Pivoting pivoting, CancellationToken cancellationToken = default)
    {
        Require.Defined(pivoting);
        using var scope = Cancellation.Enter(cancellationToken);
        return new ExactLu(IntegerMatrix.ClearRows(a, out var scales), scales).Factor(pivoting);
    }

    /// <summary>
    /// The exact P·A·Pᵀ = L·D·Lᵀ of any symmetric matrix, in n³/6 fraction-free steps. It pivots only to avoid a zero,
    /// so a definite matrix has P = I and a diagonal D.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="triangle">The only half to read; by default both are read and must agree exactly.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square, or not symmetric when it has to be.</exception>
    [OverloadResolutionPriority(Exact)]
    public static ExactLdlFactorization Ldl(
        this Matrix<BigInteger> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.Convert<Rational>().Ldl(triangle, cancellationToken);
    }

    /// <inheritdoc cref="Ldl(Matrix{BigInteger}, Triangle?, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static ExactLdlFactorization Ldl(
        this Matrix<Rational> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        if (triangle is { } half)
        {
            Require.Defined(half, nameof(triangle));
            a = a.Clone();
            Blocks.MirrorTriangle(a.AsSpan(), half);
        }

        IntegerMatrix.RequireSymmetric(a);
        return new ExactLdl(FractionMatrix.Of(a)).Factor();
    }

    /// <summary>
    /// The exact A = L·Lᵀ of a symmetric positive definite matrix, at the cost of <c>Ldl</c>. It exists only when every
    /// pivot is the square of a fraction; <c>Ldl</c> serves any symmetric matrix.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="triangle">The only half to read; by default both are read and must agree exactly.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, or not symmetric when it has to be, or its factor is not rational.
    /// </exception>
    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    [OverloadResolutionPriority(Exact)]
    public static ExactCholeskyFactorization Cholesky(
        this Matrix<BigInteger> a, Triangle? triangle = null, CancellationToken cancellationToken = default) =>
        new(a.Ldl(triangle, cancellationToken));

    /// <inheritdoc cref="Cholesky(Matrix{BigInteger}, Triangle?, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static ExactCholeskyFactorization Cholesky(
        this Matrix<Rational> a, Triangle? triangle = null, CancellationToken cancellationToken = default) =>
        new(a.Ldl(triangle, cancellationToken));
}
