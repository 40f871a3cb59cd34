namespace NumLinAlg;

/// <summary>
/// Tells decimal points from decimal commas, and refuses a table in which 1,234 could be either number.
/// </summary>
internal static class DecimalGuess
{
    public static NumberStyle Style(TableLayout layout, char delimiter, MatrixReadOptions options, List<string> notes)
    {
        if (options.DecimalSeparator is { } given) return NumberStyle.Of(delimiter, given, grouped: true);
        if (delimiter == ',' && options.Delimiter is null) RefuseSplitDecimals(layout);

        var numbers =
            layout.Data.SelectMany(row => row.Cells.Where(c => c.IsNumber).Select(cell => (row.Line, Cell: cell)));
        var telling = numbers.Select(x => x.Cell).FirstOrDefault(cell => cell.FitsPoint != cell.FitsComma);
        char point = telling.FitsComma ? ',' : '.';
        if (!telling.IsNumber && numbers.FirstOrDefault(x => x.Cell.Separators > 0) is { Cell.IsNumber: true } doubtful)
            point = Settle(doubtful.Line, doubtful.Cell.HasComma, numbers.Select(x => x.Cell), delimiter);

        if (point == ',' && delimiter == ' ' && options.Delimiter is null &&
            layout.Data.All(row => row.Cells.Length == 1))
            throw CommaInDoubt(layout.FirstLine);

        // Only a number such as 1,234.5 proves grouping; 1,234 beside 0.5 may be a slip of the hand.
        bool grouped = numbers.Any(x => x.Cell.IsGrouped && (point == '.' ? x.Cell.FitsPoint : x.Cell.FitsComma));
        if (point == ',') notes.Add("Read commas as decimal separators.");
        if (grouped) notes.Add($"Read {(point == '.' ? "commas" : "points")} as thousands separators.");
        return NumberStyle.Of(delimiter, point, grouped);
    }

    /// <summary>Every separator in the sample has three digits after it.</summary>
    private static char Settle(long line, bool comma, IEnumerable<SampleCell> numbers, char delimiter)
    {
        // Semicolons delimit where points group thousands. Three decimals on every number are a fixed format.
        if (delimiter == ';' ? numbers.All(cell => cell.Separators > 0 && cell.HasComma == comma) : !comma)
            return comma ? ',' : '.';
        throw new MatrixFormatException(
            line, $"the {(comma ? "comma in a number like 1,234" : "point in a number like 1.234")} " +
            "may mark decimals or thousands", nameof(MatrixReadOptions.DecimalSeparator));
    }

    /// <summary>One column of decimal commas looks like two of whole numbers; a leading zero gives it away.</summary>
    private static void RefuseSplitDecimals(TableLayout layout)
    {
        if (layout.Header is not null || layout.HasLabels) return;
        if (!layout.Data.All(row => row.Cells is [{ Separators: 0, HasLeadingZero: false }, { Count: >= 0 }])) return;
        foreach (var (line, _) in layout.Data.Where(row => row.Cells[1].HasLeadingZero)) throw CommaInDoubt(line);
    }

    private static MatrixFormatException CommaInDoubt(long line) => new(
        line, "the comma may separate two columns, or mark the decimals of one",
        nameof(MatrixReadOptions.DecimalSeparator));
}
