using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// The factorization P·A·Pᵀ = L·L* of a Hermitian positive definite matrix, on all cores. It takes about Σcⱼ²
    /// operations, where column j of L has cⱼ entries: O(n^1.5) for a mesh in the plane and O(n²) for one in space.
    /// </summary>
    /// <param name="triangle">The half to read. Without one, the matrix must be Hermitian to rounding.</param>
    /// <param name="ordering">How to choose P.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not Hermitian or not finite; or L would not fit in memory, and its size is given.
    /// </exception>
    /// <exception cref="NotPositiveDefiniteException">
    /// A pivot is not positive, or is only what rounding has left of a zero. The index is its column in A.
    /// </exception>
    public SparseCholeskyFactorization<T> Cholesky(
        Triangle? triangle = null, SparseOrdering ordering = SparseOrdering.Auto,
        CancellationToken cancellationToken = default) =>
        FactorCholesky(triangle, ordering, out int failure, cancellationToken)
        ?? throw SparseCholeskyFactorization<T>.NotDefinite(this, failure);

    /// <summary>
    /// As <see cref="Cholesky"/>, but returns false for a matrix that is not positive definite, at the same cost.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not Hermitian or not finite, or L would not fit in memory.
    /// </exception>
    public bool TryCholesky(
        [NotNullWhen(true)] out SparseCholeskyFactorization<T>? factorization, Triangle? triangle = null,
        SparseOrdering ordering = SparseOrdering.Auto, CancellationToken cancellationToken = default) =>
        (factorization = FactorCholesky(triangle, ordering, out _, cancellationToken)) is not null;

    private SparseCholeskyFactorization<T>? FactorCholesky(
        Triangle? triangle, SparseOrdering ordering, out int failure, CancellationToken cancellationToken)
    {
        Require.Defined(ordering);
        using var scope = Cancellation.Enter(cancellationToken);
        return SparseCholeskyFactorization<T>.TryFactor(this, triangle, ordering, out failure);
    }
}
