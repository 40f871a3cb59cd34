namespace NumLinAlg;

/// <summary>A finite sparse matrix, as the iterations that need only its products see it.</summary>
internal sealed class SparseOperator<T>(SparseMatrix<T> a) : ILinearOperator<T>, IExponentialOperator<T>
    where T : INumberBase<T>
{
    public int Rows => a.Rows;

    public int Columns => a.Columns;

    public int Order => a.Rows;

    public T MeanOfDiagonal => a.Diagonal().Aggregate(T.Zero, (sum, entry) => sum + Scalar.Divide(entry, a.Rows));

    public double ShiftedNorm(T shift) => (a - (shift * SparseMatrix.Identity<T>(a.Rows))).NormOne();

    public void Multiply(ReadOnlyMatrixSpan<T> x, MatrixSpan<T> y, bool adjoint) => a.MultiplyInto(x, Form(adjoint), y);

    public void ApplyShifted(T shift, ReadOnlySpan<T> x, Span<T> result, bool adjoint)
    {
        a.MultiplyInto(x, Form(adjoint), result);
        Vectors.AddScaled(adjoint ? -Scalar.Conjugate(shift) : -shift, x, result);
    }

    private static Transposition Form(bool adjoint) => adjoint ? Transposition.ConjugateTranspose : Transposition.None;
}
