using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>
/// Divides row i of each column by 2^exponents[i], and the whole column by a further power of two that keeps it in
/// range. The two act as one, so nothing overflows or underflows on the way.
/// </summary>
internal sealed class RowScaling<T> where T : INumberBase<T>
{
    private readonly int[]? _exponents;
    private readonly T[]? _factors;

    /// <param name="exponents">One for each row, or null for zeros.</param>
    public RowScaling(int[]? exponents)
    {
        _exponents = exponents;
        if (exponents is not null && exponents.All(static e => Math.Abs(e) < Scalar.MaxExponent<T>()))
            _factors = Array.ConvertAll(exponents, static e => Scalar.ScaleB(T.One, -e));
    }

    /// <summary>
    /// Writes the scaled copy of a finite column, with its largest part brought into the range, and returns the
    /// exponent of the further divisor.
    /// </summary>
    public int Apply(ReadOnlySpan<T> column, Span<T> result, SafeRange range)
    {
        if (_exponents is null) column.CopyTo(result);
        else if (_factors is not null) TensorPrimitives.Multiply(column, _factors, result);
        else return ApplyByExponents(column, result, range);

        double largest = Vectors.MaxPart<T>(result);
        if (_exponents is not null && (!double.IsFinite(largest) || Math.ILogB(largest) < -Scalar.MaxExponent<T>() / 8))
            return ApplyByExponents(column, result, range);
        int shift = range.ExponentFor(largest);
        Vectors.ScaleB(result, -shift);
        return shift;
    }

    /// <summary>The scaled copy of a finite matrix, and the exponent of the further divisor of each column.</summary>
    public Matrix<T> Apply(ReadOnlyMatrixSpan<T> a, SafeRange range, out int[] shifts)
    {
        var result = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        shifts = new int[a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            if (j % 64 == 63) Cancellation.ThrowIfRequested();
            shifts[j] = Apply(a.Column(j), result.AsSpan().Column(j), range);
        }

        return result;
    }

    private int ApplyByExponents(ReadOnlySpan<T> column, Span<T> result, SafeRange range)
    {
        int shift = Scaling.TopExponent(column, _exponents) is { } top ? range.Excess(top) : 0;
        for (int i = 0; i < column.Length; i++) result[i] = Scalar.ScaleB(column[i], -_exponents![i] - shift);
        return shift;
    }
}
