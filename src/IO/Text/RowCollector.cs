namespace NumLinAlg;

/// <summary>Makes a matrix of cells that arrive row by row, from text that has no header and no labels.</summary>
internal sealed class RowCollector<T>(CellScanner scanner, MatrixReadOptions options) where T : INumberBase<T>
{
    private readonly NumberParser<T> _parser = new(new NumberStyle('.', Pairs: true));
    private readonly RowMajor<T> _entries = new();
    private long _rowStart, _rowLine;
    private int _firstRaggedRow;

    public int Rows { get; private set; }

    /// <summary>The length of the first row.</summary>
    public int Columns { get; private set; }

    /// <summary>The entries since the last row ended.</summary>
    public int Pending => (int)(_entries.Count - _rowStart);

    /// <summary>The refusal for the first row of another length, if there is one.</summary>
    public MatrixFormatException? Ragged { get; private set; }

    /// <summary>Whether the rows are alike but for a shorter last one, as when one long row was wrapped.</summary>
    public bool IsWrapped => _firstRaggedRow == Rows && _entries.Count < (long)Rows * Columns;

    public MatrixField Field => _parser.SawComplex ? MatrixField.Complex : MatrixField.Real;

    public List<string> Notes => _parser.RoundedInteger ? [NumLinAlg.Notes.RoundedIntegers] : [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> cell)
    {
        var fault = _parser.Parse(cell, out T value);
        if (fault != NumberFault.None) throw Element<T>.Refusal(scanner.Line, CellText.Quote(cell), fault);
        if (_entries.Count == options.EntryLimit) throw options.TooLarge("the matrix", scanner.Line);
        if (Pending == 0) _rowLine = scanner.Line;
        _entries.Add(value);
        scanner.Accept(cell);
    }

    public void EndRow()
    {
        if (Rows++ == 0) Columns = Pending;
        if (Pending != Columns && Ragged is null)
        {
            _firstRaggedRow = Rows;
            Ragged = new MatrixFormatException(
                Pending > 0 ? _rowLine : scanner.Line,
                $"the rows are ragged: row {Rows} has {Wording.Count(Pending, "number")}, but the first has {Columns}");
        }

        _rowStart = _entries.Count;
    }

    public Matrix<T> ToMatrix() => Ragged is null ? _entries.ToMatrix(Rows, Columns) : throw Ragged;

    /// <summary>All the entries as one column, whatever rows they came in.</summary>
    public Matrix<T> ToColumn() => _entries.ToMatrix((int)_entries.Count, 1);
}
