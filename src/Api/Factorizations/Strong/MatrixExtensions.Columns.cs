namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The indices of k columns of A that are well conditioned and nearly span the rest, the most important first: the
    /// leading columns of <see cref="StrongQr"/>, with its guarantees. It stops after k steps, so it usually costs
    /// O(mnk) operations.
    /// </summary>
    /// <inheritdoc cref="StrongQr"/>
    public static int[] SelectColumns<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, double bound = 2,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var goal = VolumeGoal.Of(a, rank, tolerance, bound);
        using var scope = Cancellation.Enter(cancellationToken);
        var (work, found) = new StrongPivoting<T>(a, goal).Run();
        return work.Order[..(goal.Tolerance is null ? goal.MostRank : found)];
    }

    /// <summary>
    /// The interpolative decomposition on the columns that <see cref="SelectColumns"/> gives, at the cost of
    /// that search. Its error in the 2-norm is at most √(1 + bound²·k(n − k))·σₖ₊₁.
    /// </summary>
    /// <inheritdoc cref="StrongQr"/>
    public static InterpolativeFactorization<T> Interpolative<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, double bound = 2,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var goal = VolumeGoal.Of(a, rank, tolerance, bound);
        using var scope = Cancellation.Enter(cancellationToken);
        var (work, found) = new StrongPivoting<T>(a, goal).Run();

        // The bound on the weights covers only the pivots that the search could tell from zero.
        double[] pivots = RankRule.Pivots<T>(work.Factors, found);
        int independent = RankRule.Count(pivots, (goal with { Tolerance = null }).Threshold<T>());
        return new InterpolativeFactorization<T>(a, work, goal.Tolerance is null ? goal.MostRank : found, independent);
    }
}
