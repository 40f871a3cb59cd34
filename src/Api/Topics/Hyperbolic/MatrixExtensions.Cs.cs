namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The CS decomposition of an n×n orthogonal or unitary matrix split after p rows and columns, in O(n³) operations,
    /// after Van Loan (1985).
    /// </summary>
    /// <param name="a">The matrix Q.</param>
    /// <param name="p">The order of the leading block, from 0 to n.</param>
    /// <param name="tolerance">
    /// The most that ‖Q*·Q − I‖/‖Q‖² may be in the Frobenius norm; by default 32·√n·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A size is wrong, an entry is not finite, or Q is not unitary; the message then gives its residual.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static CsFactorization<T> Cs<T>(
        this Matrix<T> a, int p, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.InRange(p, 0, a.Rows);
        using var scope = Cancellation.Enter(cancellationToken);
        PseudoOrthogonality.RequireFully(a, new Signature(a.Rows, 0), tolerance);
        return CosineSine.Ordinary(a.Clone(), p);
    }

    /// <summary>
    /// The hyperbolic CS decomposition of a pseudo-orthogonal matrix (Higham 2003), in O(n³) operations. The singular
    /// values of Q are the c + s, their reciprocals, and |p − q| ones. With mixed signs, the first block is made of the
    /// rows and columns with a plus sign, in order.
    /// </summary>
    /// <inheritdoc cref="IsPseudoOrthogonal" path="/param"/>
    /// <exception cref="ArgumentException">
    /// A size is wrong, an entry is not finite, or Q is not pseudo-orthogonal; the message then gives its residual.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static CsFactorization<T> HyperbolicCs<T>(
        this Matrix<T> a, Signature signature, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        PseudoOrthogonality.RequireFully(a, signature, tolerance);
        var sorted = signature.Permutation.ApplyToColumns(a);
        signature.SortRows<T>(sorted);
        return CosineSine.Hyperbolic(sorted, signature);
    }
}
