namespace NumLinAlg;

/// <summary>A matrix read from a file, with what the reader found, guessed and skipped on the way.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class MatrixFileContents<T> where T : INumberBase<T>
{
    internal MatrixFileContents(Matrix<T> matrix, MatrixFileFormat format, MatrixField field, List<string> notes)
    {
        Matrix = matrix;
        Format = format;
        Field = field;
        Notes = notes.AsReadOnly();
    }

    /// <summary>The matrix, which is the caller's to keep and change.</summary>
    public Matrix<T> Matrix { get; }

    /// <summary>The format of the file.</summary>
    public MatrixFileFormat Format { get; }

    /// <summary>The kind of number in the file, whatever <typeparamref name="T"/> is.</summary>
    public MatrixField Field { get; }

    /// <summary>What separated the cells of delimited text, with ' ' for runs of spaces; otherwise null.</summary>
    public char? Delimiter { get; internal init; }

    /// <summary>The decimal separator of delimited text; otherwise null.</summary>
    public char? DecimalSeparator { get; internal init; }

    /// <summary>The name of each column, or none when there was no header.</summary>
    public IReadOnlyList<string> ColumnNames { get; internal init; } = [];

    /// <summary>The label of each row, or none when there were no labels.</summary>
    public IReadOnlyList<string> RowLabels { get; internal init; } = [];

    /// <summary>
    /// A sentence for each thing skipped or guessed, apart from plain comments. For people to read.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }
}
