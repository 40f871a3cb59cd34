namespace NumLinAlg;

/// <summary>
/// Makes sparse matrices of <see cref="double"/>, <see cref="float"/> or <see cref="Complex"/>. Input is copied. Time
/// and memory follow the number of entries and of columns.
/// </summary>
public static class SparseMatrix
{
    /// <summary>A matrix with no stored entries, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">A size is negative.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SparseMatrix<T> Zeros<T>(int rows, int columns) where T : INumberBase<T> =>
        new(new SparsePattern(rows, SparsePattern.NewStarts(rows, columns), []), []);

    /// <summary>The identity of order n, in O(n) operations.</summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static SparseMatrix<T> Identity<T>(int n) where T : INumberBase<T> =>
        FromDiagonals<T>(n, n, [0], [T.One]);

    /// <summary>The square matrix with this diagonal, in O(n) operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SparseMatrix<T> Diagonal<T>(ReadOnlySpan<T> diagonal) where T : INumberBase<T> =>
        FromDiagonals(diagonal.Length, diagonal.Length, [0], diagonal.ToArray());

    /// <summary>
    /// The matrix with <c>values[k]</c> at [<c>rowIndices[k]</c>, <c>columnIndices[k]</c>]. The entries may come in any
    /// order, and those at the same position add up. It takes O(m + n + nonzeros) operations, and a sort of any column
    /// that is out of order.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is negative, the three lengths differ, or an entry lies outside the matrix.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    [MethodImpl(Jit.Optimize)]
    public static SparseMatrix<T> FromTriplets<T>(
        int rows, int columns, ReadOnlySpan<int> rowIndices, ReadOnlySpan<int> columnIndices, ReadOnlySpan<T> values)
        where T : INumberBase<T>
    {
        Require.Floating<T>();
        if (rowIndices.Length != values.Length || columnIndices.Length != values.Length)
            throw new ArgumentException(
                $"There are {rowIndices.Length} row indices, {columnIndices.Length} column indices and " +
                $"{values.Length} values; the three must be equally many.", nameof(values));
        int[] starts = SparsePattern.NewStarts(rows, columns);
        for (int k = 0; k < values.Length; k++)
        {
            int i = rowIndices[k], j = columnIndices[k];
            if ((uint)i >= (uint)rows) throw Outside(k, i, j, rows, columns, nameof(rowIndices));
            if ((uint)j >= (uint)columns) throw Outside(k, i, j, rows, columns, nameof(columnIndices));
            starts[j + 1]++;
        }

        // Filling each column moves its start to its end.
        SparsePattern.Accumulate(starts);
        int[] byColumn = ResultArrays.Uninitialized<int>(values.Length);
        for (int k = 0; k < values.Length; k++) byColumn[starts[columnIndices[k]]++] = k;

        var builder = new SparseBuilder<T>(rows, columns, values.Length);
        for (int j = 0, p = 0; j < columns; j++)
        {
            for (; p < starts[j]; p++) builder.Add(rowIndices[byColumn[p]], values[byColumn[p]]);
            builder.SortAndEndColumn();
        }

        return builder.ToMatrix();
    }

    /// <summary>
    /// The matrix whose column j has the entries from <c>columnStarts[j]</c> to just before <c>columnStarts[j + 1]</c>
    /// (the CSC format). Within a column they may come in any order, and those in the same row add up. It takes
    /// O(m + n + nonzeros) operations, and a sort of any column that is out of order.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is negative, the starts do not rise from 0 to the number of values, or an index is out of range.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SparseMatrix<T> FromCompressedColumns<T>(
        int rows, int columns, ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices, ReadOnlySpan<T> values)
        where T : INumberBase<T> =>
        FromTriplets(
            rows, columns, rowIndices, Expand(columnStarts, columns, rowIndices.Length, values.Length), values);

    /// <summary>
    /// The matrix whose row i has the entries from <c>rowStarts[i]</c> to just before <c>rowStarts[i + 1]</c> (the CSR
    /// format). Within a row they may come in any order, and those in the same column add up. It takes
    /// O(m + n + nonzeros) operations, and a sort of any column that is out of order.
    /// </summary>
    /// <inheritdoc cref="FromCompressedColumns" path="/exception"/>
    public static SparseMatrix<T> FromCompressedRows<T>(
        int rows, int columns, ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columnIndices, ReadOnlySpan<T> values)
        where T : INumberBase<T> =>
        FromTriplets(
            rows, columns, Expand(rowStarts, rows, columnIndices.Length, values.Length), columnIndices, values);

    /// <summary>
    /// The matrix with the given diagonals. <c>FromDiagonals(n, n, [-1, 0, 1], [-1.0], [2.0], [-1.0])</c> is
    /// tridiagonal. Diagonals with the same offset add up. It takes O(m + n + nonzeros) operations.
    /// </summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="offsets">Column minus row for each diagonal: 0 is the main one, and 1 lies above it.</param>
    /// <param name="diagonals">For each offset, all its entries from the top left, or one value to repeat.</param>
    /// <exception cref="ArgumentException">
    /// A size is negative, or there are not as many diagonals as offsets, or one has the wrong length.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SparseMatrix<T> FromDiagonals<T>(
        int rows, int columns, ReadOnlySpan<int> offsets, params T[][] diagonals) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(diagonals);
        if (offsets.Length != diagonals.Length)
            throw new ArgumentException(
                $"There are {offsets.Length} offsets but {diagonals.Length} diagonals.", nameof(diagonals));
        long count = 0;
        for (int d = 0; d < offsets.Length; d++)
        {
            long offset = offsets[d];
            long length = Math.Max(Math.Min(rows + Math.Min(offset, 0), columns - Math.Max(offset, 0)), 0);
            ArgumentNullException.ThrowIfNull(diagonals[d], nameof(diagonals));
            if (diagonals[d].Length != length && diagonals[d].Length != 1)
                throw new ArgumentException(
                    $"Diagonal {offset} of a {rows}×{columns} matrix has {length} entries, not {diagonals[d].Length}.",
                    nameof(diagonals));
            count += length;
        }

        var builder = new SparseBuilder<T>(rows, columns, SparsePattern.CheckedCount(count));
        for (int j = 0; j < columns; j++)
        {
            for (int d = offsets.Length - 1; d >= 0; d--)
            {
                long i = (long)j - offsets[d];
                if (i < 0 || i >= rows) continue;
                builder.Add((int)i, diagonals[d][diagonals[d].Length == 1 ? 0 : Math.Min(i, j)]);
            }

            builder.SortAndEndColumn();
        }

        return builder.ToMatrix();
    }

    /// <summary>Checks the starts of so many compressed rows or columns, and gives each entry its own index.</summary>
    private static int[] Expand(
        ReadOnlySpan<int> starts, int lines, int indices, int values,
        [CallerArgumentExpression(nameof(starts))] string? name = null)
    {
        if (lines < 0) throw new ArgumentException($"A matrix cannot have a side of {lines}.");
        if (indices != values)
            throw new ArgumentException($"There are {indices} indices but {values} values.", nameof(values));
        if (starts.Length != lines + 1L)
            throw new ArgumentException($"{name} must have {lines + 1L} entries, not {starts.Length}.", name);
        if (starts[0] != 0) throw new ArgumentException($"{name}[0] must be 0, not {starts[0]}.", name);
        if (starts[lines] != values)
            throw new ArgumentException(
                $"{name}[{lines}] must be the number of values, {values}, not {starts[lines]}.", name);

        int[] expanded = new int[values];
        for (int k = 1; k <= lines; k++)
        {
            if (starts[k] < starts[k - 1] || starts[k] > values)
                throw new ArgumentException(
                    $"{name}[{k}] must be from {starts[k - 1]} to {values}, not {starts[k]}.", name);
            expanded.AsSpan(starts[k - 1]..starts[k]).Fill(k - 1);
        }

        return expanded;
    }

    private static ArgumentException Outside(int entry, int row, int column, int rows, int columns, string name) =>
        new($"Entry {entry} is at [{row}, {column}], outside a {rows}×{columns} matrix. Indices start at 0.", name);
}
