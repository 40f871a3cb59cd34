namespace NumLinAlg;

/// <summary>The names of a matrix's rows and of its columns. Either list may be empty.</summary>
internal sealed record Labels(IReadOnlyList<string> Rows, IReadOnlyList<string> Columns)
{
    public static Labels None { get; } = new([], []);

    public bool IsEmpty => Rows.Count == 0 && Columns.Count == 0;

    public Labels Transposed => new(Columns, Rows);
}
