namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>The sum A + B, which stores every position that either does, in O(n + nonzeros) operations.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public static SparseMatrix<T> operator +(SparseMatrix<T> left, SparseMatrix<T> right) =>
        Add(left, right, subtract: false);

    /// <summary>The difference A − B, with the pattern and the cost of the sum.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public static SparseMatrix<T> operator -(SparseMatrix<T> left, SparseMatrix<T> right) =>
        Add(left, right, subtract: true);

    /// <summary>The negation −A, in O(nonzeros) operations.</summary>
    public static SparseMatrix<T> operator -(SparseMatrix<T> a) => MapStored(a, static x => -x);

    /// <summary>The multiple α·A, with the pattern of A, in O(nonzeros) operations.</summary>
    public static SparseMatrix<T> operator *(T factor, SparseMatrix<T> a) => MapStored(a, x => factor * x);

    /// <summary>The multiple A·α, with the pattern of A, in O(nonzeros) operations.</summary>
    public static SparseMatrix<T> operator *(SparseMatrix<T> a, T factor) => factor * a;

    /// <summary>Each stored entry divided by a number, in O(nonzeros) operations.</summary>
    public static SparseMatrix<T> operator /(SparseMatrix<T> a, T divisor) =>
        MapStored(a, x => Scalar.Quotient(x, divisor));

    /// <summary>diag(factors)·A, in O(nonzeros) operations.</summary>
    /// <exception cref="ArgumentException">There is not one factor for each row.</exception>
    public SparseMatrix<T> ScaleRows(ReadOnlySpan<T> factors)
    {
        if (factors.Length != Rows)
            Require.ThrowShapes("scale the rows with", Rows, Columns, factors.Length, 1, nameof(factors));
        var values = new T[NonZeros];
        for (int p = 0; p < values.Length; p++) values[p] = factors[Pattern.Indices[p]] * Entries[p];
        return new(Pattern, values);
    }

    /// <summary>A·diag(factors), in O(n + nonzeros) operations.</summary>
    /// <exception cref="ArgumentException">There is not one factor for each column.</exception>
    public SparseMatrix<T> ScaleColumns(ReadOnlySpan<T> factors)
    {
        if (factors.Length != Columns)
            Require.ThrowShapes("scale the columns with", Rows, Columns, factors.Length, 1, nameof(factors));
        var values = new T[NonZeros];
        for (int j = 0; j < Columns; j++)
        {
            for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++) values[p] = Entries[p] * factors[j];
        }

        return new(Pattern, values);
    }

    private static SparseMatrix<T> MapStored(SparseMatrix<T> a, Converter<T, T> map)
    {
        ArgumentNullException.ThrowIfNull(a);
        return new(a.Pattern, Array.ConvertAll(a.Entries, map));
    }

    [MethodImpl(Jit.Optimize)]
    private static SparseMatrix<T> Add(SparseMatrix<T> left, SparseMatrix<T> right, bool subtract)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.Rows != right.Rows || left.Columns != right.Columns)
            Require.ThrowShapes(
                subtract ? "subtract" : "add", left.Rows, left.Columns, right.Rows, right.Columns, nameof(right));

        var builder = new SparseBuilder<T>(left.Rows, left.Columns, Math.Max(left.NonZeros, right.NonZeros));
        for (int j = 0, p = 0, q = 0; j < left.Columns; j++)
        {
            int leftEnd = left.Pattern.Starts[j + 1], rightEnd = right.Pattern.Starts[j + 1];
            while (p < leftEnd || q < rightEnd)
            {
                int leftRow = p < leftEnd ? left.Pattern.Indices[p] : int.MaxValue;
                int rightRow = q < rightEnd ? right.Pattern.Indices[q] : int.MaxValue;
                T x = leftRow <= rightRow ? left.Entries[p++] : T.Zero;
                T y = rightRow <= leftRow ? right.Entries[q++] : T.Zero;
                builder.Add(Math.Min(leftRow, rightRow), subtract ? x - y : x + y);
            }

            builder.EndColumn();
        }

        return builder.ToMatrix();
    }
}
