namespace NumLinAlg;

/// <summary>A = Q·S·Z* and B = Q·T·Z* for a pair of n×n matrices.</summary>
/// <typeparam name="TElement">The element type.</typeparam>
public sealed class GeneralizedSchurFactorization<TElement> where TElement : INumberBase<TElement>
{
    private readonly PencilForm<TElement> _form;
    private readonly Matrix<TElement> _s, _t;
    private readonly (Complex Alpha, double Beta)[] _scaledValues;

    internal GeneralizedSchurFactorization(PencilForm<TElement> form)
    {
        _form = form;
        _s = Representable.Scaled(form.S.Clone(), form.ExponentA, "generalized Schur form");
        _t = Representable.Scaled(form.R.Clone(), form.ExponentB, "generalized Schur form");
        _scaledValues = form.Pencil.Eigenvalues();
    }

    /// <summary>The n×n unitary factor on the left.</summary>
    public Matrix<TElement> Q => _form.Q.Lend();

    /// <summary>The n×n unitary factor on the right.</summary>
    public Matrix<TElement> Z => _form.Z.Lend();

    /// <summary>
    /// Upper triangular, except that for real elements each conjugate pair of eigenvalues has a 2×2 diagonal block.
    /// </summary>
    public Matrix<TElement> S => _s.Lend();

    /// <summary>Upper triangular, with a zero on the diagonal for each infinite eigenvalue.</summary>
    public Matrix<TElement> T => _t.Lend();

    /// <summary>The eigenvalues of A·x = λ·B·x in the order of the diagonals; an infinite one is (+∞, 0).</summary>
    public Complex[] Eigenvalues => Array.ConvertAll(_scaledValues, _form.Ratio);

    /// <summary>
    /// Another form of the same pair, with the selected eigenvalues first and each group in its present order, in at
    /// most about 6n³ operations (Kågström 1993).
    /// </summary>
    /// <inheritdoc cref="SchurFactorization{TElement}.Reorder" path="/param|/exception"/>
    public GeneralizedSchurFactorization<TElement> Reorder(
        Func<Complex, bool> select, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(select);
        using var scope = Cancellation.Enter(cancellationToken);
        var form = _form.Clone();
        return Kernels.ReorderGeneralizedSchur(form.Pencil, [.. Eigenvalues.Select(select)])
            ? new(form)
            : throw new ConvergenceException(
                "The pair cannot be reordered: a selected eigenvalue is too close to one that is not.");
    }
}
