namespace NumLinAlg;

/// <summary>
/// The decimal separator is the one that numbers like 0.5 or 0,5 show. A table in which 1,234 could be either number,
/// or 1,5 one number or two, is refused unless its header settles that.
/// </summary>
internal static class DecimalRule
{
    public static NumberStyle Style(TableLayout layout, MatrixReadOptions options, List<string> notes)
    {
        char delimiter = layout.Delimiter;
        var cells = layout.WholeBody.SelectMany(NumbersOf);
        if (cells.Any(cell => cell.IsSpaced)) notes.Add("Read spaces inside numbers as thousands separators.");
        if (options.DecimalSeparator is { } given) return NumberStyle.Of(delimiter, given, grouped: true);
        if (delimiter == ',' && options.Delimiter is null) RefuseSplitDecimals(layout);

        var telling = cells.FirstOrDefault(cell => cell.FitsPoint != cell.FitsComma);
        char point = telling is { FitsComma: true } ? ',' : '.';
        if (telling is null && cells.FirstOrDefault(cell => cell.Separators > 0) is { } doubtful)
        {
            long line = layout.WholeBody.First(row => row.Cells.Contains(doubtful)).Line;
            point = Settle(line, doubtful.HasComma, cells, delimiter, options.LikelyDecimalSeparator);
        }

        bool oneColumn = layout.Data.All(row => row.Cells.Length == 1);
        bool settled = options.Delimiter is not null || options.LikelyDecimalSeparator == ',';
        if (point == ',' && delimiter == ' ' && oneColumn && !settled)
            throw CommaInDoubt(layout.FirstLine);

        // Only a number such as 1,234.5 proves grouping; 1,234 beside 0.5 may be a slip of the hand.
        bool grouped = cells.Any(cell => cell.IsGrouped && (point == '.' ? cell.FitsPoint : cell.FitsComma));
        if (point == ',') notes.Add($"Read commas as decimal separators{OtherReading(layout, cells)}.");
        if (grouped) notes.Add($"Read {(point == '.' ? "commas" : "points")} as thousands separators.");
        return NumberStyle.Of(delimiter, point, grouped);

        IEnumerable<SampleCell> NumbersOf(SampleRow row) =>
            row.Cells.Where((cell, j) => cell.IsNumber && layout.RoleAt(j) == ColumnRole.Number);
    }

    /// <summary>Whether rows like 1,5 that were split at the comma are one column of decimals after all.</summary>
    public static bool IsOneColumn(TableSample sample, MatrixReadOptions options)
    {
        if (sample.Delimiter != ',' || options.Delimiter is not null || options.DecimalSeparator is not null)
            return false;
        int start = sample.Rows.FindIndex(row => row.First.IsNumber);
        if (start < 0 || sample.Rows[..start].Any(row => row.Width + row.TrailingBlanks > 1)) return false;
        var rows = sample.Rows[start..];
        if (!rows.All(MayBeOneNumber) || rows.All(row => row.Width == 1)) return false;
        if (options.LikelyDecimalSeparator is { } likely) return likely == ',';
        if (start == 0 || sample.Rows[start - 1] is not { First.IsName: true } above) return false;

        // A whole number has no comma, and no count starts with a zero.
        if (rows.Any(row => row.Width == 1 || row.Cells[1].HasLeadingZero)) return true;
        if (above.Line + 1 < rows[0].Line || above.First.Text is [.., ':' or '=']) return false;

        // R and pandas write decimals of varying length, and drop the zeros at their end.
        string[] decimals = [.. rows.Select(row => row.Cells[1].Text)];
        bool likeDecimals = !decimals.Any(digits => digits is [_, .., '0']) &&
            (above.First.IsQuoted || decimals.Any(digits => digits.Length > 1));
        string beforeUnit = above.First.Text.Split('(', '[')[0].Trim();
        bool isOneWord = beforeUnit.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-');
        bool likeName = isOneWord && !above.SoundsLikeTitle;
        if (likeDecimals == likeName) return likeName;

        // Told that there is a header, the reader takes the first row of two cells for it.
        return options.Header is true && !likeDecimals ? false : throw CommaInDoubt(rows[0].Line);
    }

    private static bool MayBeOneNumber(SampleRow row) =>
        row is { Width: <= 2, TrailingBlanks: 0 } &&
        row.Cells.All(cell => cell is { IsNumber: true, IsQuoted: false, Separators: 0 }) &&
        (row.Width == 1 || (!row.Text.Contains(", ", StringComparison.Ordinal) &&
            new SampleCell($"{row.First.Text},{row.Cells[1].Text}", ';').FitsComma));

    /// <summary>Every separator in the sample has three digits after it.</summary>
    private static char Settle(long line, bool comma, IEnumerable<SampleCell> numbers, char delimiter, char? likely)
    {
        // Semicolons delimit where points group thousands. Three decimals on every number are a fixed format.
        char mark = comma ? ',' : '.';
        bool fixedFormat = numbers.All(cell => cell.Separators > 0 && cell.HasComma == comma);
        if (mark == likely || (delimiter == ';' ? fixedFormat : !comma)) return mark;
        throw MatrixFormatException.Ambiguous(
            line, $"the {(comma ? "comma in a number like 1,234" : "point in a number like 1.234")} " +
            "may mark decimals or thousands", nameof(MatrixReadOptions.DecimalSeparator), '.', ',');
    }

    /// <summary>One column of decimal commas looks like two of whole numbers; a leading zero gives it away.</summary>
    private static void RefuseSplitDecimals(TableLayout layout)
    {
        if (layout.Header is not null || layout.HasLabels) return;
        if (!layout.Body.All(row => row is { Width: 2, First.HasLeadingZero: false })) return;
        if (!layout.Body.All(row => MayBeOneNumber(row with { TrailingBlanks = 0 })))
            return;
        if (layout.Body.Find(row => row.Cells[1].HasLeadingZero) is { } telling) throw CommaInDoubt(telling.Line);
    }

    /// <summary>The lone line 1,2;3,4 is also a matrix in MATLAB.</summary>
    private static string OtherReading(TableLayout layout, IEnumerable<SampleCell> cells) =>
        layout is { Delimiter: ';', Shape.Rows.Count: 1 } && cells.Count() > 1 && cells.All(cell => cell.HasComma)
            ? ", which makes one row; for rows that semicolons end, put [ ] around the line"
            : "";

    private static MatrixFormatException CommaInDoubt(long line) => MatrixFormatException.Ambiguous(
        line, "the comma may separate two columns, or mark the decimals of one",
        nameof(MatrixReadOptions.DecimalSeparator), '.', ',');
}
