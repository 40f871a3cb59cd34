namespace NumLinAlg;

/// <summary>Makes batches of matrices. Every method copies its data, except <see cref="Wrap"/>.</summary>
public static class MatrixBatch
{
    /// <summary>
    /// A copy of matrices that lie one after another, each listed column after column, in time proportional to the
    /// number of entries.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is negative, or there are not exactly count × rows × columns entries.
    /// </exception>
    public static MatrixBatch<T> FromColumnMajor<T>(int count, int rows, int columns, ReadOnlySpan<T> entries)
        where T : INumberBase<T>
    {
        RequireLength(count, rows, columns, entries.Length, nameof(entries));
        var batch = Uninitialized<T>(count, rows, columns);
        entries.CopyTo(batch.Items(0, count).Entries);
        return batch;
    }

    /// <summary>
    /// A copy of matrices that lie one after another, each listed row after row, as in a three-dimensional array of C#
    /// or NumPy. It takes time proportional to the number of entries.
    /// </summary>
    /// <inheritdoc cref="FromColumnMajor" path="/exception"/>
    public static MatrixBatch<T> FromRowMajor<T>(int count, int rows, int columns, ReadOnlySpan<T> entries)
        where T : INumberBase<T>
    {
        RequireLength(count, rows, columns, entries.Length, nameof(entries));
        var batch = Uninitialized<T>(count, rows, columns);
        for (int k = 0; k < count; k++)
        {
            var transposed = new ReadOnlyMatrixSpan<T>(entries[(k * rows * columns)..], columns, rows);
            Blocks.Transpose(transposed, batch.ItemSpan(k), conjugate: false);
        }

        return batch;
    }

    /// <summary>
    /// A copy of matrices of one shape. With none, the shape is 0×0. It takes time proportional to the number of
    /// entries.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A matrix is null, the shapes differ, or the entries do not fit in one array.
    /// </exception>
    public static MatrixBatch<T> From<T>(params IReadOnlyList<Matrix<T>> items) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(items);
        var (rows, columns) = items is [{ } first, ..] ? (first.Rows, first.Columns) : (0, 0);
        var batch = Uninitialized<T>(items.Count, rows, columns);
        for (int k = 0; k < items.Count; k++)
        {
            var item = items[k] ?? throw new ArgumentException($"Item {k} is null.", nameof(items));
            if (item.Rows != rows || item.Columns != columns)
                throw new ArgumentException(
                    $"Item {k} is {item.Rows}×{item.Columns}, but the first is {rows}×{columns}.", nameof(items));
            item.AsReadOnlySpan().CopyTo(batch.ItemSpan(k));
        }

        return batch;
    }

    /// <summary>
    /// A batch over the caller's memory, without a copy, laid out as for <see cref="FromColumnMajor"/>. The batch never
    /// writes to that memory, and sees what the caller writes to it between calls.
    /// </summary>
    /// <inheritdoc cref="FromColumnMajor" path="/exception"/>
    public static MatrixBatch<T> Wrap<T>(Memory<T> memory, int count, int rows, int columns) where T : INumberBase<T>
    {
        RequireLength(count, rows, columns, memory.Length, nameof(memory));
        return new(memory, count, rows, columns);
    }

    /// <summary>A batch whose every entry the caller will write.</summary>
    internal static MatrixBatch<T> Uninitialized<T>(int count, int rows, int columns) where T : INumberBase<T>
    {
        long length = Length(count, rows, columns);
        if (length > Array.MaxLength)
            throw new ArgumentException(
                $"A batch of {count} {rows}×{columns} matrices has {length} entries; " +
                $"an array holds at most {Array.MaxLength}.");
        return new(ResultArrays.Uninitialized<T>((int)length), count, rows, columns);
    }

    private static long Length(int count, int rows, int columns) => count >= 0
        ? (long)count * Require.Size(rows, columns)
        : throw new ArgumentException($"A batch cannot have {count} items.", nameof(count));

    private static void RequireLength(int count, int rows, int columns, int given, string name)
    {
        long needed = Length(count, rows, columns);
        if (given != needed)
            throw new ArgumentException(
                $"A batch of {count} {rows}×{columns} matrices has {needed} entries, not {given}.", name);
    }
}
