namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>The Kronecker product A ⊗ B, whose block (i, j) is aᵢⱼ·B, in one operation for each entry.</summary>
    /// <exception cref="ArgumentException">The entries do not fit in one array.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> Kronecker<T>(this Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        var result = Matrix.Uninitialized<T>(
            Require.Side((long)a.Rows * b.Rows), Require.Side((long)a.Columns * b.Columns));
        for (int j = 0; j < result.Columns && result.Rows > 0; j++)
        {
            Cancellation.Poll(j);
            var factors = a.AsReadOnlySpan().Column(j / b.Columns);
            var source = b.AsReadOnlySpan().Column(j % b.Columns);
            var target = result.AsSpan().Column(j);
            for (int i = 0, top = 0; i < factors.Length; i++, top += b.Rows)
                EntrywiseKernels.Combine(BinaryOperation.Multiply, source, factors[i], target.Slice(top, b.Rows));
        }

        return result;
    }

    /// <summary>
    /// A copy with another shape and the same entries, read and written column after column as in MATLAB, in O(mn)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentException">A size is negative, or the number of entries would change.</exception>
    public static Matrix<T> Reshape<T>(this Matrix<T> a, int rows, int columns) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (rows < 0 || columns < 0 || (long)rows * columns != (long)a.Rows * a.Columns)
            Require.ThrowShapes("reshape between", a.Rows, a.Columns, rows, columns, nameof(rows));
        return new Matrix<T>(a.ToColumnMajor(), rows, columns, rows);
    }

    /// <summary>A copy of the entries, column after column: vec(A). It takes O(mn) operations.</summary>
    public static T[] ToColumnMajor<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.AsReadOnlySpan().ToArray();
    }

    /// <summary>
    /// A copy of the entries in the given rows and columns, which may come in any order and repeat. It takes time
    /// proportional to the size of the result.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">An index lies outside the matrix.</exception>
    public static Matrix<T> Submatrix<T>(this Matrix<T> a, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        foreach (int row in rows) RequireIndex(a, "Row", row, a.Rows - 1, nameof(rows));
        foreach (int column in columns) RequireIndex(a, "Column", column, a.Columns - 1, nameof(columns));
        var result = Matrix.Uninitialized<T>(rows.Length, columns.Length);
        for (int j = 0; j < columns.Length; j++)
        {
            var source = a.AsReadOnlySpan().Column(columns[j]);
            var target = result.AsSpan().Column(j);
            for (int i = 0; i < rows.Length; i++) target[i] = source[rows[i]];
        }

        return result;
    }

    /// <summary>A copy without one row, in O(mn) operations.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row lies outside the matrix.</exception>
    public static Matrix<T> RemoveRow<T>(this Matrix<T> a, int row) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        RequireIndex(a, "Row", row, a.Rows - 1, nameof(row));
        return Matrix.VerticalConcat(a[..row, ..], a[(row + 1).., ..]);
    }

    /// <summary>A copy without one column, in O(mn) operations.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The column lies outside the matrix.</exception>
    public static Matrix<T> RemoveColumn<T>(this Matrix<T> a, int column) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        RequireIndex(a, "Column", column, a.Columns - 1, nameof(column));
        return Matrix.HorizontalConcat(a[.., ..column], a[.., (column + 1)..]);
    }

    /// <summary>
    /// A copy with x as a new row at the given index, which may be <c>a.Rows</c> to append it. It takes O(mn)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or above the number of rows.</exception>
    /// <exception cref="ArgumentException">x does not have an entry for each column.</exception>
    public static Matrix<T> InsertRow<T>(this Matrix<T> a, int row, ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        RequireIndex(a, "Row", row, a.Rows, nameof(row));
        if (x.Length != a.Columns) Require.ThrowShapes("insert a row with", a.Rows, a.Columns, 1, x.Length, nameof(x));
        return Matrix.VerticalConcat(a[..row, ..], x.ToRowMatrix(), a[row.., ..]);
    }

    /// <summary>
    /// A copy with x as a new column at the given index, which may be <c>a.Columns</c> to append it. It takes O(mn)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or above the number of columns.</exception>
    /// <exception cref="ArgumentException">x does not have an entry for each row.</exception>
    public static Matrix<T> InsertColumn<T>(this Matrix<T> a, int column, ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        RequireIndex(a, "Column", column, a.Columns, nameof(column));
        if (x.Length != a.Rows) Require.ThrowShapes("insert a column with", a.Rows, a.Columns, x.Length, 1, nameof(x));
        return Matrix.HorizontalConcat(a[.., ..column], x.ToColumnMatrix(), a[.., column..]);
    }

    /// <summary>A copy of the entries on and above one diagonal, with zeros below it, in O(mn) operations.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="offset">0 for the main diagonal, 1 for the one above it, −1 for the one below, and so on.</param>
    public static Matrix<T> UpperTriangle<T>(this Matrix<T> a, int offset = 0) where T : INumberBase<T>
    {
        var result = Matrix.From<T>(a);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            int kept = (int)Math.Clamp((long)j - offset + 1, 0, a.Rows);
            result.AsSpan().Column(j)[kept..].Fill(T.Zero);
        }

        return result;
    }

    /// <summary>A copy of the entries on and below one diagonal, with zeros above it, in O(mn) operations.</summary>
    /// <inheritdoc cref="UpperTriangle" path="/param"/>
    public static Matrix<T> LowerTriangle<T>(this Matrix<T> a, int offset = 0) where T : INumberBase<T>
    {
        var result = Matrix.From<T>(a);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            int cleared = (int)Math.Clamp((long)j - offset, 0, a.Rows);
            result.AsSpan().Column(j)[..cleared].Fill(T.Zero);
        }

        return result;
    }

    private static void RequireIndex<T>(Matrix<T> a, string noun, int index, int last, string name)
        where T : INumberBase<T>
    {
        if (index < 0 || index > last)
            throw new ArgumentOutOfRangeException(name, $"{noun} {index} lies outside a {a.Rows}×{a.Columns} matrix.");
    }
}
