namespace NumLinAlg;

// The exact methods on integer matrices. The priority makes a call choose them over the generic floating-point methods
// of the same names, whatever optional parameters those have.
public static partial class MatrixExtensions
{
    private const int Exact = 1;

    /// <summary>
    /// The exact determinant, in O(n³) operations: by fraction-free elimination for small orders (Bareiss 1968) and
    /// modulo primes for large ones (Abbott, Bronstein and Mulders 1999).
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    [OverloadResolutionPriority(Exact)]
    public static BigInteger Determinant(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Determinant(a);
    }

    /// <summary>
    /// The exact determinant, by the given method. <see cref="DeterminantMethod"/> gives the cost of each.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, or its order is over the method's limit.
    /// </exception>
    public static BigInteger Determinant(
        this Matrix<BigInteger> a, DeterminantMethod method, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        Require.Defined(method);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Determinant(a, method);
    }

    /// <summary>The exact rank of an m×n matrix, in O(mn·min(m, n)) operations. No tolerance is involved.</summary>
    [OverloadResolutionPriority(Exact)]
    public static int Rank(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Rank(a);
    }

    /// <summary>
    /// The exact solution of A·x = b for a square, nonsingular A, in O(n³) operations: by fraction-free elimination for
    /// small orders and by p-adic lifting for large ones (Dixon 1982).
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, or the right-hand side does not match it.
    /// </exception>
    /// <exception cref="SingularMatrixException">The matrix is exactly singular.</exception>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] Solve(
        this Matrix<BigInteger> a, ReadOnlySpan<BigInteger> b, CancellationToken cancellationToken = default) =>
        a.Solve(Matrix.FromColumnMajor(b.Length, 1, b), cancellationToken).Column(0);

    /// <inheritdoc cref="Solve(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] Solve(
        this Matrix<BigInteger> a, ReadOnlySpan<Rational> b, CancellationToken cancellationToken = default) =>
        a.Solve(Matrix.FromColumnMajor(b.Length, 1, b), cancellationToken).Column(0);

    /// <inheritdoc cref="Solve(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Solve(
        this Matrix<BigInteger> a, Matrix<BigInteger> b, CancellationToken cancellationToken = default)
    {
        IntegerMatrix.RequireSystem(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Solve(a, b).ToRational();
    }

    /// <inheritdoc cref="Solve(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Solve(
        this Matrix<BigInteger> a, Matrix<Rational> b, CancellationToken cancellationToken = default)
    {
        IntegerMatrix.RequireSystem(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Solve(a, b);
    }

    /// <summary>
    /// Solves A·x = b by Cramer's rule: xᵢ is the determinant of A with b as column i, over that of A. The n + 1
    /// determinants take O(n⁴) operations; <c>Solve</c> gives the same answer sooner.
    /// </summary>
    /// <inheritdoc cref="Solve(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)" path="/exception"/>
    public static Rational[] SolveByCramer(
        this Matrix<BigInteger> a, ReadOnlySpan<BigInteger> b, CancellationToken cancellationToken = default)
    {
        var column = Matrix.FromColumnMajor(b.Length, 1, b);
        IntegerMatrix.RequireSystem(a, column);
        using var scope = Cancellation.Enter(cancellationToken);
        return Expansions.Cramer(IntegerMatrix.Join(a, column));
    }

    /// <summary>The exact inverse: the solution of A·X = I. It takes O(n³) operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="SingularMatrixException">The matrix is exactly singular.</exception>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Inverse(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        return a.Solve(Matrix.Identity<BigInteger>(a.Rows), cancellationToken);
    }

    /// <summary>
    /// The transposed matrix of cofactors, so that A·adj(A) = det(A)·I whether or not A is singular. It costs about as
    /// much as the inverse.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<BigInteger> Adjugate(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Adjugate(a);
    }

    /// <summary>
    /// An n×(n − rank) matrix whose columns are a basis, over the rationals, of the solutions of A·x = 0. Each column
    /// holds integers without a common factor, of which the last nonzero one is positive. They are not orthogonal. It
    /// takes O(mn·min(m, n) + n²) operations.
    /// </summary>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<BigInteger> NullSpace(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Echelon(a).NullSpace();
    }

    /// <summary>
    /// An m×rank basis of the range: the columns of A that do not depend on earlier ones. It takes O(mn·min(m, n))
    /// operations.
    /// </summary>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<BigInteger> ColumnSpace(
        this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerMatrix.Select(a, null, IntegerAlgebra.Echelon(a).Pivots);
    }

    /// <summary>
    /// The m×n reduced row echelon form: it has the row space of A, and each nonzero row starts with a 1 that is alone
    /// in its column. It takes O(mn·min(m, n)) operations.
    /// </summary>
    public static Matrix<Rational> ReducedEchelonForm(
        this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Echelon(a).ToMatrix(a.Rows);
    }

    /// <summary>
    /// The n + 1 exact coefficients of det(tI − A), constant term first: by Berkowitz's method (1984) for small orders,
    /// and in O(n³) operations for each of many primes for large ones.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    [OverloadResolutionPriority(Exact)]
    public static BigInteger[] CharacteristicPolynomial(
        this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return ExactCharacteristicPolynomial.Of(a);
    }

    /// <summary>
    /// Whether the matrix is square, exactly symmetric and positive definite: all its leading minors are positive. It
    /// takes O(n³) operations.
    /// </summary>
    [OverloadResolutionPriority(Exact)]
    public static bool IsPositiveDefinite(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerMatrix.IsSymmetric(a) && FractionFree.FirstNonpositiveMinor(a) < 0;
    }

    /// <summary>
    /// Whether the matrix is square with integer entries and determinant ±1, so its inverse is such too. It takes O(n³)
    /// operations.
    /// </summary>
    public static bool IsUnimodular(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.Rows == a.Columns && BigInteger.Abs(a.Determinant(cancellationToken)).IsOne;
    }

    /// <summary>
    /// Whether the matrix is square and exactly symmetric, with no negative eigenvalue: O(n³) operations.
    /// </summary>
    [OverloadResolutionPriority(Exact)]
    public static bool IsPositiveSemidefinite(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.Convert<Rational>().IsPositiveSemidefinite(cancellationToken);
    }
}
