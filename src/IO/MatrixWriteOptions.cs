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
}
