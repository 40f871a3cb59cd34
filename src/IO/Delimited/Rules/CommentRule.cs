namespace NumLinAlg;

/// <summary>
/// A line that starts with #, % or // is a comment, unless the rows have labels and it is shaped like one of them, as
/// "# of bolts,12,8" is.
/// </summary>
/// <param name="delimiter">What separates the cells.</param>
/// <param name="width">The cells in a row.</param>
/// <param name="numbers">How many of them, after the first, are numbers.</param>
/// <param name="headerLine">The line of the header, above which no row can stand; or 0.</param>
internal sealed class CommentRule(char delimiter, int width, int numbers, long headerLine)
{
    private readonly NumberStyle _point = NumberStyle.Of(delimiter, '.', grouped: true);
    private readonly NumberStyle _comma = NumberStyle.Of(delimiter, ',', grouped: true);

    public static CommentRule For(TableLayout layout) =>
        new(layout.Delimiter, layout.Width, layout.Shape.Width - 1, layout.Header?.Line ?? 0);

    public static CommentRule Under(SampleRow header, char delimiter) =>
        new(delimiter, header.Width, header.Width - 1, header.Line);

    /// <summary>Whether a line is shaped like a row. Of a very long one, only the start is seen.</summary>
    public bool IsRow(ReadOnlySpan<byte> text, long line)
    {
        if (line < headerLine || numbers == 0 || text[0] == '`') return false;
        if (delimiter == ' ' && text is [_, (byte)' ' or (byte)'\t', ..]) return false;
        int cells = 0, filled = 0, found = 0;
        ReadOnlySpan<byte> separators = delimiter == ' ' ? " \t"u8 : [(byte)delimiter];
        foreach (var range in text.SplitAny(separators))
        {
            var cell = text[range].Trim(" \t\""u8);
            if (cell.IsEmpty && delimiter == ' ') continue;
            if (cells++ > 0 && IsNumber(cell)) found++;
            if (!cell.IsEmpty) filled = cells;
        }

        // The last cell seen of a long line may be cut.
        if (text.Length == CellScanner.Lookahead) return found > 0 && found >= cells - (width - numbers) - 1;
        return found == numbers && filled <= width;
    }

    private bool IsNumber(ReadOnlySpan<byte> cell)
    {
        if (!Ascii.IsValid(cell)) cell = CellText.ToAscii(cell);
        return NumberSyntax.IsNumber(cell, _point) || NumberSyntax.IsNumber(cell, _comma);
    }
}
