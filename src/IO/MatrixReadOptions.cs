namespace NumLinAlg;

/// <summary>Limits for reading a matrix, and overrides for each guess. Null leaves a matter to the reader.</summary>
public sealed record MatrixReadOptions
{
    /// <summary>The format; by default it is told from the content.</summary>
    public MatrixFileFormat? Format { get; init; }

    /// <summary>
    /// The most entries (rows × columns) to accept: 100 million by default. Checked before allocating.
    /// </summary>
    public long MaxEntries { get; init; } = 100_000_000;

    /// <summary>The most bytes to read, counted after decompression: 4 GiB by default.</summary>
    public long MaxBytes { get; init; } = 4L << 30;

    /// <summary>What separates cells: ',', ';', '\t', '|', ':', or ' ' for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>'.' or ','. In delimited text the other mark may then group thousands.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>Whether a row of column names stands above the numbers. With false, every row is data.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether the first column holds labels.</summary>
    public bool? RowLabels { get; init; }

    /// <summary>How many lines of text to pass over before anything else, blank lines and comments included.</summary>
    public int SkipLines { get; init; }

    /// <summary>
    /// The encoding of text with no byte-order mark. By default it is UTF-8, or Windows-1252 where that is not valid.
    /// </summary>
    public Encoding? Encoding { get; init; }

    internal void Validate(string name)
    {
        Marks.Validate(Format, Delimiter, DecimalSeparator, name);
        if (MaxEntries < 0 || MaxBytes < 0 || SkipLines < 0)
        {
            throw new ArgumentException(
                $"MaxEntries ({MaxEntries}), MaxBytes ({MaxBytes}) and SkipLines ({SkipLines}) must be 0 or more.",
                name);
        }
    }

    /// <summary>Refuses a declared shape that is over the limit. A side counts even when the other is zero.</summary>
    internal void RequireSize(BigInteger rows, BigInteger columns, long? line)
    {
        var entries = BigInteger.Max(rows, 1) * BigInteger.Max(columns, 1);
        if (entries > Math.Min(Math.Max(MaxEntries, 1), Array.MaxLength) || rows * columns > MaxEntries)
            throw TooLarge($"a {rows}×{columns} matrix", line);
    }

    internal MatrixFormatException TooLarge(string what, long? line) => MaxEntries < Array.MaxLength
        ? new(line, $"{what} is over the limit of {MaxEntries} entries", nameof(MaxEntries))
        : new(line, $"{what} is over the limit of {Array.MaxLength} entries that an array can hold");
}
