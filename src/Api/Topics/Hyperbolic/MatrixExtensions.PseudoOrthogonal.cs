namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether Q*·Σ·Q = Σ to rounding (pseudo-orthogonal, or for Complex pseudo-unitary), in 2n³ operations. A matrix
    /// that is not square or not finite is not.
    /// </summary>
    /// <param name="a">The n×n matrix Q.</param>
    /// <param name="signature">Σ.</param>
    /// <param name="tolerance">
    /// The most that <see cref="PseudoOrthogonalResidual"/> may be; by default 32·√n·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// There is not one sign a row, or the tolerance is negative or NaN.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool IsPseudoOrthogonal<T>(
        this Matrix<T> a, Signature signature, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Signature.RequireFor(a, signature);
        double allowed = PseudoOrthogonality.Tolerance<T>(tolerance, a.Rows);
        return a.Rows == a.Columns && double.IsFinite(Norms.MaxPart<T>(a))
            && a.PseudoOrthogonalResidual(signature, cancellationToken) <= allowed;
    }

    /// <summary>
    /// ‖Q*·Σ·Q − Σ‖ / ‖Q‖² in the Frobenius norm, in 2n³ operations. A pseudo-orthogonal matrix can have any norm, and
    /// rounding its entries alone leaves a residual of eps·‖Q‖² (Higham 2003).
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square or not finite, or there is not one sign a row.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static double PseudoOrthogonalResidual<T>(
        this Matrix<T> a, Signature signature, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Signature.RequireFor(a, signature);
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return PseudoOrthogonality.Residual(a, signature);
    }

    /// <summary>Q⁻¹ = Σ·Q*·Σ, exactly and in O(n²) operations. Q is checked against a few random vectors.</summary>
    /// <inheritdoc cref="IsPseudoOrthogonal" path="/param"/>
    /// <exception cref="ArgumentException">Q is not pseudo-orthogonal; the message gives its residual.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> PseudoOrthogonalInverse<T>(
        this Matrix<T> a, Signature signature, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        PseudoOrthogonality.RequireByProbe(a, signature, tolerance);
        var signed = a.Clone();
        signature.ApplyToRows<T>(signed);
        var inverse = signed.ConjugateTranspose();
        signature.ApplyToRows<T>(inverse);
        return inverse;
    }

    /// <summary>
    /// κ(Q) = ‖Q‖·‖Q*‖, which needs no inverse and stays accurate when κ is beyond 1/eps. It is ‖Q‖² in the 2-norm and
    /// the Frobenius norm, and costs what the norm costs. Q is checked against a few random vectors.
    /// </summary>
    /// <param name="a">The n×n matrix Q.</param>
    /// <param name="signature">Σ.</param>
    /// <param name="norm">The norm.</param>
    /// <param name="tolerance">
    /// The most that <see cref="PseudoOrthogonalResidual"/> may be; by default 32·√n·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="PseudoOrthogonalInverse" path="/exception"/>
    public static double PseudoOrthogonalCondition<T>(
        this Matrix<T> a, Signature signature, MatrixNorm norm = MatrixNorm.Two, double? tolerance = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Defined(norm);
        using var scope = Cancellation.Enter(cancellationToken);
        PseudoOrthogonality.RequireByProbe(a, signature, tolerance);
        return a.IsEmpty ? 1
            : norm is MatrixNorm.One or MatrixNorm.Infinity ? Norms.One<T>(a) * Norms.Infinity<T>(a)
            : Math.Pow(a.Norm(norm, cancellationToken), 2);
    }
}
