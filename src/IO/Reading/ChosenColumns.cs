namespace NumLinAlg;

/// <summary>Takes columns by position from a format that has no names for them, once it is read whole.</summary>
internal sealed class ChosenColumns<T>(IMatrixReader<T> reader, IReadOnlyList<string> wanted, MatrixReadOptions options)
    : IMatrixReader<T> where T : INumberBase<T>
{
    public MatrixFileContents<T> Read()
    {
        var whole = reader.Read();
        int[] columns = ColumnChoice.Resolve(wanted, [], whole.Matrix.Columns);
        options.RequireSize(whole.Matrix.Rows, columns.Length, line: null);
        return new(ColumnChoice.Gather(whole.Matrix, columns), whole.Format, whole.Field, [.. whole.Notes]);
    }

    public SparseFileContents<T> ReadSparse()
    {
        var whole = reader.ReadSparse();
        int[] columns = ColumnChoice.Resolve(wanted, [], whole.Matrix.Columns);
        var chosen = whole.Matrix.Submatrix([.. Enumerable.Range(0, whole.Matrix.Rows)], columns);
        return new(chosen, whole.Format, whole.Field, whole.Notes);
    }
}
