namespace NumLinAlg;

/// <summary>A view of matrices of one shape that lie one after another, each by columns.</summary>
internal readonly ref struct Items<T>(Span<T> entries, int rows, int columns)
{
    public Span<T> Entries { get; } = entries;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    /// <summary>The number of entries of one item.</summary>
    public int Size => Rows * Columns;
}
