namespace NumLinAlg;

/// <summary>
/// Watches the lines among the rows that give no numbers. Blank lines and rows of empty cells are skipped with a note,
/// except that a row with an empty cell for each number is a row of missing values, and is refused.
/// </summary>
internal sealed class GapRule(TableLayout layout, CellScanner scanner, MatrixReadOptions options)
{
    private readonly CommentRule _shape = layout.Comments ?? CommentRule.For(layout);
    private Tally _emptyRows, _blankLines, _keptComments, _skippedComments;
    private long _commentsSeen, _missingLine;

    /// <summary>
    /// Whether a line that starts as a comment does is a row, for <see cref="CellScanner.CommentIsRow"/>.
    /// </summary>
    public bool CommentIsRow(ReadOnlySpan<byte> text)
    {
        if (!_shape.IsRow(text, scanner.Line)) return false;
        if (layout.Comments is not null) _keptComments.Add(scanner.Line, 1);
        else if (scanner.Line > layout.FirstLine || layout.Header is not null) _skippedComments.Add(scanner.Line, 1);
        return layout.Comments is not null;
    }

    /// <summary>Counts the lines that the scanner passed since an earlier one.</summary>
    public void PassedLinesAfter(long line)
    {
        long blanks = scanner.Line - line - 1 - (scanner.Comments - _commentsSeen);
        _commentsSeen = scanner.Comments;
        bool underLoneName = layout.Width == 1 && line == layout.Header?.Line;
        if (blanks > 0 && (line >= layout.FirstLine || underLoneName)) _blankLines.Add(line + 1, blanks);
    }

    public void PassedEmptyRow(int cells)
    {
        _emptyRows.Add(scanner.Line, 1);

        // Under a title it is only spacing, and a row of missing values would have kept its label.
        bool amongNumbers = scanner.Line > layout.FirstLine || layout.Header is not null;
        bool isMissing = amongNumbers && cells == layout.Width && !layout.HasLabels && !options.SkipEmptyRows;
        if (isMissing && _missingLine == 0) _missingLine = scanner.Line;
    }

    /// <summary>
    /// Empty rows at the very end are what spreadsheets leave, so only a later row makes one a fault.
    /// </summary>
    public void PassedNumbers()
    {
        if (_missingLine == 0) return;
        throw MatrixFormatException.Ambiguous(
            _missingLine, "every cell of the row is empty, so its values may be missing",
            nameof(options.SkipEmptyRows), true);
    }

    public void Describe(List<string> notes)
    {
        if (_emptyRows.Count > 0) notes.Add($"Skipped {Wording.Count(_emptyRows.Count, "row")} of empty cells.");
        if (_blankLines.Count > 0)
        {
            string risk = layout.Width == 1 ? "; in a single column, that may be a missing value" : "";
            notes.Add($"Skipped a blank among the rows, on {_blankLines}{risk}.");
        }

        if (_keptComments.Count > 0)
            notes.Add($"Read {_keptComments} as data with a label that starts like a comment.");
        if (_skippedComments.Count > 0)
            notes.Add($"Skipped {_skippedComments} as a comment, although shaped like a row.");
    }

    private struct Tally
    {
        private long _firstLine;

        public long Count { get; private set; }

        public void Add(long line, long count)
        {
            if (Count == 0) _firstLine = line;
            Count += count;
        }

        public override readonly string ToString() => $"line {_firstLine}{(Count > 1 ? $" and {Count - 1} more" : "")}";
    }
}
