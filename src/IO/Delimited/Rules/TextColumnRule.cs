namespace NumLinAlg;

/// <summary>A column after the first is no data if it holds text and no numbers, or is plainly an index.</summary>
internal static class TextColumnRule
{
    /// <summary>The positions, from 1 up, of the columns with some text and no number.</summary>
    public static HashSet<int> Find(List<SampleRow> rows)
    {
        int start = BodyStart(rows);
        SampleRow[] body = [.. rows.Skip(start).Where(row => row.Numbers > 0)];

        // In a lone row, text between numbers is as likely a slip.
        if (body is [] || (body is [_] && start == 0)) return [];
        int reached = body.Min(row => row.Width + row.TrailingBlanks);
        HashSet<int> columns = [.. body.SelectMany(row => PositionsIn(row, cell => cell.IsText))];
        if (columns.Count > 0) columns.ExceptWith(body.SelectMany(row => PositionsIn(row, cell => cell.IsNumber)));
        columns.RemoveWhere(j => j >= reached);
        return columns;

        static IEnumerable<int> PositionsIn(SampleRow row, Func<SampleCell, bool> test) =>
            Enumerable.Range(1, row.Width - 1).Where(j => test(row.Cells[j]));
    }

    /// <summary>
    /// The columns of row numbers that pandas leaves after the first: those that it names "Unnamed: 0", and the further
    /// levels of an index, which have no names.
    /// </summary>
    public static IEnumerable<int> FindInnerIndices(List<SampleRow> rows, int margin)
    {
        int start = BodyStart(rows);
        if (start == 0 || start == rows.Count || rows[start - 1].Width != rows[start].Width) return [];
        var header = rows[start - 1];
        int unnamed = header.LeadingBlanks;
        bool hasLevels = header.Width - unnamed >= 2 && header.Cells[unnamed..].All(cell => cell.IsName);
        return Enumerable.Range(0, header.Width).Where(j => j > margin && (header.Cells[j].NamesOldIndex ||
            (hasLevels && j < unnamed && rows.Skip(start).All(row => j < row.Width && row.Cells[j].Count >= 0))));
    }

    /// <summary>The first row with the usual count of numbers. Titles above it may have numbers anywhere.</summary>
    private static int BodyStart(List<SampleRow> rows)
    {
        int[] counts = [.. rows.Select(row => row.Numbers)];
        int usual = Enumerable.Reverse(counts).GroupBy(count => count).MaxBy(same => same.Sum())?.Key ?? 0;
        return usual == 0 ? rows.Count : Array.IndexOf(counts, usual);
    }
}
