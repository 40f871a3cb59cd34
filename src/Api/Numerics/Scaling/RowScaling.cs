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
    /// Writes the scaled copy of a finite column, with the exponent of its largest part brought between
    /// <paramref name="least"/> and <paramref name="most"/>, and returns the exponent of the further divisor.
    /// </summary>
    public int Apply(ReadOnlySpan<T> column, Span<T> result, int least, int most)
    {
        if (_exponents is null) column.CopyTo(result);
        else if (_factors is not null) TensorPrimitives.Multiply(column, _factors, result);
        else return ApplyByExponents(column, result, least, most);

        double largest = Vectors.MaxPart<T>(result);
        if (_exponents is not null && (!double.IsFinite(largest) || Math.ILogB(largest) < -Scalar.MaxExponent<T>() / 8))
            return ApplyByExponents(column, result, least, most);
        int shift = largest == 0 ? 0 : Math.ILogB(largest) - Math.Clamp(Math.ILogB(largest), least, most);
        Vectors.ScaleB(result, -shift);
        return shift;
    }

    /// <summary>The scaled copy of a finite matrix, and the exponent of the further divisor of each column.</summary>
    public Matrix<T> Apply(ReadOnlyMatrixSpan<T> a, int least, int most, out int[] shifts)
    {
        var result = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        shifts = new int[a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            if (j % 64 == 63) Cancellation.ThrowIfRequested();
            shifts[j] = Apply(a.Column(j), result.AsSpan().Column(j), least, most);
        }

        return result;
    }

    private int ApplyByExponents(ReadOnlySpan<T> column, Span<T> result, int least, int most)
    {
        int top = int.MinValue;
        for (int i = 0; i < column.Length; i++)
        {
            if (!T.IsZero(column[i])) top = Math.Max(top, Scalar.Exponent(column[i]) - _exponents![i]);
        }

        int shift = top == int.MinValue ? 0 : top - Math.Clamp(top, least, most);
        for (int i = 0; i < column.Length; i++) result[i] = Scalar.ScaleB(column[i], -_exponents![i] - shift);
        return shift;
    }
}
