namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// The LU factorization of a square matrix, with scaling, a fill-reducing order and threshold pivoting, on all
    /// cores. It costs about twice as much as <see cref="Cholesky"/> would on the pattern of A + Aᵀ. A singular matrix
    /// is not refused here: its determinant is 0, and its solves throw.
    /// </summary>
    /// <param name="ordering">How to order the unknowns.</param>
    /// <param name="pivotThreshold">
    /// The least fraction of the largest entry in its column that a pivot must reach, above 0 and at most 1. A smaller
    /// one keeps closer to the sparsest order. If the entries grow dangerously, a stricter rule takes over.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square or not finite; or the factors would not fit in memory, and their size is given.
    /// </exception>
    public SparseLuFactorization<T> Lu(
        SparseOrdering ordering = SparseOrdering.Auto, double pivotThreshold = PivotRule.DefaultThreshold,
        CancellationToken cancellationToken = default)
    {
        Require.Defined(ordering);
        if (pivotThreshold is not (> 0 and <= 1))
            throw new ArgumentException(
                $"A pivot threshold must be above 0 and at most 1, not {pivotThreshold}.", nameof(pivotThreshold));
        using var scope = Cancellation.Enter(cancellationToken);
        return SparseLuFactorization<T>.Of(this, ordering, new PivotRule(pivotThreshold));
    }
}
