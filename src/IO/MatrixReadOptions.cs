namespace NumLinAlg;

/// <summary>Limits for reading a matrix, and overrides for each guess. Null leaves a matter to the reader.</summary>
public sealed record MatrixReadOptions
{
    /// <summary>A sparse matrix may have more rows or columns than entries by this part of the limit.</summary>
    private const int EmptySideDivisor = 10;

    /// <summary>The format; by default it is told from the content.</summary>
    public MatrixFileFormat? Format { get; init; }

    /// <summary>
    /// The most entries (rows × columns) to accept: 100 million by default. Checked before allocating. For a sparse
    /// matrix it limits the entries listed, and a side may pass twice their number by a tenth of the limit.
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

    /// <summary>The sheet, array or variable to read, from a file that has several.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// The columns to read, in this order. Each item is a name in the header or else a position such as "3", "2-5" or
    /// "4-", counted from 1 with any labels included, as messages count. A table's other columns may hold anything.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// Whether to pass over a row of empty cells among the numbers, instead of refusing it as missing values.
    /// </summary>
    public bool SkipEmptyRows { get; init; }

    /// <summary>
    /// '.' or ',': the decimal separator to assume only where the text allows both, such as that of a related file.
    /// </summary>
    public char? LikelyDecimalSeparator { get; init; }

    /// <summary>The most entries that may be gathered.</summary>
    internal long EntryLimit => Math.Min(MaxEntries, Array.MaxLength);

    internal static MatrixFormatException TooManyBytes(long limit) =>
        new(null, $"the content is over the limit of {limit} bytes", nameof(MaxBytes));

    internal void Validate(string name)
    {
        Marks.Validate(null, null, LikelyDecimalSeparator, name);
        if (Columns is [] || Columns?.Contains(null) is true)
            throw new ArgumentException("Columns must list at least one column, and no null.", name);
        Marks.Validate(Format, Delimiter, DecimalSeparator, name);
        if (MaxEntries < 0 || MaxBytes < 0 || SkipLines < 0)
        {
            throw new ArgumentException(
                $"MaxEntries ({MaxEntries}), MaxBytes ({MaxBytes}) and SkipLines ({SkipLines}) must be 0 or more.",
                name);
        }
    }

    /// <summary>Refuses a declared shape that is over the limit. A side counts even when the other is zero.</summary>
    /// <remarks>Where the file lists its entries, their count tells whether it could be read as sparse.</remarks>
    internal void RequireSize(BigInteger rows, BigInteger columns, long? line, BigInteger? listed = null)
    {
        var entries = BigInteger.Max(rows, 1) * BigInteger.Max(columns, 1);
        if (entries <= Math.Max(EntryLimit, 1) && rows * columns <= MaxEntries) return;
        var refusal = TooLarge($"a {rows}×{columns} matrix", line);
        throw new MatrixFormatException(line, refusal.Cause, refusal.Option)
        {
            NeedsSparse = listed is { } count && FitsSparse(rows, columns, count),
        };
    }

    internal void RequireSparseSize(BigInteger rows, BigInteger columns, BigInteger listed, long? line)
    {
        if (!FitsSparse(rows, columns, listed))
            throw TooLarge($"a {rows}×{columns} matrix that lists {listed}", line);
    }

    internal MatrixFormatException TooLarge(string what, long? line) => MaxEntries < Array.MaxLength
        ? new(line, $"{what} is over the limit of {MaxEntries} entries", nameof(MaxEntries))
        : new(line, $"{what} is over the limit of {Array.MaxLength} entries that an array can hold");

    /// <summary>Each column takes memory even when it is empty, so a tiny file must not claim very many.</summary>
    private bool FitsSparse(BigInteger rows, BigInteger columns, BigInteger listed) => listed <= EntryLimit &&
        BigInteger.Max(rows, columns) is var side && side < Array.MaxLength &&
        side <= 2 * listed + MaxEntries / EmptySideDivisor;
}
