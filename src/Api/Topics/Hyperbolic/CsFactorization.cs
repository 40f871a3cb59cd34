namespace NumLinAlg;

/// <summary>
/// Q = U·M·V* with U = diag(U₁, U₂) and V = diag(V₁, V₂) unitary, in blocks of order p and q. M is the identity but for
/// r = min(p, q) rotations, the ith acting on indices i and p + i: [c −s; s c] in the ordinary decomposition and
/// [c −s; −s c] in the hyperbolic one.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class CsFactorization<T> : ProductFactorization<T> where T : INumberBase<T>
{
    private readonly double[] _cosines, _sines;
    private readonly Matrix<T> _u1, _u2, _v1, _v2;

    // Null for the ordinary decomposition.
    private readonly Signature? _signature;
    private Matrix<T>? _u, _v, _middle;

    internal CsFactorization(
        double[] cosines, double[] sines, Matrix<T> u1, Matrix<T> u2, Matrix<T> v1, Matrix<T> v2,
        Signature? signature)
        : base(u1.Rows + u2.Rows, u1.Rows + u2.Rows, exponent: 0) =>
        (_cosines, _sines, _u1, _u2, _v1, _v2, _signature) = (cosines, sines, u1, u2, v1, v2, signature);

    /// <summary>The r values c ≥ 0: √(1 + s²), descending, if hyperbolic; else √(1 − s²), ascending.</summary>
    public double[] C => [.. _cosines];

    /// <summary>The r values s ≥ 0, descending: the singular values of either block off the diagonal.</summary>
    public double[] S => [.. _sines];

    /// <summary>The p×p unitary factor on the left.</summary>
    public Matrix<T> U1 => _u1.Lend();

    /// <summary>The q×q unitary factor on the left.</summary>
    public Matrix<T> U2 => _u2.Lend();

    /// <summary>The p×p unitary factor on the right.</summary>
    public Matrix<T> V1 => _v1.Lend();

    /// <summary>The q×q unitary factor on the right.</summary>
    public Matrix<T> V2 => _v2.Lend();

    /// <summary>diag(U₁, U₂), with its rows in the order of the signature when the signs are mixed.</summary>
    public Matrix<T> U => (_u ??= Join(_u1, _u2)).Lend();

    /// <summary>diag(V₁, V₂), with its rows in the order of the signature when the signs are mixed.</summary>
    public Matrix<T> V => (_v ??= Join(_v1, _v2)).Lend();

    /// <summary>The real matrix M = U*·Q·V, of order p + q.</summary>
    public Matrix<T> Middle => (_middle ??= FormMiddle()).Lend();

    private protected override Terms FormTerms() => new(U * Middle, Weights: null, V, Rows);

    // det M is 1, which its large entries would hide in the hyperbolic case.
    private protected override ScaledProduct<T> ScaledDeterminant() =>
        U.Multiply(V, Transposition.None, Transposition.ConjugateTranspose).Lu().FullDeterminant();

    private Matrix<T> Join(Matrix<T> first, Matrix<T> second)
    {
        int p = first.Rows, n = p + second.Rows;
        var whole = Matrix.Zeros<T>(n, n);
        first.AsReadOnlySpan().CopyTo(whole[..p, ..p]);
        second.AsReadOnlySpan().CopyTo(whole[p.., p..]);
        _signature?.SortRows<T>(whole, undo: true);
        return whole;
    }

    private Matrix<T> FormMiddle()
    {
        int p = _u1.Rows;
        var middle = Matrix.Identity<T>(p + _u2.Rows);
        for (int i = 0; i < _sines.Length; i++)
        {
            middle[i, i] = middle[p + i, p + i] = Scalar.FromReal<T>(_cosines[i]);
            middle[i, p + i] = Scalar.FromReal<T>(-_sines[i]);
            middle[p + i, i] = Scalar.FromReal<T>(_signature is null ? _sines[i] : -_sines[i]);
        }

        return middle;
    }
}
