namespace NumLinAlg;

/// <summary>A matrix that was read, as doubles unless its file is complex.</summary>
internal sealed record Input(
    Matrix<double>? Real, Matrix<Complex>? Complex, MatrixField Field, IEnumerable<string> Notes)
{
    public Labels Labels { get; init; } = Labels.None;

    /// <summary>A comma if the file shows that it was saved where commas mark decimals; otherwise null.</summary>
    public char? LocalDecimalSeparator { get; init; }

    public static Input Of<T>(MatrixFileContents<T> contents) where T : INumberBase<T>
    {
        // Spreadsheets delimit with semicolons where the comma is taken, even if no number needs it.
        bool commas = contents.DecimalSeparator == ',' ||
            (contents.Delimiter == ';' && Entries.Count(contents.Matrix, x => !T.IsInteger(x)) == 0);
        var a = contents.Matrix;
        return new(a as Matrix<double>, a as Matrix<Complex>, contents.Field, contents.Notes)
        {
            Labels = new(contents.RowLabels, contents.ColumnNames),
            LocalDecimalSeparator = commas ? ',' : null,
        };
    }

    public Matrix<Complex> ToComplex() => Complex ?? Real!.Convert<Complex>();
}

/// <summary>A sparse matrix that was read, as doubles unless its file is complex.</summary>
internal sealed record SparseFile(SparseMatrix<double>? Real, SparseMatrix<Complex>? Complex)
{
    public SparseMatrix<Complex> ToComplex() => Complex ?? Real!.Convert<Complex>();
}
