namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The complete orthogonal decomposition A ≈ U·T·V* of an m×n matrix (Hanson and Lawson 1969), which gives
    /// solutions of minimum norm for a fraction of the cost of the SVD. It takes its rank r from
    /// <see cref="StrongQr"/>, drops R₂₂, and reflects [R₁₁ R₁₂] from the right, in about 2nr² more operations when r
    /// &lt; n.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="rank">The most that r may be, from 0 to min(m, n).</param>
    /// <param name="tolerance">Relative to the longest column of A; min(max(m, n)·eps, √eps) by default.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="PivotedQr" path="/exception"/>
    public static CompleteOrthogonalFactorization<T> CompleteOrthogonal<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        tolerance = Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        var qr = a.StrongQr(rank, tolerance, cancellationToken: cancellationToken);
        return new CompleteOrthogonalFactorization<T>(qr, qr.Rank());
    }
}
