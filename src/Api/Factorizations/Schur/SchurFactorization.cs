namespace NumLinAlg;

/// <summary>
/// A = Q·T·Q* for an n×n matrix. Any leading columns of Q that do not cut a diagonal block of T span an invariant
/// subspace: A maps it into itself.
/// </summary>
/// <typeparam name="TElement">The element type.</typeparam>
public sealed class SchurFactorization<TElement> where TElement : INumberBase<TElement>
{
    private readonly Matrix<TElement> _q, _scaledForm, _t;
    private readonly int _exponent;

    internal SchurFactorization(Matrix<TElement> q, Matrix<TElement> scaledForm, int exponent)
    {
        (_q, _scaledForm, _exponent) = (q, scaledForm, exponent);
        _t = exponent == 0 ? scaledForm : Representable.Scaled(scaledForm.Clone(), exponent, "Schur form");
    }

    /// <summary>The n×n unitary matrix of Schur vectors.</summary>
    public Matrix<TElement> Q => _q.Lend();

    /// <summary>
    /// Upper triangular, except that for real elements each conjugate pair of eigenvalues α ± i·√(−b·c) has a diagonal
    /// block [α b; c α]. It is exactly diagonal if A is exactly Hermitian.
    /// </summary>
    public Matrix<TElement> T => _t.Lend();

    /// <summary>
    /// The eigenvalues in the order of T's diagonal; of a pair, the positive imaginary part is first.
    /// </summary>
    public Complex[] Eigenvalues =>
        Array.ConvertAll(SchurForm<TElement>.EigenvaluesOf(_scaledForm), value => Scalar.ScaleB(value, _exponent));

    /// <summary>
    /// Another Schur form of A, with the selected eigenvalues first and each group in its present order, in at most
    /// about 3n³ operations (Bai and Demmel 1993).
    /// </summary>
    /// <param name="select">
    /// Whether an eigenvalue should come first. For real elements a conjugate pair moves if either is selected.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ConvergenceException">
    /// A selected eigenvalue is too close to one that is not, so that no stable exchange was found.
    /// </exception>
    public SchurFactorization<TElement> Reorder(
        Func<Complex, bool> select, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(select);
        using var scope = Cancellation.Enter(cancellationToken);
        Matrix<TElement> q = _q.Clone(), form = _scaledForm.Clone();
        return Kernels.ReorderSchur<TElement>(form, q, [.. Eigenvalues.Select(select)])
            ? new(q, form, _exponent)
            : throw new ConvergenceException(
                "The Schur form cannot be reordered: a selected eigenvalue is too close to one that is not.");
    }
}
