namespace NumLinAlg;

/// <summary>
/// The rows of text above the numbers are titles, a header and units. The header is the one with a name for each
/// column. A row of numbers is a header only when something else about it sets it apart.
/// </summary>
internal sealed class HeaderRule
{
    private readonly TableShape _shape;
    private readonly List<SampleRow> _rows;
    private int _start;

    public HeaderRule(TableShape shape, MatrixReadOptions options)
    {
        (_shape, _rows) = (shape, shape.Rows);
        if (options.Header is not false) Find(required: options.Header is true);
        if (_start == _rows.Count)
        {
            throw shape.Sample.Fault ??
                new MatrixFormatException(_rows[^1].Line, "the file holds text but no numbers below it");
        }
    }

    public SampleRow? Header { get; private set; }

    public SampleRow? SizeLine { get; private set; }

    /// <summary>The rows before the numbers, the header among them.</summary>
    public List<SampleRow> Above => _rows[.._start];

    public List<SampleRow> Body => _rows[_start..];

    private int Width => _shape.Width;

    private void Find(bool required)
    {
        while (_start < _rows.Count && (IsUnits(_start) || IsText(_start))) _start++;

        // A row of units may follow the names and a row of groups precede them; those tend to have gaps.
        SampleRow[] named =
            [.. Above.Where(CanNameColumns).OrderBy(row => row.Width == Width ? 0 : row.Width > Width ? 1 : 2)];
        Header = named.FirstOrDefault(row => !row.First.IsBlank || SampleRow.Count(Body.Select(r => r.First))) ??
            named.FirstOrDefault();
        if (_start == _rows.Count || Header?.Width >= Width) return;
        if ((required && Header is not { Width: > 1 }) || IsNumberedHeader()) Header = _rows[_start++];
        else if (Body.Count > 1 && SizeLineRule.StandsApart(_rows[_start], Width)) SizeLine = _rows[_start++];
    }

    /// <summary>The header may lack a name for the labels, or name last columns that are empty.</summary>
    private bool CanNameColumns(SampleRow row) => row.Numbers == 0 && !row.Rest.Any(cell => cell.IsBlank) &&
        (row.Width == Width || (row.Width == Width - 1 && !row.First.IsBlank) ||
            (row.Width > Width && row.Width <= Width + _shape.Model.TrailingBlanks)) &&
        !(row.Width == 1 && row.First.IsBlank);

    private bool NamesAll(SampleRow row) => row.Width == Width && CanNameColumns(row);

    /// <summary>Directly under the names, dashes are units. After a label they would be missing values.</summary>
    private bool IsUnits(int index)
    {
        var row = _rows[index];
        return index > 0 && NamesAll(_rows[index - 1]) && row.Numbers == 0 && row.Width == Width &&
            row.Rest.All(cell => cell.IsDash || cell.IsName || cell.IsBlank) &&
            (row.First.IsDash || (row.First.IsName && !_shape.ModelHasLabel) ||
                row.First.Text.StartsWith("unit", StringComparison.OrdinalIgnoreCase));
    }

    private bool IsText(int index)
    {
        var row = _rows[index];
        if (row.Numbers > 0) return IsTitleWithNumbers(index);

        // A lone "" is a missing value, unless the table is wider or has not begun.
        if (row is { Width: 1, First.IsBlank: true })
            return Width > 1 || (index + 1 < _rows.Count && _rows[index + 1].First.IsName);
        bool labelAlone = _shape.ModelHasLabel && row.Width == 1 && _rows.Take(index).Any(NamesAll);
        bool spoilt = row.Width == 1
            ? row.First.IsSpoilt
            : !row.First.IsBlank && !row.Rest.Any(cell => cell.IsName);
        bool formulas = row.Cells.All(cell => cell.IsFormula || cell.IsSpoilt);
        return !labelAlone && !((spoilt || formulas) && (row.Width == Width || FillsHeader(index)));
    }

    /// <summary>Whether the row, with its empty last cells, is as wide as a header directly above it.</summary>
    private bool FillsHeader(int index) => index > 0 && _rows[index - 1] is { Width: > 1 } above &&
        CanNameColumns(above) && _rows[index].Width + _rows[index].TrailingBlanks == above.Width + above.TrailingBlanks;

    /// <summary>A title or a line of details is shaped unlike the table, or stands above its header.</summary>
    private bool IsTitleWithNumbers(int index)
    {
        var (row, model) = (_rows[index], _shape.Model);
        if (!row.First.IsName) return false;
        bool mayBeDamagedRow = _shape.ModelHasLabel && (row.IsClean || FillsHeader(index));
        if (row.Width != Width && row.Numbers != model.Numbers && !mayBeDamagedRow) return true;
        return _rows.Skip(index)
            .TakeWhile(r => r.Width != Width || !r.IsClean || r.First.IsNumber != model.First.IsNumber)
            .Any(r => Width > 1 && NamesAll(r) && r.Rest.All(cell => cell.IsName));
    }

    /// <summary>
    /// The numbered columns of pandas and R, above row numbers, under an empty corner, quoted or one short.
    /// </summary>
    private bool IsNumberedHeader()
    {
        var (row, below) = (_rows[_start], Body[1..]);
        if (below.Count == 0) return false;
        var firsts = below.Select(r => r.First);
        if (row.First.IsName && row.Width == Width) return SampleRow.CountFrom(0, row.Rest) && SampleRow.Count(firsts);
        if (row.First.IsBlank && row.Width == Width)
        {
            bool quotedCorner = row.First.IsQuoted && !below.Any(r => r.Rest.Any(cell => cell.IsQuoted));
            bool indexAndDecimals = below.All(r => r.First.Count >= 0 && r.Rest.All(cell => cell.Separators > 0));
            return quotedCorner || _shape.ModelHasLabel || (SampleRow.Count(row.Rest) && SampleRow.Count(firsts)) ||
                (SampleRow.CountFrom(0, row.Rest) && indexAndDecimals);
        }

        if (!SampleRow.Count(row.Cells)) return false;
        if (row.Cells.All(cell => cell.IsQuoted)) return !below.Any(r => r.Cells[^1].IsQuoted);
        bool printedByPandas = _shape.Sample.Delimiter == ' ' && row.First.Count == 0 && SampleRow.CountFrom(0, firsts);
        return row.Width == Width - 1 && (_shape.ModelHasLabel || printedByPandas);
    }
}
