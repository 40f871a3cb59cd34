namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The exchange operator (principal pivot transform; Tsatsomeros 2000) on the leading p×p block of an m×n matrix:
    /// [A₁₁⁻¹, −A₁₁⁻¹·A₁₂; A₂₁·A₁₁⁻¹, A₂₂ − A₂₁·A₁₁⁻¹·A₁₂], in O(pmn) operations. If y = A·x, it maps (y₁, x₂) to
    /// (x₁, y₂). It is its own inverse, and turns pseudo-orthogonal matrices into orthogonal ones and back.
    /// </summary>
    /// <exception cref="ArgumentException">p is not from 0 to min(m, n), or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">A₁₁ is singular to working precision.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Exchange<T>(this Matrix<T> a, int p, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.InRange(p, 0, Math.Min(a.Rows, a.Columns));
        using var scope = Cancellation.Enter(cancellationToken);
        Scaling.RequireFinite<T>(a, nameof(a));
        return ExchangeLeading(a, p, $"The leading {p}×{p} block");
    }

    /// <summary>
    /// The exchange operator on any set of indices, given in any order: if y = A·x, the result has xᵢ and yᵢ swapped
    /// for each index i. Rows and columns keep their places. It takes O(pmn) operations for p indices.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// An index is repeated or off the diagonal, or an entry is not finite.
    /// </exception>
    /// <exception cref="SingularMatrixException">The block on the indices is singular to working precision.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Exchange<T>(
        this Matrix<T> a, ReadOnlySpan<int> indices, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        HashSet<int> chosen = [];
        foreach (int index in indices)
        {
            if (index < 0 || index >= Math.Min(a.Rows, a.Columns) || !chosen.Add(index))
                throw new ArgumentException(
                    $"Index {index} is repeated or lies outside a {a.Rows}×{a.Columns} matrix.", nameof(indices));
        }

        using var scope = Cancellation.Enter(cancellationToken);
        Scaling.RequireFinite<T>(a, nameof(a));
        Permutation rows = ChosenFirst(a.Rows), columns = ChosenFirst(a.Columns);
        var exchanged = ExchangeLeading(
            columns.ApplyToColumns(rows.ApplyToRows(a)), chosen.Count,
            $"The block on the {chosen.Count} chosen indices");
        return columns.Inverse().ApplyToColumns(rows.Inverse().ApplyToRows(exchanged));

        Permutation ChosenFirst(int count) => new([.. Enumerable.Range(0, count).OrderByDescending(chosen.Contains)]);
    }

    private static Matrix<T> ExchangeLeading<T>(Matrix<T> a, int p, string description) where T : INumberBase<T>
    {
        var pivot = PivotBlock<T>.Leading(a, p, description);
        var (quotient, complement) = pivot.Eliminate(a);
        var result = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        pivot.Inverse().AsReadOnlySpan().CopyTo(result[..p, ..p]);
        quotient.Map(static x => T.Zero - x).AsReadOnlySpan().CopyTo(result[..p, p..]);
        pivot.DivideRight(a[p.., ..p]).AsReadOnlySpan().CopyTo(result[p.., ..p]);
        complement.AsReadOnlySpan().CopyTo(result[p.., p..]);
        return result;
    }
}
