namespace NumLinAlg;

/// <summary>
/// <see cref="Scaling"/> for sparse matrices with finite entries. A null list of exponents stands for zeros.
/// </summary>
internal static class SparseScaling
{
    /// <summary>The exponent given to a row or column that has no nonzero entry, until it is replaced by 0.</summary>
    private const int Empty = int.MinValue;

    /// <summary>The matrix with entry (i, j) divided by 2 to the power rows[i] + columns[j].</summary>
    [MethodImpl(Jit.Optimize)]
    public static SparseMatrix<T> Divide<T>(SparseMatrix<T> a, int[]? rows, int[]? columns) where T : INumberBase<T>
    {
        if (rows is null && columns is null) return a;
        var values = ResultArrays.Uninitialized<T>(a.NonZeros);
        for (int j = 0; j < a.Columns; j++)
        {
            for (int p = a.Pattern.Starts[j]; p < a.Pattern.Starts[j + 1]; p++)
                values[p] = Scalar.ScaleB(a.Entries[p], -(rows?[a.Pattern.Indices[p]] ?? 0) - (columns?[j] ?? 0));
        }

        return new SparseMatrix<T>(a.Pattern, values);
    }

    /// <summary>The checked matrix 2⁻ᵉ·A that lies in <see cref="SafeRange.Moderate{T}"/>.</summary>
    public static SparseMatrix<T> Moderate<T>(SparseMatrix<T> a, out int exponent) where T : INumberBase<T> =>
        IntoRange(a, SafeRange.Moderate<T>(), out exponent);

    /// <summary>The checked matrix 2⁻ᵉ·A that lies in a range.</summary>
    public static SparseMatrix<T> IntoRange<T>(SparseMatrix<T> a, SafeRange range, out int exponent)
        where T : INumberBase<T>
    {
        exponent = range.ExponentFor(SparseInput.RequireFinite(a));
        if (exponent == 0) return a;
        T[] values = [.. a.Entries];
        Vectors.ScaleB<T>(values, -exponent);
        return new SparseMatrix<T>(a.Pattern, values);
    }

    /// <summary>The record of a matrix that is about to be divided by these exponents.</summary>
    public static InputScale Record<T>(SparseMatrix<T> a, int[]? rows, int[]? columns) where T : INumberBase<T> =>
        new(rows, columns, Moderate(a, out int exponent).NormOne(), exponent);

    /// <summary>Exponents for both the rows and the columns, which bring a positive diagonal into a range.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int[]? RootExponents<T>(ReadOnlySpan<T> diagonal, SafeRange range) where T : INumberBase<T>
    {
        int[]? exponents = null;
        for (int k = 0; k < diagonal.Length; k++)
        {
            int half = range.ExponentFor(Scalar.MaxPart(diagonal[k])) / 2;
            if (half != 0) (exponents ??= new int[diagonal.Length])[k] = half;
        }

        return exponents;
    }

    /// <summary>
    /// The exponent of the largest entry of each row once the columns are divided; 0 for a row of zeros.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static int[] RowExponents<T>(SparseMatrix<T> a, int[]? columns) where T : INumberBase<T>
    {
        int[] rows = new int[a.Rows];
        rows.AsSpan().Fill(Empty);
        for (int j = 0; j < a.Columns; j++)
        {
            for (int p = a.Pattern.Starts[j]; p < a.Pattern.Starts[j + 1]; p++)
            {
                if (T.IsZero(a.Entries[p])) continue;
                ref int top = ref rows[a.Pattern.Indices[p]];
                top = Math.Max(top, Scalar.Exponent(a.Entries[p]) - (columns?[j] ?? 0));
            }
        }

        rows.AsSpan().Replace(Empty, 0);
        return rows;
    }

    /// <summary>
    /// The exponent of the largest entry of each column once the rows are divided; 0 for one of zeros.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static int[] ColumnExponents<T>(SparseMatrix<T> a, int[]? rows) where T : INumberBase<T>
    {
        int[] columns = new int[a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            int top = Empty;
            for (int p = a.Pattern.Starts[j]; p < a.Pattern.Starts[j + 1]; p++)
            {
                if (!T.IsZero(a.Entries[p]))
                    top = Math.Max(top, Scalar.Exponent(a.Entries[p]) - (rows?[a.Pattern.Indices[p]] ?? 0));
            }

            columns[j] = top == Empty ? 0 : top;
        }

        return columns;
    }
}
