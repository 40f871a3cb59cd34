namespace NumLinAlg;

/// <summary>A list of entries that has been read whole, to become a dense or a sparse matrix.</summary>
internal sealed class StoredTriplets<T>(
    Triplets<T> entries, MatrixFileFormat format, MatrixField field, List<string> notes, MatrixReadOptions options)
    : IMatrixReader<T> where T : INumberBase<T>
{
    public MatrixFileContents<T> Read()
    {
        options.RequireSize(entries.Rows, entries.Columns, line: null, listed: entries.Count);
        return new(entries.ToMatrix(), format, field, notes);
    }

    public SparseFileContents<T> ReadSparse()
    {
        options.RequireSparseSize(entries.Rows, entries.Columns, entries.Count, line: null);
        return new(entries.ToSparse(), format, field, notes);
    }
}
