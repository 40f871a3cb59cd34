namespace NumLinAlg;

/// <summary>What iterative refinement does with a correction, for square systems and least squares alike.</summary>
internal static class Correction
{
    /// <summary>Refinement goes on only while each correction is at most this share of the one before.</summary>
    public const double SlowestContraction = 0.75;

    /// <summary>Enough to reach working precision at a contraction of 0.7; two or three steps are usual.</summary>
    public const int MostSteps = 100;

    /// <summary>
    /// (high + low) ← (high + low) + d. With <paramref name="snapToZero"/>, an entry that the correction all but
    /// cancels becomes 0: it was rounding noise, and the next step restores it if it was not.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Apply<T>(ReadOnlySpan<T> d, Span<T> high, Span<T> low, bool snapToZero) where T : INumberBase<T>
    {
        double noise = snapToZero ? Math.Sqrt(Scalar.Eps<T>()) : 0;
        for (int i = 0; i < d.Length; i++)
        {
            var (sum, error) = Doubled.ExactSum(high[i], d[i]);
            (high[i], low[i]) = Scalar.Abs1(sum) < noise * Scalar.Abs1(d[i])
                ? (T.Zero, T.Zero)
                : Doubled.ExactSum(sum, error + low[i]);
        }
    }
}
