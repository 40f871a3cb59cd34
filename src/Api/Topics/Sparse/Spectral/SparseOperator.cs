namespace NumLinAlg;

/// <summary>A sparse matrix, as the Krylov iterations see it.</summary>
internal sealed class SparseOperator<T>(SparseMatrix<T> a) : ILinearOperator<T> where T : INumberBase<T>
{
    public int Rows => a.Rows;

    public int Columns => a.Columns;

    public void Multiply(ReadOnlyMatrixSpan<T> x, MatrixSpan<T> y, bool adjoint) =>
        a.MultiplyInto(x, adjoint ? Transposition.ConjugateTranspose : Transposition.None, y);
}
