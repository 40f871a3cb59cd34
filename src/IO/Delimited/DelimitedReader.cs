namespace NumLinAlg;

/// <summary>Reads delimited text: settles the layout from the first rows, then streams every cell once.</summary>
internal sealed class DelimitedReader<T> where T : INumberBase<T>
{
    private readonly CellScanner _scanner;
    private readonly MatrixReadOptions _options;
    private readonly TableLayout _layout;
    private readonly NumberStyle _style;
    private readonly NumberParser<T> _parser;
    private readonly RowMajor<T> _entries = new();
    private readonly List<string> _notes = [], _names = [];
    private readonly List<string>? _labels;
    private int _rows, _columns, _firstRowGap;
    private long _emptyRows;

    private DelimitedReader(CellScanner scanner, MatrixReadOptions options, bool keepLabels)
    {
        (_scanner, _options, _labels) = (scanner, options, keepLabels ? [] : null);
        var sample = TableSample.Take(scanner, options.Delimiter, options.DecimalSeparator);
        scanner.Delimiter = sample.Delimiter;
        _layout = new TableLayout(sample, options, _notes);
        _style = DecimalGuess.Style(_layout, sample.Delimiter, options, _notes);
        _parser = new NumberParser<T>(_style);
    }

    public static MatrixFileContents<T> Read(CellScanner scanner, MatrixReadOptions options, bool keepLabels)
    {
        if (DelimitedPreamble.ReadEmptyShape(scanner, options) is var (rows, columns))
            return new(Matrix.Zeros<T>(rows, columns), MatrixFileFormat.Delimited, MatrixField.Real, []);
        char? declared = DelimitedPreamble.Skip(scanner);
        return new DelimitedReader<T>(scanner, options with { Delimiter = options.Delimiter ?? declared }, keepLabels)
            .Read();
    }

    private MatrixFileContents<T> Read()
    {
        long firstLine = _layout.FirstLine;
        while (_scanner.NextRow())
        {
            if (_scanner.Line >= firstLine) ReadRow();
            else if (_scanner.Line == _layout.Header?.Line) ReadNames();
        }

        if (_emptyRows > 0) _notes.Add($"Skipped {_emptyRows} {(_emptyRows == 1 ? "row" : "rows")} of empty cells.");
        if (_labels is [_, .., var last] && last.ToLowerInvariant() is "total" or "totals" or "grand total" or "sum")
            _notes.Add($"Read the last row as data, although its label is {CellText.Quote(last)}.");
        if (_parser.RoundedInteger) _notes.Add(Notes.RoundedIntegers);
        var field = _parser.SawComplex ? MatrixField.Complex : MatrixField.Real;
        return new(_entries.ToMatrix(_rows, _columns), MatrixFileFormat.Delimited, field, _notes)
        {
            Delimiter = _scanner.Delimiter,
            DecimalSeparator = _style.Point,
            ColumnNames = _names.Count == 0 ? [] : [.. _names.Concat(Enumerable.Repeat("", _columns)).Take(_columns)],
            RowLabels = _labels?.AsReadOnly() ?? [],
        };
    }

    private void ReadNames()
    {
        bool namesLabels = _layout.HasLabels && _layout.Header!.Width > _layout.Data.First().Cells.Length;
        for (int column = 0; _scanner.NextCell(out var cell); column++)
        {
            if (column >= _layout.Margin + (namesLabels ? 1 : 0)) _names.Add(Text(cell));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow()
    {
        long start = _entries.Count, limit = Math.Min(_options.MaxEntries, Array.MaxLength);
        int column = 0, gap = 0;
        string? label = _layout.Margin > 0 || _layout.HasLabels ? ReadLeftColumns(ref column) : null;
        while (_scanner.NextCell(out var cell))
        {
            column++;
            var fault = _parser.Parse(cell, out T value);
            if (fault == NumberFault.None && gap == 0)
            {
                if (_entries.Count == limit) throw _options.TooLarge("the table", _scanner.Line);
                _entries.Add(value);
                _scanner.Accept(cell);
            }
            else if (!CellText.IsBlank(cell))
            {
                throw gap > 0 ? EmptyCell(_scanner.Line, gap) : BadCell(cell, column, fault);
            }
            else if (gap == 0)
            {
                gap = column;
            }
        }

        int count = (int)(_entries.Count - start);
        if (count == 0 && string.IsNullOrEmpty(label) && !(column == 1 && _scanner.Quoted))
        {
            _emptyRows++;
            return;
        }

        if (_rows == 0) (_columns, _firstRowGap) = (count, gap);
        if (count != _columns || count == 0) throw Ragged(count, gap);
        if (label is not null) _labels?.Add(label);
        _rows++;
    }

    /// <summary>Passes the blank margin and returns the label, if rows have them.</summary>
    private string? ReadLeftColumns(ref int column)
    {
        while (column < _layout.Margin && _scanner.NextCell(out var blank))
        {
            column++;
            if (!CellText.IsBlank(blank)) throw EmptyCell(_layout.FirstLine, column);
        }

        if (!_layout.HasLabels || !_scanner.NextCell(out var cell)) return null;
        column++;
        return Text(cell);
    }

    private string Text(ReadOnlySpan<byte> cell) =>
        (_scanner.Quoted ? CellText.Decode(cell).Replace("\"\"", "\"") : CellText.Decode(cell)).Trim();

    private MatrixFormatException Ragged(int count, int gap)
    {
        if (count <= _columns && gap > 0) return EmptyCell(_scanner.Line, gap);
        if (count > _columns && _firstRowGap > 0) return EmptyCell(_layout.FirstLine, _firstRowGap);
        if (_rows == 0) return new(_scanner.Line, "the row has a label but no numbers", nameof(_options.RowLabels));
        bool maybeDecimals = _scanner.Delimiter == ',' && Math.Max(count, _columns) == 2;
        return new MatrixFormatException(
            _scanner.Line,
            $"the row is ragged: it has {count} {(count == 1 ? "number" : "numbers")}, " +
            $"but the first, on line {_layout.FirstLine}, has {_columns}",
            maybeDecimals ? nameof(_options.DecimalSeparator) : _rows == 1 ? nameof(_options.SkipLines) : null);
    }

    private MatrixFormatException EmptyCell(long line, int column) => new(
        line, $"the cell in column {column} is empty",
        line == _layout.FirstLine && column == _layout.Margin + 1 && _layout.Header is null
            ? nameof(_options.Header)
            : null);

    private MatrixFormatException BadCell(ReadOnlySpan<byte> cell, int column, NumberFault fault)
    {
        string cause = $"{CellText.Quote(cell)} in column {column} {Element<T>.Explain(fault)}";
        if (fault != NumberFault.NotANumber) return new(_scanner.Line, cause);

        byte[] ascii = CellText.ToAscii(cell);
        if (".,".Any(point => NumberSyntax.IsNumber(ascii, NumberStyle.Of(_scanner.Delimiter, point, grouped: true))))
            return new(_scanner.Line, $"{cause} with '{_style.Point}' for decimals", nameof(_options.DecimalSeparator));
        bool leftmost = column == _layout.Margin + 1;
        if (leftmost && _layout.MayHaveLabels) return new(_scanner.Line, cause, nameof(_options.RowLabels));
        if (_rows == 0 && _layout.Header is null) return new(_scanner.Line, cause, _layout.FirstRowOption);
        if (!leftmost || _columns == 1 || SampleCell.LooksSpoilt(ascii)) return new(_scanner.Line, cause);
        return _scanner.NextCell(out var next) && NumberSyntax.IsNumber(next, _style)
            ? new(_scanner.Line, cause, nameof(_options.RowLabels))
            : new(_scanner.Line, $"{cause}; below the first row of numbers, a line of text must start with #");
    }
}
