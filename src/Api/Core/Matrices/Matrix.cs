namespace NumLinAlg;

/// <summary>Makes matrices. Every method copies its data, except those named Wrap.</summary>
public static partial class Matrix
{
    internal static readonly Lock CopyOnWriteLock = new();

    /// <summary>A matrix of zeros, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">A size is negative, or the entries do not fit in one array.</exception>
    public static Matrix<T> Zeros<T>(int rows, int columns) where T : INumberBase<T>
    {
        var entries = new T[Require.Size(rows, columns)];
        if (!Scalar.IsFloating<T>()) Array.Fill(entries, T.Zero);
        return new Matrix<T>(entries, rows, columns, rows);
    }

    /// <summary>The n×n identity, in O(n²) operations.</summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static Matrix<T> Identity<T>(int n) where T : INumberBase<T> => Identity<T>(n, n);

    /// <summary>A matrix with ones on its main diagonal and zeros elsewhere, in O(mn) operations.</summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static Matrix<T> Identity<T>(int rows, int columns) where T : INumberBase<T>
    {
        var a = Zeros<T>(rows, columns);
        for (int i = 0; i < Math.Min(rows, columns); i++)
        {
            Cancellation.Poll(i);
            a[i, i] = T.One;
        }

        return a;
    }

    /// <summary>The square matrix with the given diagonal and zeros elsewhere, in O(n²) operations.</summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static Matrix<T> Diagonal<T>(ReadOnlySpan<T> diagonal) where T : INumberBase<T>
    {
        var a = Zeros<T>(diagonal.Length, diagonal.Length);
        for (int i = 0; i < diagonal.Length; i++) a[i, i] = diagonal[i];
        return a;
    }

    /// <summary>
    /// The matrix with entries <c>entry(i, j)</c>, evaluated column after column, in O(mn) operations.
    /// </summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static Matrix<T> Create<T>(int rows, int columns, Func<int, int, T> entry) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(entry);
        var a = Uninitialized<T>(rows, columns);
        var span = a.AsSpan();
        for (int j = 0; j < columns && rows > 0; j++)
        {
            Cancellation.Poll(j);
            var column = span.Column(j);
            for (int i = 0; i < column.Length; i++) column[i] = entry(i, j);
        }

        return a;
    }

    /// <summary>The matrix with the given rows, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">A row is null or the rows differ in length.</exception>
    public static Matrix<T> FromRows<T>(params T[][] rows) where T : INumberBase<T>
    {
        int columns = CommonLength(rows, "Row");
        return Create(rows.Length, columns, (i, j) => rows[i][j]);
    }

    /// <summary>The matrix with the given columns, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">A column is null or the columns differ in length.</exception>
    public static Matrix<T> FromColumns<T>(params T[][] columns) where T : INumberBase<T> =>
        Create(CommonLength(columns, "Column"), columns.Length, (i, j) => columns[j][i]);

    /// <summary>A copy of a two-dimensional array, whose first index is the row, in O(mn) operations.</summary>
    public static Matrix<T> From<T>(T[,] array) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(array);
        int top = array.GetLowerBound(0), left = array.GetLowerBound(1);
        return Create(array.GetLength(0), array.GetLength(1), (i, j) => array[top + i, left + j]);
    }

    /// <summary>A copy of a view, in O(mn) operations.</summary>
    public static Matrix<T> From<T>(ReadOnlyMatrixSpan<T> span) where T : INumberBase<T> =>
        new(span.ToArray(), span.Rows, span.Columns, span.Rows);

    /// <summary>A copy of entries listed column after column, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">There are not exactly rows × columns entries.</exception>
    public static Matrix<T> FromColumnMajor<T>(int rows, int columns, ReadOnlySpan<T> entries) where T : INumberBase<T>
    {
        RequireCount(rows, columns, entries.Length, nameof(entries));
        return new Matrix<T>(entries.ToArray(), rows, columns, rows);
    }

    /// <summary>A copy of entries listed row after row, in O(mn) operations.</summary>
    /// <inheritdoc cref="FromColumnMajor" path="/exception"/>
    public static Matrix<T> FromRowMajor<T>(int rows, int columns, ReadOnlySpan<T> entries) where T : INumberBase<T>
    {
        RequireCount(rows, columns, entries.Length, nameof(entries));
        var a = Uninitialized<T>(rows, columns);
        Blocks.Transpose(new ReadOnlyMatrixSpan<T>(entries, columns, rows), a.AsSpan(), conjugate: false);
        return a;
    }

    /// <summary>
    /// A matrix over the caller's memory, without a copy: entry (i, j) is <c>memory[i + j * leadingDimension]</c>.
    /// The leading dimension defaults to the number of rows.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is negative, the columns overlap or the memory is too short.
    /// </exception>
    public static Matrix<T> Wrap<T>(Memory<T> memory, int rows, int columns, int? leadingDimension = null)
        where T : INumberBase<T> => new(memory, rows, columns, leadingDimension ?? rows);

    /// <summary>A contiguous matrix whose every entry the caller will write.</summary>
    internal static Matrix<T> Uninitialized<T>(int rows, int columns) where T : INumberBase<T> =>
        new(ResultArrays.Uninitialized<T>(Require.Size(rows, columns)), rows, columns, rows);

    private static void RequireCount(int rows, int columns, int count, string name)
    {
        int needed = Require.Size(rows, columns);
        if (count != needed)
            throw new ArgumentException($"A {rows}×{columns} matrix has {needed} entries, not {count}.", name);
    }

    private static int CommonLength<T>(
        T[][] lines, string noun, [CallerArgumentExpression(nameof(lines))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(lines, name);
        for (int i = 0; i < lines.Length; i++)
        {
            if (lines[i] is null) throw new ArgumentException($"{noun} {i} is null.", name);
            if (lines[i].Length != lines[0].Length)
                throw new ArgumentException(
                    $"{noun} {i} has {lines[i].Length} entries, but the first has {lines[0].Length}.", name);
        }

        return lines.Length == 0 ? 0 : lines[0].Length;
    }
}
