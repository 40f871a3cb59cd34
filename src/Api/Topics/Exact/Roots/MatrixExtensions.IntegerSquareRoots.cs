namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Every integer matrix Z with Z² = A, in descending order of trace, and then of entries by columns. The list is
    /// complete for any nonderogatory matrix: one in which no eigenvalue has two independent eigenvectors, as is so if
    /// the eigenvalues are distinct. It tries up to 2ⁿ choices of sign for the roots of the eigenvalues.
    /// </summary>
    /// <param name="a">A square matrix of order at most 20.</param>
    /// <param name="progress">Told the fraction of the choices tried, rising to 1.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, is too large, or is derogatory, as the identity is, and so may have infinitely many
    /// roots. A determinant that is not a square still gives the empty list.
    /// </exception>
    public static IReadOnlyList<Matrix<BigInteger>> IntegerSquareRoots(
        this Matrix<BigInteger> a, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        var roots = IntegerRootSearch.Run(a, progress);
        progress?.Report(1);
        return roots;
    }
}
