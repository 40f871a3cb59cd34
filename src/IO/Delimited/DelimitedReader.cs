namespace NumLinAlg;

/// <summary>Reads delimited text: settles the layout from the first rows, then streams every cell once.</summary>
internal sealed class DelimitedReader<T> : IMatrixReader<T> where T : INumberBase<T>
{
    /// <summary>So many entries are read between two looks at how large the table will be.</summary>
    private const int EntriesPerEstimate = 1 << 18;

    private readonly CellScanner _scanner;
    private readonly MatrixReadOptions _options;
    private readonly TableWindow _window;
    private readonly TableLayout _layout;
    private readonly NumberParser<T> _parser;
    private readonly TableFaults _faults;
    private readonly GapRule _gaps;
    private readonly List<string> _notes, _names = [];
    private readonly List<string>? _labels;

    /// <summary>For each chosen column, its place among the numbers of a row; null when no column moves.</summary>
    private readonly int[]? _order;
    private readonly int? _chosenCount;
    private RowMajor<T> _entries = new();
    private int _blockRows, _columns;
    private long _rows;
    private bool _ended, _described, _rowHasText;
    private string? _label;

    public DelimitedReader(CellScanner scanner, MatrixReadOptions options, bool keepLabels, List<string> notes)
    {
        (_scanner, _options, _notes) = (scanner, options, notes);
        _window = TableWindow.Take(scanner);
        _layout = TableLayout.Guess(_window, options);
        _notes.AddRange(_layout.Notes);
        _labels = keepLabels && _layout.Roles.Contains(ColumnRole.Label) ? [] : null;
        _parser = new NumberParser<T>(_layout.Style);
        _faults = new TableFaults(_layout, scanner);
        _gaps = new GapRule(_layout, scanner, options);
        scanner.Delimiter = _layout.Delimiter;
        scanner.CommentIsRow = _gaps.CommentIsRow;
        if (_layout.Chosen is not { } chosen) return;
        int[] inFileOrder = [.. chosen.Distinct().Order()];
        _chosenCount = inFileOrder.Length;
        _order = chosen.SequenceEqual(inFileOrder) ? null : [.. chosen.Select(j => Array.BinarySearch(inFileOrder, j))];
    }

    public MatrixFileFormat Format { get; init; } = MatrixFileFormat.Delimited;

    /// <summary>Known once a row is read.</summary>
    public int Columns => _order?.Length ?? _columns;

    /// <summary>Known once a row is read.</summary>
    public IReadOnlyList<string> ColumnNames => _layout.Header is null ? []
        : [.. Enumerable.Range(0, Columns).Select(j => _names.ElementAtOrDefault(_order?[j] ?? j) ?? "")];

    public IReadOnlyList<string> Notes => _notes.AsReadOnly();

    private RowCensus? Census { get; init; }

    public static IMatrixReader<T> Open(
        CellScanner scanner, MatrixReadOptions options, bool keepLabels, RowCensus? census)
    {
        if (DelimitedPreamble.ReadEmptyShape(scanner, options) is var (rows, columns))
            return new StoredArray<T>(Matrix.Zeros<T>(rows, columns), MatrixFileFormat.Delimited, MatrixField.Real, []);
        char? declared = DelimitedPreamble.Skip(scanner);
        options = options with { Delimiter = options.Delimiter ?? declared };
        return new DelimitedReader<T>(scanner, options, keepLabels, []) { Census = census };
    }

    public MatrixFileContents<T> Read()
    {
        ReadAhead();
        while (!_ended)
        {
            ReadWithHints((int)Math.Min(_blockRows + 1L + EntriesPerEstimate / _columns, int.MaxValue));
            if (!_ended) Census?.RequireRoom(_entries.Count, _columns, _layout);
        }

        return new(TakeBlock(), Format, _parser.SawComplex ? MatrixField.Complex : MatrixField.Real, _notes)
        {
            Delimiter = Format == MatrixFileFormat.Delimited ? _scanner.Delimiter : null,
            DecimalSeparator = Format == MatrixFileFormat.Delimited ? _layout.Style.Point : null,
            ColumnNames = ColumnNames,
            RowLabels = _labels?.AsReadOnly() ?? [],
        };
    }

    /// <summary>Reads the first row into the coming block, which settles the number of columns.</summary>
    public void ReadAhead() => ReadWithHints(1);

    /// <summary>The next rows; none at the end.</summary>
    public Matrix<T> ReadBlock(int maxRows)
    {
        ReadWithHints(maxRows);
        return TakeBlock();
    }

    /// <summary>Reads until the coming block has so many rows, or the text ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRows(int blockRows)
    {
        long lastText = _layout.LastTextLine;
        while (_blockRows < blockRows && !_ended)
        {
            long previous = _scanner.Line;
            _ended = !_scanner.NextRow();
            if (_ended) return;
            if (_scanner.Line > previous + 1 || _rows == 0) _gaps.PassedLinesAfter(previous);
            if (_scanner.Line > lastText) ReadRow();
            else ReadText();
        }
    }

    private void ReadWithHints(int blockRows)
    {
        try
        {
            ReadRows(blockRows);
        }
        catch (MatrixFormatException error) when (error.OptionValues.Count > 0)
        {
            throw HintTrial<T>.Verify(error, _window, _options);
        }

        if (!_ended || _described) return;
        _described = true;
        Describe();
    }

    private Matrix<T> TakeBlock()
    {
        if (_order is not null && _blockRows > 0) _options.RequireSize(_blockRows, _order.Length, line: null);
        var block = _entries.ToMatrix(_blockRows, _columns);
        (_entries, _blockRows) = (new RowMajor<T>(), 0);
        return _order is null ? block : ColumnChoice.Gather(block, _order);
    }

    /// <summary>Passes a row above the numbers, and keeps the names if it is the header.</summary>
    private void ReadText()
    {
        bool isHeader = _scanner.Line == _layout.Header?.Line;
        for (int position = _layout.NameShift; _scanner.NextCell(out var cell); position++)
        {
            if (isHeader && _layout.RoleAt(position) == ColumnRole.Number)
                _names.Add(LabelText.Read(cell, _scanner.Quoted));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow()
    {
        long start = _entries.Count, limit = _options.EntryLimit, passedBytes = 0;
        var roles = _layout.Roles;

        // Columns count from 1 here. The gap is the first one that should hold a number and is blank.
        int column = 0, gap = 0;
        _rowHasText = false;
        while (_scanner.NextCell(out var cell))
        {
            if (++column <= roles.Length && roles[column - 1] != ColumnRole.Number)
            {
                PassCell(cell, column, gap);
                passedBytes += cell.Length + 3;
                continue;
            }

            var fault = _parser.Parse(cell, out T value);
            if (fault == NumberFault.NotANumber && _scanner.SplitTouchingNumbers(ref cell))
                fault = _parser.Parse(cell, out value);
            if (fault == NumberFault.None && gap == 0)
            {
                if (_entries.Count == limit) throw _options.TooLarge("the table", _scanner.Line);
                _entries.Add(value);
                _scanner.Accept(cell);
            }
            else if (!CellText.IsBlank(cell))
            {
                throw gap > 0 ? _faults.EmptyCell(gap) : BadCell(cell, column, fault);
            }
            else if (gap == 0)
            {
                gap = column;
            }
        }

        if (EndRow((int)(_entries.Count - start), column, gap)) _scanner.Allow(passedBytes);
    }

    private void PassCell(ReadOnlySpan<byte> cell, int column, int gap)
    {
        var role = _layout.Roles[column - 1];
        if (role == ColumnRole.Label && _labels is not null)
        {
            string text = LabelText.Read(cell, _scanner.Quoted);
            _label = _label is null ? text : $"{_label} {text}".Trim();
        }

        if (CellText.IsBlank(cell)) return;
        if (role == ColumnRole.Margin) throw TableFaults.EmptyCell(_layout.FirstLine, column);
        if (gap > 0) throw _faults.EmptyCell(gap);
        _rowHasText = true;
    }

    /// <summary>Checks a row of so many numbers and cells, and says whether it is one of the matrix.</summary>
    private bool EndRow(int count, int cells, int gap)
    {
        string label = _label ?? "";
        _label = null;
        if (count == 0 && !_rowHasText && !(cells == 1 && _scanner.Quoted && _layout.Width == 1))
        {
            _gaps.PassedEmptyRow(cells);
            return false;
        }

        _gaps.PassedNumbers();
        if (_chosenCount is not null && cells < _layout.Width) throw _faults.TooFewCells(cells);
        if (_rows == 0)
        {
            _columns = _chosenCount ?? count;
            (_faults.FirstCount, _faults.FirstGap) = (_columns, gap);
        }

        if (count != _columns || count == 0) throw _faults.Ragged(count, gap, _rows);
        _labels?.Add(label);
        _rows++;
        _blockRows++;
        return true;
    }

    private MatrixFormatException BadCell(ReadOnlySpan<byte> cell, int column, NumberFault fault) =>
        fault == NumberFault.NotANumber
            ? _faults.NotANumber(cell, column)
            : Element<T>.Refusal(_scanner.Line, $"{CellText.Quote(cell)} in column {column}", fault);

    private void Describe()
    {
        if (_rows == 0) throw new MatrixFormatException(_layout.FirstLine, "the file holds no numbers");
        SizeLineRule.Check(_layout, _rows, _notes);
        _gaps.Describe(_notes);
        if (_labels is [_, .., var last] && last.ToLowerInvariant() is "total" or "totals" or "grand total" or "sum")
            _notes.Add($"Read the last row as data, although its label is {CellText.Quote(last)}.");
        if (_scanner.SplitNumbers) _notes.Add("Parted numbers that touch at a sign, as Fortran writes them.");
        if (_parser.SawPercentage) _notes.Add("Read percentages as fractions, so 25% is 0.25.");
        if (_parser.RoundedInteger) _notes.Add(NumLinAlg.Notes.RoundedIntegers);
    }
}
