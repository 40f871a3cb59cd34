namespace NumLinAlg;

/// <summary>
/// What a strong factorization seeks: a leading block of order k ≤ <see cref="MostRank"/> whose volume, divided by
/// thresholdᵏ, cannot be raised much by adding, removing or swapping a column or row (Schork and Gondzio 2020). Without
/// a tolerance the threshold is all but zero, so that k is the rank asked for.
/// </summary>
internal readonly record struct VolumeGoal(int MostRank, double? Tolerance, double Bound)
{
    public static VolumeGoal Of<T>(Matrix<T> a, int? rank, double? tolerance, double bound) where T : INumberBase<T>
    {
        RankRule.RequireLimits(a, rank, tolerance);
        if (bound is not (> 1 and < double.PositiveInfinity))
            throw new ArgumentException($"The bound must be a finite number above 1, not {bound}.", nameof(bound));
        return rank is { } most
            ? new(most, tolerance, bound)
            : new(Math.Min(a.Rows, a.Columns), Require.Tolerance<T>(tolerance, a.Rows, a.Columns), bound);
    }

    /// <summary>Relative to the first greedy pivot. The least value keeps the inverse of the block in range.</summary>
    public double Threshold<T>() => Math.Max(Tolerance ?? 0, Math.Sqrt(Scalar.MinNormal<T>()));

    /// <summary>
    /// k, extended over the pivots that come next for as long as they exceed <paramref name="least"/>.
    /// </summary>
    public int Extend<T>(ReadOnlyMatrixSpan<T> factors, int k, double least) where T : INumberBase<T>
    {
        while (k < MostRank && Scalar.Abs(factors[k, k]) > least) k++;
        return k;
    }

    /// <summary>The logarithm of the quantity to be maximized, from the pivots of the block.</summary>
    public double Score<T>(ReadOnlyMatrixSpan<T> factors, int k, double unit) where T : INumberBase<T>
    {
        double threshold = Threshold<T>();
        return RankRule.Pivots(factors, k).Sum(pivot => Math.Log(pivot / unit / threshold));
    }

    /// <summary>
    /// Repeats <paramref name="improve"/>, which makes at most so many moves, factors afresh, and gives null if there
    /// is no move. A result is kept only if its score has truly risen, so rounding cannot make the search cycle.
    /// </summary>
    public static TState Climb<TState>(
        TState state, int order, Func<TState, int, TState?> improve, Func<TState, double> score) where TState : class
    {
        for (int moves = 4 * order; improve(state, moves) is { } next;)
        {
            if (score(next) > score(state)) state = next;
            else if (moves > 1) moves = 1;
            else break;
        }

        return state;
    }
}
