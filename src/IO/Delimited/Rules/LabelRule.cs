namespace NumLinAlg;

/// <summary>
/// The first column holds labels if it has text and no numbers, if the header leaves it unnamed, or if it counts the
/// rows and is quoted or named as an index.
/// </summary>
internal static class LabelRule
{
    public static bool HasLabels(TableShape shape, SampleRow? header, List<SampleRow> body, MatrixReadOptions options)
    {
        if (shape.Width < 2) return false;
        SampleCell[] firsts = [.. body.Select(row => row.First)];
        if (firsts.Any(cell => cell.IsName && !cell.IsFormula) && !firsts.Any(cell => cell.IsNumber)) return true;
        if (header is { First.IsBlank: true } or { First.NamesOldIndex: true }) return true;

        bool counts = SampleRow.Count(firsts), headerIsShort = header?.Width == shape.Width - 1;
        if (firsts.All(cell => cell.IsQuoted) && !body.Any(row => row.Rest.Any(cell => cell.IsQuoted)))
            return counts || (headerIsShort && header!.First.IsQuoted);
        if (header is null) return false;
        if (!headerIsShort) return counts && header.First.NamesIndex;
        if (counts && (header.Numbers > 0 || options.Header is true)) return true;
        return NamesAllButIndex(shape, header, body);
    }

    /// <summary>
    /// A column that counts the rows under any other name may be data, such as x; so it is only noted.
    /// </summary>
    public static void NoteCountingColumn(TableLayout layout, List<string> notes)
    {
        int position = Enumerable.Range(0, layout.Roles.Length + 1).First(j => layout.RoleAt(j) == ColumnRole.Number);
        SampleCell[][] rows = [.. layout.Data.Select(row => row.Cells).Where(cells => cells.Length > 1)];
        if (rows is [] or [[{ Count: not 0 }, ..]]) return;
        bool counts = SampleRow.Count(rows.Select(cells => cells[0]));
        bool suspect = layout.Header is { } header
            ? counts || (!layout.HasLabels && (header.First.NamesIndex || header.First.Text is "date" or "Date"))
            : counts && rows.Length > 2 && rows.All(cells => cells.Skip(1).All(cell => cell.Separators > 0));
        if (!suspect) return;
        string option = layout.HasLabels ? nameof(MatrixReadOptions.Columns) : nameof(MatrixReadOptions.RowLabels);
        notes.Add(
            $"Read column {position + 1} as data, although it " +
            $"{(counts ? "counts the rows" : "is named as an index")}; " +
            $"{Wording.Option(option)} can leave it out.");
    }

    /// <summary>
    /// R and pandas print one name too few above row numbers. A title can have as many words by chance.
    /// </summary>
    private static bool NamesAllButIndex(TableShape shape, SampleRow header, List<SampleRow> body)
    {
        int[] firsts = [.. body.Select(row => row.First.Count)];
        if (header.TrailingBlanks > 0 || header.Line + 1 < body[0].Line) return false;
        bool likeNames = !header.SoundsLikeTitle && (header.Width > 1 || shape.Sample.Delimiter == ' ');
        if (SampleRow.Count(body.Select(row => row.First)))
        {
            if (likeNames && (body.Count > 1 || firsts[0] == 0)) return true;
            if (header.Width == 1 || (body.Count == 1 && !likeNames)) return false;
        }
        else
        {
            // Rows that were filtered or sorted keep their old numbers.
            bool mayBeIndex = body.Count > 1 && firsts.Min() >= 0 && firsts.Distinct().Count() == firsts.Length &&
                body.Any(row => row.Rest.Any(cell => cell.Separators > 0));
            if (!mayBeIndex || !likeNames) return false;
        }

        throw MatrixFormatException.Ambiguous(
            header.Line, $"{header.Text} may be a title, or the names of all columns but a first one of row numbers",
            nameof(MatrixReadOptions.RowLabels), true, false);
    }
}
