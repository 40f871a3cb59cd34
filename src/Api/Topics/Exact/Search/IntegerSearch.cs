namespace NumLinAlg;

/// <summary>
/// How ill-conditioned can a symmetric matrix of small integers be? Each method takes the family of nonsingular
/// symmetric matrices of one order with entries from min to max inclusive, or its positive definite members (Higham and
/// Lettington, "Optimizing and factorizing the Wilson matrix", 2021).
/// </summary>
public static class IntegerSearch
{
    /// <summary>
    /// The member with the largest 2-norm condition number. The search is exhaustive and parallel, and skips a matrix
    /// only for a symmetry or a proven bound. With r values for each entry it takes about r^(n(n + 1)/2 − 1)/(n − 1)!
    /// steps of a few nanoseconds, and is refused beyond 2·10¹¹ of them.
    /// </summary>
    /// <param name="order">The order n, 1 or more.</param>
    /// <param name="min">The least entry.</param>
    /// <param name="max">The greatest entry.</param>
    /// <param name="positiveDefinite">Whether to take only the positive definite matrices.</param>
    /// <param name="progress">Told the fraction done, rising to 1; from any thread, but one call at a time.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">
    /// The range or the family is empty, or the search is too large to finish.
    /// </exception>
    public static IllConditionedMatrix MostIllConditioned(
        int order, int min, int max, bool positiveDefinite = false, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var family = new SymmetricFamily(order, min, max, positiveDefinite);
        using var scope = Cancellation.Enter(cancellationToken);
        return ExhaustiveSearch.Run(family, progress);
    }

    /// <summary>
    /// The distribution of the 2-norm condition number over members drawn uniformly and independently. The result
    /// depends on the arguments alone, not on the platform or the number of threads. Each draw costs O(n⁴).
    /// </summary>
    /// <param name="order">The order n, from 1 to 12.</param>
    /// <param name="min">The least entry.</param>
    /// <param name="max">The greatest entry.</param>
    /// <param name="count">The number of members; a draw that is not a member is repeated.</param>
    /// <param name="seed">Fixes the draws.</param>
    /// <param name="positiveDefinite">Whether to take only the positive definite matrices.</param>
    /// <param name="progress">Told the fraction done, rising to 1; from any thread, but one call at a time.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">
    /// The order or count is out of range, the range or the family is empty, or a million draws in a row miss the
    /// family.
    /// </exception>
    public static ConditionSample Sample(
        int order, int min, int max, int count, int seed, bool positiveDefinite = false,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.InRange(order, 1, RandomSearch.LargestOrder);
        Require.InRange(count, 1, Array.MaxLength);
        var family = new SymmetricFamily(order, min, max, positiveDefinite);
        using var scope = Cancellation.Enter(cancellationToken);
        return RandomSearch.Run(family, count, seed, progress);
    }

    /// <summary>
    /// A bound on the 2-norm condition number of every member, without a search: β_S, or β_P for the positive definite
    /// ones. It is Merikoski's bound (1997) with |det| ≥ 1 and the largest Frobenius norm or trace in the family.
    /// </summary>
    /// <exception cref="ArgumentException">The order is below 1, or the range or the family is empty.</exception>
    public static Magnitude ConditionBound(int order, int min, int max, bool positiveDefinite = false) =>
        new SymmetricFamily(order, min, max, positiveDefinite).ConditionBound();
}
