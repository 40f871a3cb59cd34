namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The sign of the exact determinant, and its logarithm rounded to double, at the cost of <c>Determinant</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    [OverloadResolutionPriority(Exact)]
    public static LogDeterminant<BigInteger> LogDeterminant(
        this Matrix<BigInteger> a, CancellationToken cancellationToken = default) =>
        RationalScale.Logarithm<BigInteger>(a.Determinant(cancellationToken));

    /// <inheritdoc cref="LogDeterminant(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static LogDeterminant<Rational> LogDeterminant(
        this Matrix<Rational> a, CancellationToken cancellationToken = default) =>
        RationalScale.Logarithm<Rational>(a.Determinant(cancellationToken));

    /// <summary>
    /// The condition number ‖A‖·‖A⁻¹‖ from the exact inverse, at its cost. It has the full precision of double however
    /// large it is, and is +∞ only if A is singular or the number is out of range. In the 2-norm A may have any shape.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The norm is <see cref="MatrixNorm.Max"/>, or needs a square matrix.
    /// </exception>
    [OverloadResolutionPriority(Exact)]
    public static double Condition(
        this Matrix<BigInteger> a, MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.Convert<Rational>().Condition(norm, cancellationToken);
    }

    /// <inheritdoc cref="Condition(Matrix{BigInteger}, MatrixNorm, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static double Condition(
        this Matrix<Rational> a, MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        Require.ConsistentNorm(norm);
        if (norm != MatrixNorm.Two) Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        if (a.IsEmpty) return 1;
        if (a.Rank(cancellationToken) < Math.Min(a.Rows, a.Columns)) return double.PositiveInfinity;

        // In exact arithmetic the normal equations give the pseudoinverse with no loss.
        var tall = a.Rows >= a.Columns ? a : a.Transpose();
        var inverse = a.Rows == a.Columns
            ? a.Inverse(cancellationToken)
            : (tall.Transpose() * tall).Solve(tall.Transpose(), cancellationToken);
        return RationalScale.Norm(a, norm).Times(RationalScale.Norm(inverse, norm));
    }
}
