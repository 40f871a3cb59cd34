namespace NumLinAlg;

/// <summary>
/// The reduction of Lenstra, Lenstra and Lovász (1982) on a positive definite Gram matrix G. It finds a unimodular V
/// with G = Vᵀ·R·V for an R whose leading minors are small, and those minors decide the size of a search.
/// </summary>
internal sealed class LatticeReduction
{
    private static readonly Rational s_quality = new(99, 100);

    // R = L·diag(d)·Lᵀ throughout; only the entries of L below its diagonal are kept.
    private readonly Matrix<Rational> _l;
    private readonly Rational[] _d;
    private readonly int _n;

    public LatticeReduction(Matrix<BigInteger> gram)
    {
        var lu = gram.Lu(Pivoting.None);
        (_n, _l, _d) = (gram.Rows, lu.L.Clone(), lu.U.Diagonal());
        (Reduced, Transform) = (gram.Clone(), Matrix.Identity<BigInteger>(_n));
        for (int k = 1; k < _n;)
        {
            Cancellation.ThrowIfRequested();
            for (int j = k - 1; j >= 0; j--) Shorten(k, j);
            var exchanged = _d[k] + _l[k, k - 1] * _l[k, k - 1] * _d[k - 1];
            bool shrinks = exchanged < s_quality * _d[k - 1];
            if (shrinks) Exchange(k, exchanged);
            k = shrinks ? Math.Max(k - 1, 1) : k + 1;
        }
    }

    /// <summary>R.</summary>
    public Matrix<BigInteger> Reduced { get; }

    /// <summary>V.</summary>
    public Matrix<BigInteger> Transform { get; }

    /// <summary>Takes from basis vector k the nearest multiple of vector j.</summary>
    private void Shorten(int k, int j)
    {
        var multiple = Rational.Round(_l[k, j]);
        if (multiple.IsZero) return;
        for (int i = 0; i <= j; i++) _l[k, i] -= multiple * _l[j, i];
        for (int i = 0; i < _n; i++) Transform[j, i] += multiple * Transform[k, i];
        for (int i = 0; i < _n; i++) Reduced[k, i] -= multiple * Reduced[j, i];
        for (int i = 0; i < _n; i++) Reduced[i, k] -= multiple * Reduced[i, j];
    }

    /// <summary>Exchanges basis vectors k − 1 and k, which makes <paramref name="pivot"/> pivot k − 1.</summary>
    private void Exchange(int k, Rational pivot)
    {
        Blocks.SwapRows(Transform.AsSpan(), k - 1, k);
        Blocks.SwapRows(Reduced.AsSpan(), k - 1, k);
        for (int i = 0; i < _n; i++) (Reduced[i, k - 1], Reduced[i, k]) = (Reduced[i, k], Reduced[i, k - 1]);
        Blocks.SwapRows(_l.AsSpan()[.., ..(k - 1)], k - 1, k);

        Rational old = _l[k, k - 1], coupling = _l[k, k - 1] = old * _d[k - 1] / pivot;
        (_d[k - 1], _d[k]) = (pivot, _d[k - 1] * _d[k] / pivot);
        for (int i = k + 1; i < _n; i++)
        {
            var second = _l[i, k - 1] - old * _l[i, k];
            (_l[i, k - 1], _l[i, k]) = (_l[i, k] + coupling * second, second);
        }
    }
}
