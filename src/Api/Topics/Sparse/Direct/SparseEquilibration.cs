namespace NumLinAlg;

/// <summary>
/// A = diag(2^Rows)·Scaled·diag(2^Columns), chosen as <see cref="Equilibration{T}"/> chooses it for a dense matrix, so
/// that the two agree on what is singular. The matrices are square and finite, and store no zeros.
/// </summary>
internal sealed record SparseEquilibration<T>(SparseMatrix<T> Scaled, int[]? Rows, int[]? Columns)
    where T : INumberBase<T>
{
    /// <summary>Rows or columns whose exponents differ by no more than this are evenly scaled.</summary>
    private const int EvenSpread = 3;

    /// <summary>The scaling to try first.</summary>
    public static SparseEquilibration<T> Of(SparseMatrix<T> a) => Candidates(a).First();

    /// <summary>Scalings to try in turn while the scaled matrix is too ill-conditioned, cheapest first.</summary>
    public static IEnumerable<SparseEquilibration<T>> Candidates(SparseMatrix<T> a)
    {
        int[] rows = SparseScaling.RowExponents(a, null), columns = SparseScaling.ColumnExponents(a, null);
        var (rowSpread, columnSpread) = (Spread(rows), Spread(columns));
        if (columnSpread <= EvenSpread)
        {
            yield return IsEvenAndModerate(rows) ? new(a, null, null) : WithRows(a, rows);
            yield break;
        }

        // Rows or columns go first, whichever differ more: if only one kind was given units, that undoes them.
        yield return Ordered(columnsFirst: columnSpread >= rowSpread);
        if (rowSpread > EvenSpread) yield return Ordered(columnsFirst: columnSpread < rowSpread);
        if (WeightedMatching.Of(a, GeometricRowExponents(a)) is { Failure: < 0 } matching
            && TryWithRows(a, matching.RowExponents) is { } matched)
        {
            yield return matched;
        }

        SparseEquilibration<T> Ordered(bool columnsFirst) =>
            WithRows(a, columnsFirst ? SparseScaling.RowExponents(a, columns) : rows);
    }

    /// <summary>The scaling that keeps a Hermitian matrix so, and brings its positive diagonal near 1.</summary>
    public static SparseEquilibration<T> Symmetric(SparseMatrix<T> a)
    {
        int[]? exponents = IsEvenAndModerate(SparseScaling.ColumnExponents(a, null))
            ? null
            : SparseScaling.RootExponents<T>(a.Diagonal(), SafeRange.Unit);
        return new(SparseScaling.Divide(a, exponents, exponents), exponents, exponents);
    }

    /// <summary>
    /// The scaling with these rows, or null if they spread much further than the entries do. Factors that build up
    /// along a chain of entries can, and would push parts of a right-hand side out of range.
    /// </summary>
    public static SparseEquilibration<T>? TryWithRows(SparseMatrix<T> a, int[] rows)
    {
        int excess = Spread(rows) - (Scalar.MaxExponent<T>() / 8);
        bool modest = excess <= 0 || excess <= 2 * Spread(Array.ConvertAll(a.Entries, Scalar.Exponent));
        return modest ? WithRows(a, rows) : null;
    }

    /// <summary>Divides the rows by these powers of two, and then brings each column's largest entry near 1.</summary>
    private static SparseEquilibration<T> WithRows(SparseMatrix<T> a, int[] rows)
    {
        int[] columns = SparseScaling.ColumnExponents(a, rows);
        return new(SparseScaling.Divide(a, rows, columns), rows, columns);
    }

    private static int Spread(int[] exponents) => exponents.Length == 0 ? 0 : exponents.Max() - exponents.Min();

    private static bool IsEvenAndModerate(int[] exponents) =>
        exponents.Length == 0
        || (Spread(exponents) <= EvenSpread && Math.Abs(exponents.Max()) < Scalar.MaxExponent<T>() / 8);

    /// <summary>
    /// The r of the least Σ(log₂|aᵢⱼ| − rᵢ − cⱼ)² over the entries, on which the units of A have next to no effect
    /// (Curtis and Reid 1972). A small ridge fixes the constant that can pass between r and c.
    /// </summary>
    private static int[] GeometricRowExponents(SparseMatrix<T> a)
    {
        const double Ridge = 1e-8;
        int n = a.Rows;
        var terms = new SparseBuilder<double>(2 * n, a.NonZeros, SparsePattern.CheckedCount(2L * a.NonZeros));
        foreach (var (i, j, _) in a.EnumerateEntries())
        {
            terms.Add(i, 1);
            terms.Add(n + j, 1);
            terms.EndColumn();
        }

        var incidence = terms.ToMatrix();
        var normal = (incidence * incidence.Transpose()) + (Ridge * SparseMatrix.Identity<double>(2 * n));
        double[] logs = Array.ConvertAll(a.Entries, static entry => Math.Log2(Scalar.MaxPart(entry)));
        return Array.ConvertAll(normal.Cholesky().Solve(incidence * logs)[..n], static log => (int)Math.Round(log));
    }
}
