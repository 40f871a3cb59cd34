namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The rank-revealing UTV decomposition of an m×n matrix, which can follow A as rows come and go. It costs two
    /// pivoted QR factorizations and the forming of the n×n V. To build it row by row, start from a 0×n matrix.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="tolerance">Relative to σ₁; by default min(max(m, n)·eps, √eps), for the m of the moment.</param>
    /// <param name="keepLeft">
    /// Whether to keep U. Without it, memory and the cost of an update do not depend on m.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite, or the tolerance is negative or NaN.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static UtvFactorization<T> Utv<T>(
        this Matrix<T> a, double? tolerance = null, bool keepLeft = true, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RankRule.RequireLimits(a, null, tolerance);
        Require.Size(a.Columns, a.Columns);
        using var scope = Cancellation.Enter(cancellationToken);
        return new UtvFactorization<T>(new UtvWork<T>(a, tolerance, keepLeft));
    }
}
