namespace NumLinAlg;

/// <summary>The delimiter is the one that makes the most numbers of the first rows.</summary>
internal static class DelimiterRule
{
    /// <summary>
    /// In order of preference: a comma may mark decimals and a space may pad, but the others only delimit.
    /// </summary>
    private const string Marks = "\t;|,";

    public static TableSample Choose(TableWindow window, MatrixReadOptions options)
    {
        if (options.Delimiter is { } given) return new TableSample(window, given);

        ReadOnlySpan<byte> text = window.Bytes;
        bool commasDelimit =
            options.DecimalSeparator != ',' || text.IndexOf("\","u8) >= 0 || text.IndexOf(",\""u8) >= 0;
        var marked = Marks.Where(mark => window.Bytes.Contains((byte)mark) && (mark != ',' || commasDelimit))
            .Select(mark => new TableSample(window, mark)).MaxBy(Score);
        var spaced = new TableSample(window, ' ');
        return marked is null || SpacesBeat(spaced, marked) ? spaced : marked;
    }

    /// <summary>
    /// The numbers in rows that hold nothing else. Blanks are let through, so that a table with gaps keeps its
    /// delimiter and is refused; at runs of spaces its gaps would vanish.
    /// </summary>
    private static (int Numbers, bool Splits) Score(TableSample sample) => (
        NumericRows(sample, allowText: true).Sum(row => row.Numbers),
        sample.Rows.Any(row => row.Width + row.TrailingBlanks > 1));

    private static IEnumerable<SampleRow> NumericRows(TableSample sample, bool allowText) =>
        sample.Rows.Where(row => row.Numbers > 0 && Enumerable.Range(1, row.Width - 1).All(
            j => row.Cells[j].IsNumber || row.Cells[j].IsBlank || (allowText && sample.TextColumns.Contains(j))));

    /// <summary>Spaces also find numbers inside titles and labels, which must not decide for them.</summary>
    private static bool SpacesBeat(TableSample spaced, TableSample marked)
    {
        int toBeat = Score(marked).Numbers;
        if (toBeat == 0) return Score(spaced).Numbers > 0;

        SampleRow[] rows = [.. NumericRows(spaced, allowText: false)
            .Where(row => row.First.IsNumber || !row.First.Text.Contains(marked.Delimiter))];
        if (marked.Delimiter is ',' or ';') return rows.Sum(row => row.Numbers) > toBeat;

        bool titled = rows is [{ First.IsName: true } first, var second, ..] &&
            first.Line < NumericRows(marked, allowText: true).First().Line &&
            (first.Width != second.Width || second.First.IsNumber);
        if (titled) rows = rows[1..];
        return rows.Sum(row => row.Numbers) > toBeat && !CutCells(rows, marked);
    }

    /// <summary>Whether spaces find more numbers than tabs or bars only by cutting cells like 1 234 or Run 7.</summary>
    private static bool CutCells(SampleRow[] spaced, TableSample marked)
    {
        var whole = NumericRows(marked, allowText: true)
            .Where(row => row.Width > 1 && !row.Rest.Any(cell => cell.IsBlank))
            .ToDictionary(row => row.Line);
        if (!spaced.All(row => whole.GetValueOrDefault(row.Line)?.First.IsNumber == row.First.IsNumber)) return false;
        if (spaced.Any(row => whole[row.Line].Width != whole[spaced[0].Line].Width)) return false;
        if (spaced.Any(row => row.Width != spaced[0].Width || !row.First.IsNumber)) return true;
        throw SpaceInDoubt(spaced[0].Line, marked.Delimiter);
    }

    public static MatrixFormatException SpaceInDoubt(long line, char delimiter) => MatrixFormatException.Ambiguous(
        line, "the space in a number like 1 234 may group thousands, or separate two numbers",
        nameof(MatrixReadOptions.Delimiter), delimiter, ' ');
}
