namespace NumLinAlg;

/// <summary>The first rows of a table, split at one delimiter.</summary>
internal sealed class TableSample
{
    private const int MostRows = 500;

    public TableSample(TableWindow window, char delimiter, CommentRule? comments = null)
    {
        Delimiter = delimiter;
        using var source = new ByteSource(window.Bytes);
        var scanner = new CellScanner(source) { Delimiter = delimiter, Line = window.FirstLine };
        if (comments is not null) scanner.CommentIsRow = line => comments.IsRow(line, scanner.Line);
        try
        {
            while (Rows.Count < MostRows && scanner.NextRow()) AddRow(scanner);
            IsWhole = window.IsWhole && Rows.Count < MostRows;
        }
        catch (MatrixFormatException fault)
        {
            // A wrong delimiter or the end of the window can split a quoted cell; a real fault is met again in reading.
            Fault = fault;
        }

        TextColumns = TextColumnRule.Find(Rows);
    }

    public char Delimiter { get; }

    /// <summary>The rows that are not blank.</summary>
    public List<SampleRow> Rows { get; } = [];

    /// <summary>The positions of the columns, other than the very first, that hold text instead of numbers.</summary>
    public HashSet<int> TextColumns { get; }

    /// <summary>Whether the table has no other rows.</summary>
    public bool IsWhole { get; }

    /// <summary>What ended the sample early, if anything did.</summary>
    public MatrixFormatException? Fault { get; }

    private void AddRow(CellScanner scanner)
    {
        NumberStyle point = NumberStyle.Of(Delimiter, '.', true), comma = NumberStyle.Of(Delimiter, ',', true);
        var (line, text) = (scanner.Line, CellText.Quote(scanner.PeekLine()));
        List<SampleCell> cells = new(Rows is [.., var previous] ? previous.Width : 0);
        while (scanner.NextCell(out var cell))
        {
            var sampled = new SampleCell(cell, scanner.Quoted, point, comma);
            bool split = !sampled.IsNumber && scanner.SplitTouchingNumbers(ref cell);
            cells.Add(split ? new SampleCell(cell, quoted: false, point, comma) : sampled);
        }

        // A lone "" is how pandas writes a missing value in a single column.
        int width = cells is [{ IsQuoted: true }] ? 1 : cells.FindLastIndex(cell => !cell.IsBlank) + 1;
        if (width > 0) Rows.Add(new SampleRow(line, text, [.. cells.Take(width)], cells.Count - width));
    }
}
