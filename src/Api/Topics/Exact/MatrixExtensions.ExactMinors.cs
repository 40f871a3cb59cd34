namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>The exact determinant of a square matrix without one row and one column, in O(n³) operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an index lies outside it.</exception>
    [OverloadResolutionPriority(Exact)]
    public static BigInteger Minor(
        this Matrix<BigInteger> a, int row, int column, CancellationToken cancellationToken = default) =>
        IntegerMatrix.Without(a, row, column).Determinant(cancellationToken);

    /// <inheritdoc cref="Minor(Matrix{BigInteger}, int, int, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational Minor(
        this Matrix<Rational> a, int row, int column, CancellationToken cancellationToken = default) =>
        IntegerMatrix.Without(a, row, column).Determinant(cancellationToken);

    /// <summary>The exact minor times (−1)^(row + column), in O(n³) operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an index lies outside it.</exception>
    [OverloadResolutionPriority(Exact)]
    public static BigInteger Cofactor(
        this Matrix<BigInteger> a, int row, int column, CancellationToken cancellationToken = default) =>
        a.Minor(row, column, cancellationToken) * ((row + column) % 2 == 0 ? 1 : -1);

    /// <inheritdoc cref="Cofactor(Matrix{BigInteger}, int, int, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational Cofactor(
        this Matrix<Rational> a, int row, int column, CancellationToken cancellationToken = default) =>
        a.Minor(row, column, cancellationToken) * ((row + column) % 2 == 0 ? 1 : -1);
}
