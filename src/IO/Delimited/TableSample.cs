namespace NumLinAlg;

/// <summary>The first rows of a table, split at the delimiter that makes the most numbers of them.</summary>
internal sealed class TableSample
{
    private const int ShortWindow = 1 << 15, LongWindow = 1 << 21;
    private const int LeastLines = 8, MostRows = 500;

    /// <summary>
    /// In order of preference: a comma may mark decimals and a space may pad, but the others only delimit.
    /// </summary>
    private const string Candidates = "\t;|, ";

    private TableSample(ReadOnlySpan<byte> window, long firstLine, char delimiter, bool isWhole)
    {
        Delimiter = delimiter;
        using var source = new ByteSource(window);
        var scanner = new CellScanner(source) { Delimiter = delimiter, Line = firstLine };
        try
        {
            while (Rows.Count < MostRows && scanner.NextRow()) AddRow(scanner);
            IsWhole = isWhole && Rows.Count < MostRows;
        }
        catch (MatrixFormatException fault)
        {
            // A wrong delimiter or the end of the window can split a quoted cell; a real fault is met again in reading.
            Fault = fault;
        }
    }

    public char Delimiter { get; }

    /// <summary>The rows that are not blank.</summary>
    public List<SampleRow> Rows { get; } = [];

    /// <summary>Whether the table has no other rows.</summary>
    public bool IsWhole { get; }

    /// <summary>What ended the sample early, if anything did.</summary>
    public MatrixFormatException? Fault { get; }

    /// <summary>Looks ahead of the scanner without moving it.</summary>
    public static TableSample Take(CellScanner scanner, char? delimiter, char? decimalSeparator)
    {
        var window = Window(scanner.Source, out bool isWhole);
        if (delimiter is { } given) return new TableSample(window, scanner.Line, given, isWhole);

        bool commasDelimit = decimalSeparator != ',' || window.IndexOf("\","u8) >= 0 || window.IndexOf(",\""u8) >= 0;
        TableSample? best = null;
        foreach (char candidate in Candidates)
        {
            if (candidate != ' ' && (!window.Contains((byte)candidate) || (candidate == ',' && !commasDelimit)))
                continue;
            var sample = new TableSample(window, scanner.Line, candidate, isWhole);
            if (best is null || sample.Beats(best)) best = sample;
        }

        return best!;
    }

    private static ReadOnlySpan<byte> Window(ByteSource source, out bool isWhole)
    {
        for (int length = ShortWindow; ; length *= 2)
        {
            var window = source.Peek(length + 1);
            isWhole = window.Length <= length;
            if (isWhole) return window;
            window = window[..length];
            int lines = Math.Max(window.Count((byte)'\n'), window.Count((byte)'\r'));
            if (lines < LeastLines && length < LongWindow) continue;
            int end = lines > 1 ? window.LastIndexOfAny("\r\n"u8) : window.LastIndexOfAny(",;|\t "u8);
            return end < 0 ? window : window[..end];
        }
    }

    /// <summary>
    /// The numbers in rows that hold nothing else. Blanks are let through, so that a table with gaps keeps its
    /// delimiter and is refused; at runs of spaces its gaps would vanish.
    /// </summary>
    private (int Numbers, bool Splits) Score() => (
        NumericRows().Sum(row => row.Numbers),
        Delimiter != ' ' && Rows.Any(row => row.Width + row.TrailingBlanks > 1));

    private IEnumerable<SampleRow> NumericRows() =>
        Rows.Where(row => row.Numbers > 0 && row.Rest.All(cell => cell.IsNumber || cell.IsBlank));

    private bool Beats(TableSample other)
    {
        if (Score().CompareTo(other.Score()) <= 0) return false;
        if (Delimiter != ' ' || other.Delimiter != '\t' || !other.NumericRows().Any()) return true;

        // Only spaces find a number in a title like Table 1, which must not decide for them.
        SampleRow[] spaced = [.. NumericRows()];
        bool titled = spaced is [{ First.IsName: true } first, var second, ..] &&
            first.Line < other.NumericRows().First().Line && (first.Width != second.Width || second.First.IsNumber);
        if (titled) spaced = spaced[1..];
        return spaced.Sum(row => row.Numbers) > other.Score().Numbers && !CutCells(spaced, other);
    }

    /// <summary>Whether runs of spaces find more numbers than tabs only by cutting cells like 1 234 or Run 7.</summary>
    private static bool CutCells(SampleRow[] spaced, TableSample other)
    {
        var tabbed = other.NumericRows().Where(row => row.Width > 1 && !row.Rest.Any(cell => cell.IsBlank))
            .ToDictionary(row => row.Line);
        if (!spaced.All(row => tabbed.GetValueOrDefault(row.Line)?.First.IsNumber == row.First.IsNumber)) return false;
        if (spaced.Any(row => tabbed[row.Line].Width != tabbed[spaced[0].Line].Width)) return false;
        if (spaced.Any(row => row.Width != spaced[0].Width || !row.First.IsNumber)) return true;
        throw new MatrixFormatException(
            spaced[0].Line, "the space in a number like 1 234 may group thousands, or separate two numbers",
            nameof(MatrixReadOptions.Delimiter));
    }

    private void AddRow(CellScanner scanner)
    {
        NumberStyle point = NumberStyle.Of(Delimiter, '.', true), comma = NumberStyle.Of(Delimiter, ',', true);
        var (line, text) = (scanner.Line, CellText.Quote(scanner.PeekLine()));
        List<SampleCell> cells = [];
        bool namesIndex = false;
        while (scanner.NextCell(out var cell))
        {
            if (cells.Count == 0)
                namesIndex =
                    CellText.Decode(cell).ToLowerInvariant() is "index" or "id" or "row" or "#" or "unnamed: 0";
            cells.Add(new SampleCell(cell, scanner.Quoted, point, comma));
        }

        // A lone "" is how pandas writes a missing value in a single column.
        int width = cells is [{ IsQuoted: true }] ? 1 : cells.FindLastIndex(cell => !cell.IsBlank) + 1;
        if (width > 0)
            Rows.Add(new SampleRow(line, text, [.. cells[..width]], cells.Count - width) { NamesIndex = namesIndex });
    }
}
