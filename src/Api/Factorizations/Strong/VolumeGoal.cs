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

    /// <summary>
    /// Repeats <paramref name="improve"/>, which makes at most so many moves, factors afresh, and gives null if there
    /// is no move. A result is kept only if its pivots show a true gain, so rounding cannot make the search cycle.
    /// </summary>
    public TState Climb<T, TState>(
        TState state, int order, double unit, Func<TState, int, TState?> improve, Func<TState, double[]> pivots)
        where TState : class
    {
        double threshold = Threshold<T>();
        for (int moves = 4 * order; improve(state, moves) is { } next;)
        {
            // Pivots below eps are noise, and a gain among them must not be bought with one that is real.
            if (Gain(next, 0) > 0 && Gain(next, Scalar.Eps<T>()) > Math.Log(Scalar.Eps<T>()) / 4) state = next;
            else if (moves > 1) moves = 1;
            else break;
        }

        return state;

        double Gain(TState next, double least) => Score(next, least) - Score(state, least);

        // The logarithm of the quantity to be maximized.
        double Score(TState of, double least) =>
            pivots(of).Sum(pivot => Math.Log(Math.Max(pivot / unit, least) / Math.Max(threshold, least)));
    }
}
