namespace NumLinAlg;

/// <summary>A sparse matrix read from a file, with what the reader found, guessed and skipped on the way.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class SparseFileContents<T> where T : INumberBase<T>
{
    internal SparseFileContents(
        SparseMatrix<T> matrix, MatrixFileFormat format, MatrixField field, IReadOnlyList<string> notes)
    {
        Matrix = matrix;
        Format = format;
        Field = field;
        Notes = notes;
    }

    internal SparseFileContents(MatrixFileContents<T> dense)
        : this(dense.Matrix.ToSparse(), dense.Format, dense.Field, dense.Notes)
    {
    }

    /// <summary>The matrix.</summary>
    public SparseMatrix<T> Matrix { get; }

    /// <inheritdoc cref="MatrixFileContents{T}.Format"/>
    public MatrixFileFormat Format { get; }

    /// <inheritdoc cref="MatrixFileContents{T}.Field"/>
    public MatrixField Field { get; }

    /// <inheritdoc cref="MatrixFileContents{T}.Notes"/>
    public IReadOnlyList<string> Notes { get; }
}
