namespace NumLinAlg;

/// <summary>How to write a matrix. Null leaves a matter to the file's extension.</summary>
public sealed record MatrixWriteOptions
{
    /// <summary>The format; Matrix Market when there is no extension to tell it from.</summary>
    public MatrixFileFormat? Format { get; init; }

    /// <summary>Whether to compress with gzip; by default, when the name ends in .gz.</summary>
    public bool? Compress { get; init; }

    /// <summary>
    /// For delimited text: ',', ';', '\t', '|', ':' or ' '. By default a tab for .tsv and .tab, a space for .txt and
    /// .dat, and otherwise a comma, or a semicolon with decimal commas.
    /// </summary>
    public char? Delimiter { get; init; }

    /// <summary>For delimited text: '.' (the default) or ','.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>For Matrix Market: list only the nonzero entries, in coordinate form.</summary>
    public bool Coordinate { get; init; }

    /// <summary>For the text formats: lines to put above the numbers as comments.</summary>
    public string? Comment { get; init; }

    /// <summary>
    /// For delimited text: a name for each column, written as a header. A name that a spreadsheet would take for a
    /// formula, a number or a date gets an apostrophe before it, which the reader takes off.
    /// </summary>
    public IReadOnlyList<string>? ColumnNames { get; init; }

    /// <summary>
    /// For delimited text: a label for each row, written as a first column and kept as text likewise.
    /// </summary>
    public IReadOnlyList<string>? RowLabels { get; init; }

    internal void RequireLabelsFit(int rows, int columns, string name)
    {
        Require(ColumnNames, columns, nameof(ColumnNames), "columns");
        Require(RowLabels, rows, nameof(RowLabels), "rows");

        void Require(IReadOnlyList<string>? labels, int count, string property, string side)
        {
            if (labels is null or []) return;
            if (Format is not MatrixFileFormat.Delimited)
                throw new ArgumentException($"Only delimited text can hold {property}.", name);
            if (labels.Count != count)
                throw new ArgumentException($"There are {labels.Count} {property} for {count} {side}.", name);
            if (labels.Contains(null)) throw new ArgumentException($"One of the {property} is null.", name);
        }
    }
}
