namespace NumLinAlg;

/// <summary>
/// The sampled rows without their blank margin and their inner columns of text. What is left is a title or a header
/// perhaps, and then rows of numbers that may each start with a label.
/// </summary>
internal sealed class TableShape
{
    public TableShape(TableSample sample, MatrixReadOptions options)
    {
        Sample = sample;
        if (sample.Rows.Count == 0) throw sample.Fault ?? new MatrixFormatException(1, "the file holds no numbers");
        Margin = sample.Rows.Where(row => row.Numbers > 0 || row.Cells.Count(cell => !cell.IsBlank) > 1)
            .Select(row => row.LeadingBlanks).DefaultIfEmpty().Min();
        var indices = options.RowLabels is false ? [] : TextColumnRule.FindInnerIndices(sample.Rows, Margin);
        InnerLabels = [.. sample.TextColumns.Concat(indices).Where(column => column > Margin)];
        Rows = [.. sample.Rows.Select(Narrow)];
        Model = Rows.Where(row => row.IsClean).Reverse().GroupBy(row => (row.Width, row.First.IsNumber))
            .MaxBy(shape => shape.Sum(row => row.Numbers))?.First() ?? Rows[^1];
    }

    public TableSample Sample { get; }

    /// <summary>How many columns on the left are blank.</summary>
    public int Margin { get; }

    /// <summary>The positions of the columns after the first that hold text or row numbers.</summary>
    public SortedSet<int> InnerLabels { get; }

    public List<SampleRow> Rows { get; }

    /// <summary>A row of the commonest shape among those that are all numbers.</summary>
    public SampleRow Model { get; }

    public int Width => Model.Width;

    public bool ModelHasLabel => !Model.First.IsNumber && Width > 1;

    /// <summary>The row as it stands in the file.</summary>
    public SampleRow Whole(SampleRow row) => Sample.Rows.First(whole => whole.Line == row.Line);

    private SampleRow Narrow(SampleRow row)
    {
        if (row.Width <= Margin || (Margin == 0 && InnerLabels.Count == 0)) return row;
        int shift = LacksCorner(row) ? 1 : 0;
        SampleCell[] cells =
            [.. row.Cells.Where((_, j) => j >= Margin && !InnerLabels.Contains(j + shift))];
        int width = Math.Max(Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1, 1);
        int blanks = row.TrailingBlanks + cells.Length - width;
        return cells is [] ? row : row with { Cells = cells[..width], TrailingBlanks = blanks };
    }

    /// <summary>
    /// R gives its row names no cell in the header, so each name stands one place left of its column.
    /// </summary>
    private bool LacksCorner(SampleRow row)
    {
        var last = Sample.Rows[^1];
        return InnerLabels.Count > 0 && row.Width + row.TrailingBlanks == last.Width - 1 && row.Numbers == 0 &&
            !row.First.IsBlank && (Sample.Delimiter == ' ' || last.First.IsQuoted);
    }
}
