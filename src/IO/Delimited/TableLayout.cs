namespace NumLinAlg;

/// <summary>What a column of the file is for.</summary>
internal enum ColumnRole : byte
{
    Number,
    Margin,
    Label,
    Skipped,
}

/// <summary>
/// Where the numbers of a table are and how they are spelt, as the rules settle it from the first rows. A row or column
/// is skipped only when it cannot be damaged data: whatever is doubtful stays in the table, where reading fails.
/// </summary>
internal sealed class TableLayout
{
    private const int MostNoted = 5;

    private readonly HeaderRule _top;

    private TableLayout(TableSample sample, MatrixReadOptions options)
    {
        Shape = new TableShape(sample, options);
        _top = new HeaderRule(Shape, options);
        Body = _top.Body;
        HasLabels = options.RowLabels ?? LabelRule.HasLabels(Shape, _top.Header, Body, options);

        // Names for too few columns are a title after all.
        bool isTitle = _top.Header?.Width < Shape.Width && !HasLabels && options.Header is null;
        Header = isTitle ? null : _top.Header;
        NameShift = HasLabels && Header?.Width < Shape.Width ? 1 : 0;
        Width = Shape.Margin + Math.Max(Shape.Width, Header?.Width ?? 0) + Shape.InnerLabels.Count;
        if (options.Columns is null) RefuseEmptyLastColumn();
        if (Header is null && options.Header is null) FirstRowRule.Check(this, Notes);

        Names = Header is null
            ? []
            : [.. Enumerable.Repeat("", NameShift), .. Shape.Whole(Header).Cells.Select(cell => cell.Text)];
        Chosen = options.Columns is { } wanted ? ColumnChoice.Resolve(wanted, Names, Width) : null;
        Roles = AssignRoles();
        Describe();
        if (Chosen is null && options.RowLabels is null) LabelRule.NoteCountingColumn(this, Notes);
        Style = DecimalRule.Style(this, options, Notes);
    }

    public TableShape Shape { get; }

    public char Delimiter => Shape.Sample.Delimiter;

    public NumberStyle Style { get; }

    public SampleRow? Header { get; }

    /// <summary>The name at each position of the file; empty without a header.</summary>
    public string[] Names { get; }

    /// <summary>1 when the header has no cell above the labels; otherwise 0.</summary>
    public int NameShift { get; }

    /// <summary>The sampled rows from the first of numbers on, narrowed as <see cref="TableShape"/> does.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>Whether the first column after the margin holds labels.</summary>
    public bool HasLabels { get; }

    /// <summary>The number of columns in the file, of every role.</summary>
    public int Width { get; }

    /// <summary>The role at each position. Any further columns are numbers.</summary>
    public ColumnRole[] Roles { get; }

    /// <summary>The positions that the options choose, in their order; null for all.</summary>
    public int[]? Chosen { get; }

    /// <summary>Finds the rows whose label starts as a comment does.</summary>
    public CommentRule? Comments { get; private set; }

    public List<string> Notes { get; } = [];

    public long FirstLine => Body[0].Line;

    /// <summary>The line of the last title, header or row of units; 0 without any.</summary>
    public long LastTextLine => _top.Above.LastOrDefault()?.Line ?? 0;

    /// <summary>A line above the numbers that gives their size.</summary>
    public SampleRow? SizeLine => _top.SizeLine;

    /// <summary>The sampled rows of numbers, each without its label.</summary>
    public IEnumerable<(long Line, SampleCell[] Cells)> Data =>
        Body.Select(row => (row.Line, HasLabels ? row.Cells[1..] : row.Cells));

    /// <summary>The same rows as they stand in the file.</summary>
    public IEnumerable<SampleRow> WholeBody => Shape.Sample.Rows.Skip(_top.Above.Count);

    /// <summary>A writer that quotes every label would have quoted one that starts like a comment.</summary>
    private bool HasBareLabels => HasLabels && !Body.All(row => row.First.IsQuoted);

    public static TableLayout Guess(TableWindow window, MatrixReadOptions options)
    {
        var sample = DelimiterRule.Choose(window, options);
        if (DecimalRule.IsOneColumn(sample, options)) sample = new TableSample(window, ';');

        // If every label starts as a comment does, only the header has been seen so far.
        bool onlyText = sample.Rows.Count > 0 && sample.Rows.All(row => row.Numbers == 0);
        var layout = onlyText ? null : new TableLayout(sample, options);
        if (options.RowLabels is false || (layout is not null && !layout.HasBareLabels))
            return layout ?? new TableLayout(sample, options);

        var comments = layout is null ? CommentRule.Under(sample.Rows[^1], sample.Delimiter) : CommentRule.For(layout);
        if (window.Bytes.AsSpan().ContainsAny("#%/"u8) &&
            new TableSample(window, sample.Delimiter, comments) is var fuller &&
            !fuller.Rows.Select(row => row.Line).SequenceEqual(sample.Rows.Select(row => row.Line)))
        {
            layout = new TableLayout(fuller, options with { RowLabels = true });
        }

        layout ??= new TableLayout(sample, options);
        layout.Comments = layout.HasLabels ? comments : null;
        return layout;
    }

    public ColumnRole RoleAt(int position) => position < Roles.Length ? Roles[position] : ColumnRole.Number;

    /// <summary>Trailing separators are harmless, unless the header names the column that they leave empty.</summary>
    private void RefuseEmptyLastColumn()
    {
        if (!(Header?.Width > Shape.Width) || Body[0].Width != Shape.Width) return;
        int filled = Shape.Whole(Body[0]).Cells.Skip(Shape.Margin).TakeWhile(cell => !cell.IsBlank).Count();
        throw TableFaults.EmptyCell(FirstLine, Shape.Margin + filled + 1);
    }

    private ColumnRole[] AssignRoles()
    {
        var roles = new ColumnRole[Math.Max(Width, Shape.InnerLabels.Max + 1)];
        roles.AsSpan().Fill(Chosen is null ? ColumnRole.Number : ColumnRole.Skipped);
        roles.AsSpan(0, Shape.Margin).Fill(ColumnRole.Margin);
        foreach (int position in Shape.InnerLabels) roles[position] = ColumnRole.Skipped;

        // The labels are the first column that holds no data, joined with any such that follow it directly.
        int first = HasLabels ? Shape.Margin : Shape.InnerLabels.Count > 0 ? Shape.InnerLabels.Min : -1;
        for (int j = first; j >= 0 && (j == first || Shape.InnerLabels.Contains(j)); j++) roles[j] = ColumnRole.Label;
        foreach (int position in Chosen ?? []) roles[position] = ColumnRole.Number;
        return roles[..(Array.FindLastIndex(roles, role => role != ColumnRole.Number) + 1)];
    }

    private void Describe()
    {
        SampleRow[] skipped = [.. _top.Above.Where(row => row.Line != Header?.Line && row.Line != SizeLine?.Line)];
        Notes.AddRange(skipped.Take(MostNoted).Select(row => $"Skipped line {row.Line}: {row.Text}."));
        if (skipped.Length > MostNoted) Notes.Add($"Skipped {skipped.Length - MostNoted} more lines of text.");
        if (SizeLine is not null) Notes.Add($"Took line {SizeLine.Line} as the size: {SizeLine.Text}.");
        if (Header is not null) Notes.Add($"Took line {Header.Line} as the header: {Header.Text}.");
        int margin = Shape.Margin;
        if (margin > 0) Notes.Add(margin == 1 ? "Skipped the empty first column." : $"Skipped {margin} empty columns.");
        if (ListColumns(ColumnRole.Label) is { } labels) Notes.Add($"Took {labels} as row labels.");
        if (ListColumns(ColumnRole.Skipped) is { } others)
            Notes.Add($"Skipped {others}, {(Chosen is null ? "which is not data" : "as asked")}.");
    }

    private string? ListColumns(ColumnRole role)
    {
        int[] columns = [.. Enumerable.Range(1, Roles.Length).Where(column => Roles[column - 1] == role)];
        return columns switch
        {
            [] => null,
            [var only] => $"column {only}",
            { Length: > MostNoted } =>
                $"columns {string.Join(", ", columns[..MostNoted])} and {columns.Length - MostNoted} more",
            _ => $"columns {string.Join(", ", columns[..^1])} and {columns[^1]}",
        };
    }
}
