namespace NumLinAlg;

/// <summary>
/// A first row of numbers may be a header: 0, 1, 2 from pandas, years, or percentages. It is refused when the writer of
/// this library cannot have made it and the rows below are unlike it. Otherwise it is data, with a note.
/// </summary>
internal static class FirstRowRule
{
    public static void Check(TableLayout layout, List<string> notes)
    {
        var (line, cells) = layout.Data.First();
        SampleCell[][] rows = [.. layout.Data.Skip(1).Select(row => row.Cells)];
        var below = rows.SelectMany(row => row);
        if (cells is [] || !below.Any()) return;
        bool decimals = below.All(cell => cell.IsNumber && cell.Separators > 0);
        bool marksWholeNumbers = below.Any(cell => cell.EndsInPointZero);
        if (cells is [{ Text: "0" }])
        {
            if (decimals || marksWholeNumbers) Note("it is the 0 that pandas writes above an unnamed column");
        }
        else if (cells.Length > 1 && SampleRow.CountFrom(0, cells))
        {
            bool square = layout.Shape.Sample.IsWhole && rows.Length + 1 == cells.Length;
            if (decimals && (!square || marksWholeNumbers))
                throw Doubt("the column numbers that pandas writes as a header");
            Note("it counts the columns as a pandas header does");
        }
        else if (AreYears(cells) && !rows.Any(row => row.All(cell => cell.IsYear)))
        {
            if (layout.HasLabels) throw Doubt("a header of years");
            Note("it looks like a header of years");
        }
        else if (cells.All(cell => cell.IsPercentage) && !below.Any(cell => cell.IsPercentage))
        {
            throw Doubt("a header of percentages");
        }

        void Note(string reason) => notes.Add(
            $"Read line {line} as data, although {reason}; " +
            $"{Wording.Option(nameof(MatrixReadOptions.Header))} can leave it out.");

        MatrixFormatException Doubt(string header) => MatrixFormatException.Ambiguous(
            line, $"{layout.Body[0].Text} may be data, or {header}", nameof(MatrixReadOptions.Header), true, false);
    }

    private static bool AreYears(SampleCell[] cells) => cells.Length > 1 && cells.All(cell => cell.IsYear) &&
        cells.Zip(cells.Skip(1)).All(pair => pair.First.Count != pair.Second.Count);
}
