namespace NumLinAlg;

// The exact methods on rational matrices. Each clears the denominators and works in integers, which spares a greatest
// common divisor for every operation.
public static partial class MatrixExtensions
{
    /// <inheritdoc cref="Determinant(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational Determinant(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var integers = IntegerMatrix.ClearRows(a, out var scales);
        return new(integers.Determinant(cancellationToken), IntegerMatrix.Product(scales));
    }

    /// <inheritdoc cref="Determinant(Matrix{BigInteger}, DeterminantMethod, CancellationToken)"/>
    public static Rational Determinant(
        this Matrix<Rational> a, DeterminantMethod method, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var integers = IntegerMatrix.ClearRows(a, out var scales);
        return new(integers.Determinant(method, cancellationToken), IntegerMatrix.Product(scales));
    }

    /// <inheritdoc cref="Rank(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static int Rank(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerAlgebra.Rank(IntegerMatrix.ClearRows(a, out _));
    }

    /// <inheritdoc cref="Solve(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] Solve(
        this Matrix<Rational> a, ReadOnlySpan<Rational> b, CancellationToken cancellationToken = default) =>
        a.Solve(Matrix.FromColumnMajor(b.Length, 1, b), cancellationToken).Column(0);

    /// <inheritdoc cref="Solve(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Solve(
        this Matrix<Rational> a, Matrix<Rational> b, CancellationToken cancellationToken = default)
    {
        IntegerMatrix.RequireSystem(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        var integers = IntegerMatrix.ClearRows(a, out var scales);
        var scaled = ExactParallel.Create(b.Rows, b.Columns, 0, (i, j) => b[i, j] * scales[i]);
        return IntegerAlgebra.Solve(integers, scaled);
    }

    /// <inheritdoc cref="SolveByCramer(Matrix{BigInteger}, ReadOnlySpan{BigInteger}, CancellationToken)"/>
    public static Rational[] SolveByCramer(
        this Matrix<Rational> a, ReadOnlySpan<Rational> b, CancellationToken cancellationToken = default)
    {
        var column = Matrix.FromColumnMajor(b.Length, 1, b);
        IntegerMatrix.RequireSystem(a, column);
        using var scope = Cancellation.Enter(cancellationToken);
        return Expansions.Cramer(IntegerMatrix.ClearRows(IntegerMatrix.Join(a, column), out _));
    }

    /// <inheritdoc cref="Inverse(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Inverse(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        return a.Solve(Matrix.Identity<Rational>(a.Rows), cancellationToken);
    }

    /// <inheritdoc cref="Adjugate(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> Adjugate(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        // With S·A = Z, adj(A) = adj(Z)·S/det(S).
        using var scope = Cancellation.Enter(cancellationToken);
        var adjugate = IntegerMatrix.ClearRows(a, out var scales).Adjugate(cancellationToken);
        var product = IntegerMatrix.Product(scales);
        return ExactParallel.Create(
            a.Rows, a.Rows, product.GetBitLength(), (i, j) => new Rational(adjugate[i, j] * scales[j], product));
    }

    /// <inheritdoc cref="NullSpace(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> NullSpace(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerMatrix.ClearRows(a, out _).NullSpace(cancellationToken).Convert<Rational>();
    }

    /// <inheritdoc cref="ColumnSpace(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Matrix<Rational> ColumnSpace(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerMatrix.Select(a, null, IntegerAlgebra.Echelon(IntegerMatrix.ClearRows(a, out _)).Pivots);
    }

    /// <inheritdoc cref="ReducedEchelonForm(Matrix{BigInteger}, CancellationToken)"/>
    public static Matrix<Rational> ReducedEchelonForm(
        this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerMatrix.ClearRows(a, out _).ReducedEchelonForm(cancellationToken);
    }

    /// <inheritdoc cref="CharacteristicPolynomial(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static Rational[] CharacteristicPolynomial(
        this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var (integers, denominator) = FractionMatrix.Of(a);
        var coefficients = integers.CharacteristicPolynomial(cancellationToken);
        return ExactParallel.Create(a.Rows + 1, 1, a.Rows * denominator.GetBitLength(), (k, _) =>
            new Rational(coefficients[k], BigInteger.Pow(denominator, a.Rows - k))).Column(0);
    }

    /// <inheritdoc cref="IsPositiveDefinite(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static bool IsPositiveDefinite(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return IntegerMatrix.IsSymmetric(a)
            && FractionFree.FirstNonpositiveMinor(IntegerMatrix.ClearRows(a, out _)) < 0;
    }

    /// <inheritdoc cref="IsUnimodular(Matrix{BigInteger}, CancellationToken)"/>
    public static bool IsUnimodular(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var (integers, denominator) = FractionMatrix.Of(a);
        return denominator.IsOne && integers.IsUnimodular(cancellationToken);
    }

    /// <inheritdoc cref="IsPositiveSemidefinite(Matrix{BigInteger}, CancellationToken)"/>
    [OverloadResolutionPriority(Exact)]
    public static bool IsPositiveSemidefinite(this Matrix<Rational> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return IntegerMatrix.IsSymmetric(a) && a.Ldl(null, cancellationToken).Inertia.Negative == 0;
    }
}
