namespace NumLinAlg;

/// <summary>A matrix, or its conjugate transpose if it is wide: the one shape that the SVD drivers work on.</summary>
internal readonly ref struct TallView<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
{
    private readonly ReadOnlyMatrixSpan<T> _a = a;

    public int Rows => Math.Max(_a.Rows, _a.Columns);

    public int Columns => Math.Min(_a.Rows, _a.Columns);

    public void CopyTo(MatrixSpan<T> destination, Range rows)
    {
        if (_a.Rows < _a.Columns) Blocks.Transpose(_a[.., rows], destination, conjugate: true);
        else _a[rows, ..].CopyTo(destination);
    }
}
