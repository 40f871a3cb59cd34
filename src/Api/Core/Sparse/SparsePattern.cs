namespace NumLinAlg;

/// <summary>
/// Where the entries of a sparse matrix lie: column j has the rows <c>Indices[Starts[j]..Starts[j + 1]]</c>. It is
/// never changed, so matrices with different values share one.
/// </summary>
internal sealed class SparsePattern(int rows, int[] starts, int[] indices)
{
    public int Rows { get; } = rows;

    public int Columns => Starts.Length - 1;

    public int[] Starts { get; } = starts;

    public int[] Indices { get; } = indices;

    public int Count => Starts[^1];

    /// <summary>The zeroed starts for a matrix of this shape, which is checked.</summary>
    public static int[] NewStarts(int rows, int columns)
    {
        if (rows < 0 || columns < 0)
            throw new ArgumentException($"A matrix cannot be {rows}×{columns}.", rows < 0 ? "rows" : "columns");
        return Math.Max(rows, columns) < Array.MaxLength
            ? new int[columns + 1]
            : throw new ArgumentException(
                $"A sparse matrix cannot be {rows}×{columns}: each side must be below {Array.MaxLength}.");
    }

    /// <summary>A number of entries that fits in one array.</summary>
    public static int CheckedCount(long count) => count <= Array.MaxLength
        ? (int)count
        : throw new ArgumentException(
            $"The sparse matrix would have {count} entries or more; an array holds at most {Array.MaxLength}.");

    /// <summary>Turns the length of each column j, held in <c>starts[j + 1]</c>, into the starts.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Accumulate(Span<int> starts)
    {
        for (int j = 1; j < starts.Length; j++) starts[j] = CheckedCount((long)starts[j - 1] + starts[j]);
    }

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<int> Column(int j) => Indices.AsSpan(Starts[j], Starts[j + 1] - Starts[j]);

    [MethodImpl(Jit.Inline)]
    public int Length(int j) => Starts[j + 1] - Starts[j];

    /// <summary>The starts of the transposed pattern.</summary>
    [MethodImpl(Jit.Optimize)]
    public int[] RowStarts()
    {
        int[] rowStarts = new int[Rows + 1];
        foreach (int i in Indices.AsSpan(0, Count)) rowStarts[i + 1]++;
        Accumulate(rowStarts);
        return rowStarts;
    }

    /// <summary>The transposed pattern, with every column in ascending order.</summary>
    [MethodImpl(Jit.Optimize)]
    public SparsePattern Transpose()
    {
        int[] rowStarts = RowStarts(), next = [.. rowStarts], columns = ResultArrays.Uninitialized<int>(Count);
        for (int j = 0; j < Columns; j++)
        {
            Cancellation.Poll(j);
            foreach (int i in Column(j)) columns[next[i]++] = j;
        }

        return new SparsePattern(Columns, rowStarts, columns);
    }

    public bool IsSameAs(SparsePattern other) =>
        ReferenceEquals(this, other)
        || (Rows == other.Rows && Starts.AsSpan().SequenceEqual(other.Starts)
            && Indices.AsSpan(0, Count).SequenceEqual(other.Indices.AsSpan(0, Count)));
}
