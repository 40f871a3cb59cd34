namespace NumLinAlg;

/// <summary>
/// Draws members of a family uniformly, by rejection. Each batch has its own seed, so threads change nothing.
/// </summary>
internal static class RandomSearch
{
    /// <summary>Beyond this order the squares of an adjugate's entries could overflow a double.</summary>
    public const int LargestOrder = 12;

    private const int Batch = 1024;
    private const int MostRejections = 1_000_000;

    public static ConditionSample Run(SymmetricFamily family, int count, int seed, IProgress<double>? progress)
    {
        var state = new SearchState(family, progress);
        var conditions = new double[count];
        var seeds = new RandomSource(seed);
        int firstSeed = (int)seeds.NextUInt64();
        state.Run((count - 1) / Batch + 1, batch =>
        {
            var share = conditions.AsSpan(batch * Batch, Math.Min(Batch, count - batch * Batch));
            var random = new RandomSource(unchecked(firstSeed + batch));
            if (family.Bits <= 64) Draw<long>(family, state, random, share);
            else if (family.Bits <= 128) Draw<Int128>(family, state, random, share);
            else Draw<BigInteger>(family, state, random, share);
        });
        return new ConditionSample(conditions, state.Result());
    }

    private static void Draw<TInt>(
        SymmetricFamily family, SearchState state, RandomSource random, Span<double> conditions)
        where TInt : IBinaryInteger<TInt>
    {
        var a = new SmallSymmetric<TInt>(family.Order);
        foreach (ref double condition in conditions)
        {
            for (int rejected = 0; !TryDraw(family, random, a); rejected++)
            {
                if (rejected < MostRejections) continue;
                throw new ArgumentException(
                    $"The {family} are too rare to sample: {MostRejections} draws in a row missed.");
            }

            state.Offer(a.Entries, condition = a.Condition());
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static bool TryDraw<TInt>(SymmetricFamily family, RandomSource random, SmallSymmetric<TInt> a)
        where TInt : IBinaryInteger<TInt>
    {
        Cancellation.ThrowIfRequested();
        int n = family.Order;
        for (int i = 0; i < n; i++)
        {
            long diagonal = family.Diagonal.Draw(random);
            a.Set(i, i, diagonal);
            for (int j = 0; j < i; j++)
            {
                // Most matrices that are not definite show it in a 2×2 minor.
                long entry = family.Entries.Draw(random);
                if (family.PositiveDefinite && entry * entry >= diagonal * a.Entries[j * n + j]) return false;
                a.Set(i, j, entry);
            }
        }

        a.Expand();
        return family.PositiveDefinite ? a.IsPositiveDefinite : !TInt.IsZero(a.Determinant);
    }
}
