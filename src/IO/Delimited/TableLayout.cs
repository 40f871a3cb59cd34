namespace NumLinAlg;

/// <summary>
/// Where the numbers of a table start. A row or column is skipped only when it cannot be damaged data: whatever is
/// doubtful stays in the table, where reading fails with the line and the option that settles it.
/// </summary>
internal sealed class TableLayout
{
    private const int MostNotedLines = 5;

    private readonly MatrixReadOptions _options;
    private readonly TableSample _sample;
    private readonly List<SampleRow> _rows;

    /// <summary>A row of the commonest shape among those that are all numbers.</summary>
    private readonly SampleRow _model;
    private int _start;

    public TableLayout(TableSample sample, MatrixReadOptions options, List<string> notes)
    {
        (_sample, _options) = (sample, options);
        Margin = sample.Rows.Where(row => row.Numbers > 0 || row.Cells.Count(cell => !cell.IsBlank) > 1)
            .Select(row => row.Cells.TakeWhile(cell => cell.IsBlank).Count()).DefaultIfEmpty().Min();
        _rows = [.. sample.Rows.Select(row => row.Width > Margin ? row with { Cells = row.Cells[Margin..] } : row)];
        if (_rows.Count == 0) throw sample.Fault ?? new MatrixFormatException(1, "the file holds no numbers");
        _model = _rows.Where(row => row.IsClean).Reverse().GroupBy(row => (row.Width, row.First.IsNumber))
            .MaxBy(shape => shape.Sum(row => row.Numbers))?.First() ?? _rows[^1];

        if (options.Header is not false) FindHeader();
        if (_start == _rows.Count)
            throw sample.Fault ??
                new MatrixFormatException(_rows[^1].Line, "the file holds text but no numbers below it");
        HasLabels = options.RowLabels ?? GuessLabels();
        if (Header is not null && Header.Width < Width && !HasLabels && options.Header is null) Header = null;
        RefuseEmptyLastColumn();
        if (Header is null && options.Header is null) CheckForNumberedColumns(notes);
        Describe(notes);
    }

    /// <summary>How many columns on the left are blank.</summary>
    public int Margin { get; }

    public SampleRow? Header { get; private set; }

    public bool HasLabels { get; }

    public long FirstLine => _rows[_start].Line;

    /// <summary>
    /// The option that would take the first row out of the table; null if it is plainly damaged data.
    /// </summary>
    public string? FirstRowOption => _rows[_start] switch
    {
        var row when row.Width != Width => nameof(_options.SkipLines),
        { Numbers: > 0 } row when !row.Cells.Any(cell => cell.IsName) => null,
        _ => nameof(_options.Header),
    };

    /// <summary>Whether every row is numbers but for its first cell, as under labels like 1st and 2nd.</summary>
    public bool MayHaveLabels => Body.All(row => row.IsClean && !row.First.IsNumber);

    /// <summary>The sampled rows of numbers, each without its label.</summary>
    public IEnumerable<(long Line, SampleCell[] Cells)> Data =>
        Body.Select(row => (row.Line, HasLabels ? row.Cells[1..] : row.Cells));

    private int Width => _model.Width;

    private bool ModelHasLabel => !_model.First.IsNumber && Width > 1;

    private IEnumerable<SampleRow> Body => _rows.Skip(_start);

    private IEnumerable<SampleRow> Above => _rows.Take(_start);

    private void FindHeader()
    {
        while (_start < _rows.Count && IsText(_start)) _start++;

        // A row of units may follow the names and a row of groups precede them; those tend to have gaps.
        SampleRow[] named = [.. Above.Where(CanNameColumns).OrderByDescending(row => row.Width)];
        Header = named.FirstOrDefault(row => !row.First.IsBlank || SampleRow.Count(Body.Select(r => r.First))) ??
            named.FirstOrDefault();
        if (_start == _rows.Count || Header?.Width == Width) return;
        if (_options.Header is true ? Header is not { Width: > 1 } || IsNumberedHeader() : IsNumberedHeader())
            Header = _rows[_start++];
    }

    private bool CanNameColumns(SampleRow row) => row.Numbers == 0 && !row.Rest.Any(cell => cell.IsBlank) &&
        (row.Width == Width || (row.Width == Width - 1 && !row.First.IsBlank));

    private bool IsText(int index)
    {
        var row = _rows[index];
        if (row.Numbers == 0)
        {
            if (row.Width == 1 && row.First.IsBlank) return false;
            bool labelAlone = ModelHasLabel && row.Width == 1 && Above.Any(r => r.Width == Width && CanNameColumns(r));
            bool spoilt = row.Width == 1
                ? row.First.IsSpoilt
                : !row.First.IsBlank && !row.Rest.Any(cell => cell.IsName);
            return !labelAlone && !(spoilt && row.Width == Width);
        }

        // A title or a line of details may hold numbers, but is shaped unlike the table or stands above its header.
        if (!row.First.IsName) return false;
        return (row.Width != Width && row.Numbers != _model.Numbers && !(ModelHasLabel && row.IsClean)) ||
            _rows.Skip(index)
                .TakeWhile(r => r.Width != Width || !r.IsClean || r.First.IsNumber != _model.First.IsNumber)
                .Any(r => r.Width == Width && Width > 1 && CanNameColumns(r) && r.Rest.All(cell => cell.IsName));
    }

    /// <summary>The numbered columns of pandas and R, when something else about the row sets it apart.</summary>
    private bool IsNumberedHeader()
    {
        var (row, below) = (_rows[_start], Body.Skip(1));
        if (!below.Any()) return false;
        var firsts = below.Select(r => r.First);
        if (row.First.IsBlank && row.Width == Width)
            return row.First.IsQuoted && !below.Any(r => r.Rest.Any(cell => cell.IsQuoted)) || ModelHasLabel ||
                (SampleRow.Count(row.Rest) && SampleRow.Count(firsts)) ||
                (SampleRow.CountFrom(0, row.Rest) &&
                    below.All(r => r.First.Count >= 0 && r.Rest.All(c => c.Separators > 0)));
        if (!SampleRow.Count(row.Cells)) return false;
        if (row.Cells.All(cell => cell.IsQuoted)) return !below.Any(r => r.Cells[^1].IsQuoted);
        return row.Width == Width - 1 &&
            (ModelHasLabel || (_sample.Delimiter == ' ' && row.First.Count == 0 && SampleRow.CountFrom(0, firsts)));
    }

    private bool GuessLabels()
    {
        if (Width < 2) return false;
        SampleCell[] firsts = [.. Body.Select(row => row.First)];
        if (firsts.Any(cell => cell.IsName) && !firsts.Any(cell => cell.IsNumber)) return true;
        if (Header is { First.IsBlank: true }) return true;

        bool counts = SampleRow.Count(firsts), headerIsShort = Header?.Width == Width - 1;
        if (firsts.All(cell => cell.IsQuoted) && !Body.Any(row => row.Rest.Any(cell => cell.IsQuoted)))
            return counts || headerIsShort && Header!.First.IsQuoted;
        if (Header is null || !counts) return false;
        if (!headerIsShort) return Header.NamesIndex;
        if (Header.Numbers > 0 || _options.Header is true) return true;
        if (Header.Width < 2 || firsts.Length < 2) return false;
        throw new MatrixFormatException(
            Header.Line, $"{Header.Text} may be a title, or the names of all columns but a first one of row numbers",
            nameof(_options.RowLabels));
    }

    /// <summary>Trailing separators are harmless, unless the header names the column that they leave empty.</summary>
    private void RefuseEmptyLastColumn()
    {
        var first = _rows[_start];
        if (Header?.Width == Width || first.Width != Width) return;
        if (Above.Any(
            row => row.Width > Width && row.Width <= Width + first.TrailingBlanks && !row.Rest.Any(c => c.IsBlank)))
            throw new MatrixFormatException(first.Line, $"the cell in column {Margin + Width + 1} is empty");
    }

    /// <summary>Told to leave out its index, pandas writes 0,1,2 as a header; spreadsheets have years.</summary>
    private void CheckForNumberedColumns(List<string> notes)
    {
        var (line, cells) = Data.First();
        var below = Data.Skip(1).SelectMany(row => row.Cells);
        if (cells.Length < 2 || !below.Any()) return;
        if (SampleRow.CountFrom(0, cells))
        {
            bool square = _sample.IsWhole && Data.Count() == cells.Length;
            bool decimals = below.All(cell => cell.IsNumber && cell.Separators > 0);
            if (decimals && (!square || below.Any(cell => cell.EndsInPointZero)))
                throw Doubt("the column numbers that pandas writes as a header");
            if (decimals || !square)
                notes.Add($"Read line {line} as data, although it counts the columns as a pandas header does.");
        }
        else if (AreYears(cells) && !Data.Skip(1).Any(row => row.Cells.All(cell => cell.IsYear)))
        {
            // Without labels this may be a file of our own, which must read back.
            if (HasLabels) throw Doubt("a header of years");
            notes.Add($"Read line {line} as data, although it looks like a header of years.");
        }

        MatrixFormatException Doubt(string header) =>
            new(line, $"{_rows[_start].Text} may be data, or {header}", nameof(_options.Header));
    }

    private static bool AreYears(SampleCell[] cells) =>
        cells.All(cell => cell.IsYear) && cells.Zip(cells.Skip(1)).All(pair => pair.First.Count != pair.Second.Count);

    private void Describe(List<string> notes)
    {
        SampleRow[] skipped = [.. Above.Where(row => row.Line != Header?.Line)];
        notes.AddRange(skipped.Take(MostNotedLines).Select(row => $"Skipped line {row.Line}: {row.Text}."));
        if (skipped.Length > MostNotedLines)
            notes.Add($"Skipped {skipped.Length - MostNotedLines} more lines of text.");
        if (Header is not null) notes.Add($"Took line {Header.Line} as the header: {Header.Text}.");
        if (Margin > 0) notes.Add(Margin == 1 ? "Skipped the empty first column." : $"Skipped {Margin} empty columns.");
        if (HasLabels) notes.Add($"Took column {Margin + 1} as row labels.");
    }
}
