namespace NumLinAlg;

/// <summary>Words the faults that reading a table meets, each with the option that may settle it.</summary>
internal sealed class TableFaults(TableLayout layout, CellScanner scanner)
{
    /// <summary>The count of numbers in the first row, once it is read.</summary>
    public int FirstCount { get; set; }

    /// <summary>The column of the first blank after the numbers of the first row, or 0.</summary>
    public int FirstGap { get; set; }

    private bool InFirstRow => scanner.Line <= layout.FirstLine;

    private int FirstColumn => layout.Shape.Margin + 1;

    public static MatrixFormatException EmptyCell(long line, int column) =>
        new(line, $"the cell in column {column} is empty");

    /// <summary>An empty first cell of the first row may be the corner of a header.</summary>
    public MatrixFormatException EmptyCell(int column) => InFirstRow && column == FirstColumn && layout.Header is null
        ? Hinted(EmptyCell(scanner.Line, column).Cause, nameof(MatrixReadOptions.Header), true)
        : EmptyCell(scanner.Line, column);

    public MatrixFormatException TooFewCells(int cells) =>
        new(
            scanner.Line,
            $"the row is ragged: it has {Wording.Count(cells, "cell")}, but the table has {layout.Width}");

    public MatrixFormatException Ragged(int count, int gap, long rowsBefore)
    {
        if ((count <= FirstCount || rowsBefore == 0) && gap > 0) return EmptyCell(gap);
        if (count > FirstCount && FirstGap > 0) return EmptyCell(layout.FirstLine, FirstGap);
        if (count == 0 && rowsBefore == 0)
            return Hinted("the row has a label but no numbers", nameof(MatrixReadOptions.RowLabels), false);

        string cause = $"the row is ragged: it has {Wording.Count(count, "number")}, " +
            $"but the first, on line {layout.FirstLine}, has {FirstCount}";
        if (layout.Delimiter == ',' && Math.Max(count, FirstCount) == 2)
            return Hinted(cause, nameof(MatrixReadOptions.DecimalSeparator), ',');
        return rowsBefore == 1 && layout.Header is null ? SkipFirstRow(cause) : new(scanner.Line, cause);
    }

    public MatrixFormatException NotANumber(ReadOnlySpan<byte> text, int column)
    {
        string cause = $"{CellText.Quote(text)} in column {column} is not a number";
        var cell = new SampleCell(CellText.Decode(text), layout.Delimiter);
        if (cell.IsNumber)
        {
            return Hinted(
                $"{cause} with '{layout.Style.Point}' for decimals", nameof(MatrixReadOptions.DecimalSeparator),
                cell.FitsPoint && cell.FitsComma ? ['.', ','] : [cell.FitsPoint ? '.' : ',']);
        }

        // To leave out a formula or Fortran's stars would hide a value.
        bool isValue = (cell.IsFormula && cell.Text is not ("i" or "pi")) || cell.Text.StartsWith('*');
        if (isValue) return new(scanner.Line, cause);
        bool leftmost = column == FirstColumn;
        bool mayBeLabel = leftmost && cell.Separators == 0 && layout.Body.All(row => row.First.Separators == 0);
        if (mayBeLabel && layout.Body.All(row => row.IsClean && !row.First.IsNumber))
            return Hinted(cause, nameof(MatrixReadOptions.RowLabels), true);
        bool isMeantAsNumber = cell.Text.StartsWith('#') || cell.Text.Any(char.IsAsciiDigit);
        if (!isMeantAsNumber && HasNoNumbers(column - 1))
            return new(scanner.Line, cause, nameof(MatrixReadOptions.Columns));
        if (InFirstRow && layout.Header is null) return InFirstRowOf(cause);
        if (!leftmost || FirstCount == 1 || cell.IsSpoilt) return new(scanner.Line, cause);
        if (!scanner.NextCell(out var next) || !NumberSyntax.IsNumber(next, layout.Style))
            return new(scanner.Line, $"{cause}; among the rows of numbers, a line of text must start with #");
        return mayBeLabel ? Hinted(cause, nameof(MatrixReadOptions.RowLabels), true) : new(scanner.Line, cause);
    }

    /// <summary>Whether the column has no number in rows that do have some, so that it may be no data at all.</summary>
    private bool HasNoNumbers(int position) => layout.Chosen is null && layout.Body.Count > 1 &&
        layout.WholeBody.All(row => row.Numbers > 0 && position < row.Width && !row.Cells[position].IsNumber);

    /// <summary>The first row may be a title or a header, unless it is plainly damaged data.</summary>
    private MatrixFormatException InFirstRowOf(string cause) => layout.Body[0] switch
    {
        var row when row.Width != layout.Shape.Width => SkipFirstRow(cause),
        { Numbers: > 0 } row when !row.Cells.Any(cell => cell.IsName) => new(scanner.Line, cause),
        _ => Hinted(cause, nameof(MatrixReadOptions.Header), true),
    };

    private MatrixFormatException SkipFirstRow(string cause) =>
        Hinted(cause, nameof(MatrixReadOptions.SkipLines), (int)Math.Min(layout.FirstLine, int.MaxValue));

    private MatrixFormatException Hinted(string cause, string option, params object[] values) =>
        MatrixFormatException.Ambiguous(scanner.Line, cause, option, values);
}
