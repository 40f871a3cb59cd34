namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// The k largest singular values and their vectors, by block Lanczos iteration in O((m + n)·k) memory. Each step
    /// takes a product by A and one by A*. If the values lie too close for that, a sparse factorization separates them.
    /// </summary>
    /// <param name="k">How many triplets, from 0 to min(m, n).</param>
    /// <param name="seed">Chooses the random starting vectors. The values depend on it only through rounding.</param>
    /// <param name="tolerance">
    /// The residual ‖A*·u − σ·v‖₂ to reach, as a share of σ₁. By default, and at least, it is 16·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// k is out of range, an entry is not finite or the tolerance is negative.
    /// </exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    public PartialSvd<T> TruncatedSvd(
        int k, int seed = 0, double? tolerance = null, CancellationToken cancellationToken = default)
    {
        Require.InRange(k, 0, Math.Min(Rows, Columns));
        using var scope = Cancellation.Enter(cancellationToken);
        var a = SparseScaling.IntoRange(this, SafeRange.Unit, out int exponent);
        return SparseTriplets.Largest(a, exponent, k, Krylov.Tolerance<T>(tolerance), seed);
    }

    /// <summary>
    /// Some eigenvalues of a Hermitian (real symmetric) matrix, and their eigenvectors, by block Lanczos iteration. All
    /// k from the nearer end of the spectrum to the far end of the range are computed, in O(n·k) memory. If they lie
    /// too close for products alone, as on a mesh, a few <see cref="Cholesky"/> factorizations separate them.
    /// </summary>
    /// <param name="range">
    /// Positions in ascending order: <c>..3</c> for the three smallest and <c>^5..</c> for the five largest.
    /// </param>
    /// <param name="triangle">The half to read. Without one, the matrix must be Hermitian to rounding.</param>
    /// <param name="seed">Chooses the random starting vectors. The values depend on it only through rounding.</param>
    /// <param name="tolerance">
    /// The residual ‖A·v − λ·v‖₂ to reach, as a share of ‖A‖₂. By default, and at least, it is 16·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not Hermitian or not finite, or the range does not lie within its order.
    /// </exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    public Eigenpairs<T> PartialHermitianEigen(
        Range range, Triangle? triangle = null, int seed = 0, double? tolerance = null,
        CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var a = SparseScaling.IntoRange(SparseInput.Hermitian(this, triangle), SafeRange.Unit, out int exponent);
        var (first, count) = EigenvalueRange.Checked(range, Rows);
        bool largest = Rows - first < first + count;
        int computed = count == 0 ? 0 : largest ? Rows - first : first + count;
        var pairs = SparseEigenpairs<T>.Extreme(a, exponent, computed, largest, Krylov.Tolerance<T>(tolerance), seed);
        var kept = largest ? ..count : ^count..;
        return computed == count ? pairs : new(pairs.Values[kept], pairs.Vectors[.., kept].Clone());
    }
}
