namespace NumLinAlg;

/// <summary>A dense matrix as an operator.</summary>
internal sealed class DenseOperator<T>(Matrix<T> a) : ILinearOperator<T> where T : INumberBase<T>
{
    public int Rows => a.Rows;

    public int Columns => a.Columns;

    public int BlockWidth => Tuning.DenseKrylovBlock;

    public void Multiply(ReadOnlyMatrixSpan<T> x, MatrixSpan<T> y, bool adjoint)
    {
        var form = adjoint ? Transposition.ConjugateTranspose : Transposition.None;
        Kernels.Multiply<T>(T.One, a, form, x, Transposition.None, T.Zero, y);
    }
}
