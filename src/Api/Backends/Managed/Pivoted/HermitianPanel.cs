namespace NumLinAlg;

/// <summary>
/// A panel of a pivoted Hermitian factorization, whose update is put off: at step k, what remains is A − L·W*, with A
/// in the lower triangle from k on, L in the columns of the panel before k, and W in the workspace.
/// </summary>
internal readonly ref struct HermitianPanel<T>(MatrixSpan<T> a, int start, MatrixSpan<T> w, Span<T> weights)
    where T : INumberBase<T>
{
    private readonly MatrixSpan<T> _a = a, _w = w;
    private readonly Span<T> _weights = weights;

    /// <summary>Writes column j of what remains at step k into entries k and on of <paramref name="column"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public void ReadColumn(int k, int j, Span<T> column)
    {
        Elimination.ReadRow<T>(_a[.., k..j], j, column[k..], conjugate: true);
        _a.Column(j)[j..].CopyTo(column[j..]);
        var weights = _weights[..(k - start)];
        Elimination.ReadRow<T>(_w[.., ..weights.Length], j, weights, conjugate: true);
        MatrixVector.Multiply<T>(-T.One, _a[k.., start..k], Transposition.None, weights, T.One, column[k..]);
        column[j] = Scalar.FromReal<T>(Scalar.Real(column[j]));
    }

    /// <summary>
    /// Swaps indices k and j ≥ k in A, in L and in the first columns of W. Column k of A is left stale, as the caller
    /// has read it and is about to replace it.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Swap(int k, int j, int workColumns)
    {
        if (j == k) return;
        var moved = _a.Column(k);
        _a[j, j] = moved[k];
        Elimination.WriteRow<T>(moved[(k + 1)..j], _a[.., (k + 1)..j], j, conjugate: true);
        moved[(j + 1)..].CopyTo(_a.Column(j)[(j + 1)..]);
        Blocks.SwapRows(_a[.., start..k], k, j);
        Blocks.SwapRows(_w[.., ..workColumns], k, j);
    }

    /// <summary>Applies the update of the steps before <paramref name="end"/>.</summary>
    public void Finish(int end) => Products.MultiplyLower<T>(
        -T.One, _a[end.., start..end], Transposition.None, _w[end.., ..(end - start)], Transposition.ConjugateTranspose,
        T.One, _a[end.., end..]);
}
