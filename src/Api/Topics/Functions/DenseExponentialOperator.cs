namespace NumLinAlg;

/// <summary>A finite, dense square matrix, as <see cref="ExponentialAction{T}"/> sees it.</summary>
internal sealed class DenseExponentialOperator<T>(Matrix<T> a) : IExponentialOperator<T> where T : INumberBase<T>
{
    private T _shift = T.Zero;
    private Matrix<T>? _shifted;

    public int Order => a.Rows;

    public T MeanOfDiagonal => a.Diagonal().Aggregate(T.Zero, (sum, entry) => sum + Scalar.Divide(entry, a.Rows));

    public double ShiftedNorm(T shift)
    {
        double norm = 0;
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.AsReadOnlySpan().Column(j);
            double offDiagonal = Vectors.SumAbs(column[..j]) + Vectors.SumAbs(column[(j + 1)..]);
            norm = Math.Max(norm, offDiagonal + Scalar.Abs(column[j] - shift));
        }

        return norm;
    }

    public void ApplyShifted(T shift, ReadOnlySpan<T> x, Span<T> result, bool adjoint)
    {
        if (shift != _shift)
        {
            (_shift, _shifted) = (shift, a.Clone());
            for (int k = 0; k < a.Rows; k++) _shifted[k, k] -= shift;
        }

        var form = adjoint ? Transposition.ConjugateTranspose : Transposition.None;
        Kernels.Multiply<T>(T.One, _shifted ?? a, form, x, T.Zero, result);
    }
}
