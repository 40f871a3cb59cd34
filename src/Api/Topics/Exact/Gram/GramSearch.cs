namespace NumLinAlg;

/// <summary>
/// Finds every square integer Y with YᵀY = G, a row at a time. A vector y can be a row exactly when G − y·yᵀ is
/// semidefinite and of lower rank, which puts it on an <see cref="Ellipsoid"/>. Rows are taken with a positive first
/// nonzero entry and in descending dictionary order, so each class of signed row permutations comes once.
/// </summary>
internal static class GramSearch
{
    private static readonly Comparer<BigInteger[]> s_dictionary =
        Comparer<BigInteger[]>.Create((x, y) => x.AsSpan().SequenceCompareTo(y));

    /// <summary>Checks and plans at once; searches only as the result is read.</summary>
    public static IEnumerable<Matrix<Rational>> Factors(
        Matrix<Rational> a, int denominator, IProgress<double>? progress, CancellationToken token)
    {
        Require.InRange(denominator, 1, int.MaxValue);
        using var scope = Cancellation.Enter(token);
        RequirePositiveDefinite(a);
        var (gram, leftover) = FractionMatrix.Of(a * (Rational)((long)denominator * denominator));
        if (!leftover.IsOne) return Finish([], progress);

        // Up to four squares can sum to a multiple of 8 only if all are even, so Y is then twice an integer matrix.
        var unit = new Rational(1, denominator);
        while (gram.Rows is > 0 and <= 4 && gram.Diagonal().All(entry => (entry % 8).IsZero))
        {
            (gram, leftover) = FractionMatrix.Of(gram.Convert<Rational>() / 4);
            if (!leftover.IsOne) return Finish([], progress);
            unit *= 2;
        }

        var lattice = new LatticeReduction(gram);
        var first = new Ellipsoid(lattice.Reduced, 1);
        if (BigInteger.Pow(IntegerRoot.Floor(first.LastPivot), 2) != first.LastPivot) return Finish([], progress);
        first.RequireFeasible($"Gram factors with denominator {denominator}");
        var reducedFactors = Search(lattice.Reduced, progress, token);
        return Finish(reducedFactors.Select(y => Canonical(y * lattice.Transform, unit)), progress);
    }

    public static void RequirePositiveDefinite(Matrix<Rational> a)
    {
        IntegerMatrix.RequireSymmetric(a);
        int index = FractionFree.FirstNonpositiveMinor(IntegerMatrix.ClearRows(a, out _));
        if (index < 0) return;
        throw new NotPositiveDefiniteException(
            $"A Gram matrix must be positive definite, but the leading minor of order {index + 1} is not positive.",
            index);
    }

    private static IEnumerable<Matrix<Rational>> Finish(
        IEnumerable<Matrix<Rational>> factors, IProgress<double>? progress)
    {
        foreach (var factor in factors) yield return factor;
        progress?.Report(1);
    }

    private static IEnumerable<Matrix<BigInteger>> Search(
        Matrix<BigInteger> gram, IProgress<double>? progress, CancellationToken token)
    {
        int n = gram.Rows;
        if (n == 0)
        {
            yield return gram;
            yield break;
        }

        // The search keeps its own stack, and one matrix of what the rows so far leave of G.
        var rest = gram.Clone();
        var rows = new BigInteger[n][];
        var choices = new IEnumerator<BigInteger[]>[n];
        var longest = IntegerRoot.Floor(gram[0, 0]);
        choices[0] = NextRows(rest, n, null, token).GetEnumerator();
        for (int k = 0; k >= 0;)
        {
            if (!choices[k].MoveNext())
            {
                if (--k >= 0) AddOuterProduct(rest, rows[k], 1);
                continue;
            }

            rows[k] = choices[k].Current;
            if (k == 0) progress?.Report((double)new Rational(longest - rows[0][0], longest));
            if (k == n - 1)
            {
                yield return Matrix.FromRows(rows);
                continue;
            }

            AddOuterProduct(rest, rows[k++], -1);
            choices[k] = NextRows(rest, n - k, rows[k - 1], token).GetEnumerator();
        }
    }

    private static IEnumerable<BigInteger[]> NextRows(
        Matrix<BigInteger> rest, int remaining, BigInteger[]? previous, CancellationToken token)
    {
        // In the first unfinished column the next row has the largest of the remaining entries.
        using var scope = Cancellation.Enter(token);
        int lead = Array.FindIndex(rest.Diagonal(), entry => !entry.IsZero);
        var least = IntegerRoot.Floor((rest[lead, lead] - 1) / remaining) + 1;
        var most = previous is not null && previous.AsSpan().IndexOfAnyExcept(BigInteger.Zero) == lead
            ? previous[lead]
            : rest[lead, lead];
        return new Ellipsoid(rest, 1).Points((lead, least, most), token)
            .Where(row => previous is null || s_dictionary.Compare(row, previous) < 0);
    }

    private static void AddOuterProduct(Matrix<BigInteger> a, BigInteger[] y, int sign)
    {
        for (int j = 0; j < y.Length; j++)
        {
            for (int i = 0; i < y.Length; i++) a[i, j] += sign * y[i] * y[j];
        }
    }

    private static Matrix<Rational> Canonical(Matrix<BigInteger> y, Rational unit)
    {
        var rows =
            Enumerable.Range(0, y.Rows).Select(y.Row).Select(LeadPositive).OrderDescending(s_dictionary).ToList();
        return Matrix.Create(y.Rows, y.Columns, (i, j) => rows[i][j] * unit);

        static BigInteger[] LeadPositive(BigInteger[] row) =>
            Array.Find(row, entry => !entry.IsZero).Sign > 0 ? row : Array.ConvertAll(row, entry => -entry);
    }
}
