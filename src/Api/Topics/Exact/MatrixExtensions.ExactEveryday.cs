namespace NumLinAlg;

// Everyday operations whose exact forms need fractions or exact elimination.
public static partial class MatrixExtensions
{
    /// <summary>The exact power Aᵏ, in at most 2·log₂|k| products. A negative k raises the inverse.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="SingularMatrixException">k is negative and the matrix is singular.</exception>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Power(
        this Matrix<Rational> a, int exponent, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return RaiseBySquaring(exponent < 0 ? a.Inverse(cancellationToken) : a, Math.Abs((long)exponent));
    }

    /// <summary>The exact solution of X·A = B, at the cost of <c>Solve</c>.</summary>
    /// <exception cref="ArgumentException">A shape is wrong.</exception>
    /// <exception cref="SingularMatrixException">The matrix is singular.</exception>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> SolveRight(
        this Matrix<Rational> a, Matrix<Rational> b, CancellationToken cancellationToken = default)
    {
        RequireRightSystem(a, b);
        return a.Transpose().Solve(b.Transpose(), cancellationToken).Transpose();
    }

    /// <inheritdoc cref="SolveRight(Matrix{Rational}, Matrix{Rational}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> SolveRight(
        this Matrix<BigInteger> a, Matrix<BigInteger> b, CancellationToken cancellationToken = default)
    {
        RequireRightSystem(a, b);
        return a.Transpose().Solve(b.Transpose(), cancellationToken).Transpose();
    }

    /// <summary>The exact solution of xᵀ·A = bᵀ, at the cost of <c>Solve</c>.</summary>
    /// <inheritdoc cref="SolveRight(Matrix{Rational}, Matrix{Rational}, CancellationToken)" path="/exception"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] SolveRight(
        this Matrix<Rational> a, ReadOnlySpan<Rational> b, CancellationToken cancellationToken = default) =>
        a.SolveRight(b.ToRowMatrix(), cancellationToken).Row(0);

    /// <inheritdoc cref="SolveRight(Matrix{Rational}, ReadOnlySpan{Rational}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] SolveRight(
        this Matrix<BigInteger> a, ReadOnlySpan<BigInteger> b, CancellationToken cancellationToken = default) =>
        a.SolveRight(b.ToRowMatrix(), cancellationToken).Row(0);

    /// <summary>
    /// The exact determinant of the submatrix that <i>keeps</i> the given rows and columns, in the order given, in
    /// O(k³) operations for k rows.
    /// </summary>
    /// <exception cref="ArgumentException">The lists differ in length, or an index lies outside the matrix.</exception>
    [OverloadResolutionPriority(Exact)]
    public static BigInteger Minor(
        this Matrix<BigInteger> a, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns,
        CancellationToken cancellationToken = default) => a.Submatrix(rows, columns).Determinant(cancellationToken);

    /// <inheritdoc cref="Minor(Matrix{BigInteger}, ReadOnlySpan{int}, ReadOnlySpan{int}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational Minor(
        this Matrix<Rational> a, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns,
        CancellationToken cancellationToken = default) => a.Submatrix(rows, columns).Determinant(cancellationToken);

    /// <summary>The exact mean of all the entries, in mn additions.</summary>
    /// <exception cref="DivideByZeroException">A mean has no entries.</exception>
    [OverloadResolutionPriority(Exact)]
    public static Rational Mean(this Matrix<BigInteger> a) => (Rational)a.Sum() / (a.Rows * a.Columns);

    /// <summary>The exact mean of each row, in mn additions.</summary>
    /// <inheritdoc cref="Mean(Matrix{BigInteger})" path="/exception"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] RowMeans(this Matrix<BigInteger> a) => a.RowSums().Map(sum => (Rational)sum / a.Columns);

    /// <summary>The exact mean of each column, in mn additions.</summary>
    /// <inheritdoc cref="Mean(Matrix{BigInteger})" path="/exception"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] ColumnMeans(this Matrix<BigInteger> a) =>
        a.ColumnSums().Map(sum => (Rational)sum / a.Rows);
}
