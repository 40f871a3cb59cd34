namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The k largest singular values of an m×n matrix, and their vectors, by block Lanczos iteration. It runs until
    /// they have converged, so flat spectra and repeated values come out right. A spectrum that decays takes O(mn·k)
    /// operations; where iterating would cost more than the full SVD, that is used.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="k">How many triplets, from 0 to min(m, n).</param>
    /// <param name="seed">Chooses the random starting vectors. The values depend on it only through rounding.</param>
    /// <param name="tolerance">
    /// The residual ‖A*·u − σ·v‖₂ to reach, as a share of σ₁. By default, and at least, it is 16·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// k is out of range, an entry is not finite or the tolerance is negative.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static PartialSvd<T> TruncatedSvd<T>(
        this Matrix<T> a, int k, int seed = 0, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        int shorter = Math.Min(a.Rows, a.Columns);
        Require.InRange(k, 0, shorter);
        double residual = Krylov.Tolerance<T>(tolerance);
        using var scope = Cancellation.Enter(cancellationToken);
        if (k > 0 && !Krylov.Suits<T>(shorter, k, Tuning.DenseKrylovBlock)) return PartialSvd<T>.Of(a, 0, k);

        int exponent = 0;
        if (!SafeRange.Moderate<T>().Contains(Scaling.RequireFinite<T>(a, nameof(a))))
            a = Scaling.ModerateCopy<T>(a, nameof(a), out exponent);

        // So many products take about as long as the full SVD.
        long mostProducts = 2L * shorter;
        return Krylov.LargestTriplets(new DenseOperator<T>(a), exponent, k, residual, seed, mostProducts)
            ?? PartialSvd<T>.Of(a, exponent, k);
    }

    /// <summary>
    /// Some eigenvalues of a Hermitian (real symmetric) matrix, and only their eigenvectors, as accurate as those of
    /// the full decomposition. A few cost about 4n³/3 operations, a third as many as all; for more than n/8, the full
    /// decomposition is faster and is used.
    /// </summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="range">
    /// Positions in ascending order: <c>..3</c> for the three smallest and <c>^5..</c> for the five largest.
    /// </param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not Hermitian or not finite, or the range does not lie within its order.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Eigenpairs<T> PartialHermitianEigen<T>(
        this Matrix<T> a, Range range, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var work = Symmetry.HermitianCopy(a, triangle);
        var (first, count) = EigenvalueRange.Checked(range, a.Rows);
        if (count == 0) return new([], Matrix.Zeros<T>(a.Rows, 0));
        if (count > a.Rows / Tuning.OrderPerInverseIteration) return Eigenpairs<T>.Of(work, 0, first, count);
        return EigenvalueRange.ByInverseIteration(work, first, count)
            ?? Eigenpairs<T>.Of(Symmetry.HermitianCopy(a, triangle), 0, first, count);
    }
}
