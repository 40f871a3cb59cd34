namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Every n×n matrix Z with ZᵀZ = A whose entries are multiples of 1/denominator, once for each class of signed row
    /// permutations: rows start with a positive entry and stand in descending dictionary order. Arguments are checked
    /// at once, and the search runs only as far as the sequence is read. It reduces A (Lenstra, Lenstra and Lovász
    /// 1982) and enumerates rows (Fincke and Pohst 1985); the first row alone takes about
    /// (denominator·det(A)^(1/2n))ⁿ⁻¹ steps.
    /// </summary>
    /// <param name="a">A symmetric positive definite matrix.</param>
    /// <param name="denominator">1 or more; 1 asks for integer factors.</param>
    /// <param name="progress">Told roughly the fraction done, rising to 1.</param>
    /// <param name="cancellationToken">Stops the search, also while the sequence is being read.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not symmetric, the denominator is below 1, or the first row would take over 10¹² steps.
    /// </exception>
    /// <exception cref="NotPositiveDefiniteException">The matrix is not positive definite.</exception>
    public static IEnumerable<Matrix<Rational>> GramFactors(
        this Matrix<BigInteger> a, int denominator = 1, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        return GramSearch.Factors(a.Convert<Rational>(), denominator, progress, cancellationToken);
    }

    /// <inheritdoc cref="GramFactors(Matrix{BigInteger}, int, IProgress{double}, CancellationToken)"/>
    public static IEnumerable<Matrix<Rational>> GramFactors(
        this Matrix<Rational> a, int denominator = 1, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        GramSearch.Factors(a, denominator, progress, cancellationToken);

    /// <summary>
    /// The quadratic equation that must have an integer solution if A = ZᵀZ for an integer Z, in O(n³) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not symmetric.</exception>
    /// <exception cref="NotPositiveDefiniteException">The matrix is not positive definite.</exception>
    public static GramEquation GramEquation(this Matrix<BigInteger> a, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        using var scope = Cancellation.Enter(cancellationToken);
        GramSearch.RequirePositiveDefinite(a.Convert<Rational>());
        return new(a.Rows, a.AsReadOnlySpan().ToArray().Aggregate(BigInteger.Zero, BigInteger.Add));
    }
}
