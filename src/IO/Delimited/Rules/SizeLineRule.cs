namespace NumLinAlg;

/// <summary>
/// Programs in Fortran and C often write "rows columns", or the order, above the numbers. Such a line is taken for the
/// size when it is too short for a row. When it could be a row it is one, with a note.
/// </summary>
internal static class SizeLineRule
{
    /// <summary>Whether the row gives the size of a table of this width, and cannot belong to it.</summary>
    public static bool StandsApart(SampleRow row, int width) =>
        row is { Width: <= 2, First.Count: > 0 } && row.Width != width && row.Cells[^1].Count == width;

    /// <summary>Compares the first line with the size that was found.</summary>
    public static void Check(TableLayout layout, long rows, List<string> notes)
    {
        if (layout.SizeLine is { } size)
        {
            if (size.First.Count == rows) return;
            throw MatrixFormatException.Ambiguous(
                size.Line, $"{size.Text} seems to give the size, but {Wording.Count(rows, "row")} of numbers follow",
                nameof(MatrixReadOptions.SkipLines), (int)size.Line);
        }

        // One number above one other proves nothing.
        var first = layout.Body[0];
        if (rows < 3 || layout.HasLabels || first.Width > 2 || (layout.Header is not null && first.Width > 1)) return;
        long[] given = [.. first.Cells.Select(cell => (long)cell.Count).Order()];
        long[] found = first.Width == 1 ? [rows - 1] : [2, rows - 1];
        if (!given.SequenceEqual(found)) return;
        notes.Add(
            $"Read line {first.Line} as data, although it matches the size of what follows; " +
            $"{Wording.Option(nameof(MatrixReadOptions.SkipLines))} {first.Line} leaves it out.");
    }
}
