using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>Reads the brackets of one literal: a list of rows, or one list that semicolons or lines divide.</summary>
internal sealed partial class ListReader<T>(CellScanner text, MatrixReadOptions options) where T : INumberBase<T>
{
    private const string Opening = "[{", Closing = "]}";

    /// <summary>NumPy wraps a vector at 75 columns, so a line of it that is full is at least this long.</summary>
    private const int ShortestWrappedLine = 40;

    private readonly LiteralScanner _scanner = new(text);
    private readonly RowCollector<T> _rows = new(text, options);
    private readonly List<string> _notes = [];
    private bool _sawSemicolon, _commaEndsLine;

    public MatrixField Field => _rows.Field;

    public IEnumerable<string> Notes => _notes.Concat(_rows.Notes);

    /// <summary>Reads from the opening bracket through the closing one.</summary>
    /// <param name="flatIsVector">Whether the language has a list of numbers for a vector, and not for a row.</param>
    public Matrix<T> Read(bool flatIsVector)
    {
        bool mayBeWrapped = text.PeekLine().Length >= ShortestWrappedLine;
        if (!_scanner.Take(Opening)) throw _scanner.Unexpected();
        if (Opening.Contains(_scanner.Next())) return ReadListOfRows();

        ReadEntries(linesAreRows: !flatIsVector, bracketed: true);
        if (_sawSemicolon) return _rows.ToMatrix();
        if (flatIsVector) return _rows.Rows == 0 ? _rows.ToMatrix() : _rows.ToColumn();
        if (_rows.Rows == 1) return ReadFurtherRows();
        if (_rows.Ragged is not null && (_commaEndsLine || (mayBeWrapped && _rows.IsWrapped)))
        {
            _notes.Add("Read the list as one column, since its lines differ in length.");
            return _rows.ToColumn();
        }

        if (_rows.Columns > 1 && (_commaEndsLine || mayBeWrapped))
            _notes.Add("Read each line of the list as a row; if it is one long vector, put array( ) around it.");
        return _rows.ToMatrix();
    }

    /// <summary>Reads MATLAB's rows without their brackets, to the end of the text.</summary>
    public Matrix<T> ReadWithoutBrackets()
    {
        ReadEntries(linesAreRows: true, bracketed: false);
        return _rows.ToMatrix();
    }

    [GeneratedRegex(@"\A\.\.\.[ \t]*(?=[\r\n%])")]
    private static partial Regex Continuation();

    [GeneratedRegex(@"\A(?:,[ \t]*)?\[(?!\s*\[)")]
    private static partial Regex FurtherRow();

    private Matrix<T> ReadListOfRows()
    {
        while (!_scanner.Take(Closing))
        {
            if (_scanner.Next() == '.') throw Abridged();
            if (!_scanner.Take(Opening)) throw _scanner.Unexpected();
            ReadOneRow();
            _scanner.Take(",;");
        }

        return _rows.ToMatrix();
    }

    /// <summary>Sage and JSON Lines put each row in brackets, with none around them all.</summary>
    private Matrix<T> ReadFurtherRows()
    {
        while (_scanner.Take(FurtherRow()).Success) ReadOneRow();
        return _rows.ToMatrix();
    }

    private void ReadOneRow()
    {
        int before = _rows.Rows;
        ReadEntries(linesAreRows: false, bracketed: true);
        if (_sawSemicolon) throw new MatrixFormatException(_scanner.Line, "a matrix made of blocks cannot be read");
        if (_rows.Rows == before) _rows.EndRow();
        if (_rows.Ragged is { } ragged) throw ragged;
    }

    /// <summary>Reads numbers through the closing bracket, or to the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEntries(bool linesAreRows, bool bracketed)
    {
        bool afterNumber = false;
        for (long line = _scanner.Line; ;)
        {
            char next = _scanner.Next();
            if (linesAreRows && _scanner.Line != line && _rows.Pending > 0)
            {
                _commaEndsLine |= !afterNumber;
                _rows.EndRow();
            }

            line = _scanner.Line;
            if (bracketed ? next is ']' or '}' : next == LiteralScanner.End) break;
            if (next is ',' or ';')
            {
                TakeSeparator(next, afterNumber);
                afterNumber = false;
            }
            else if (next == '.' && text.Peek().StartsWith("..."u8))
            {
                if (!linesAreRows || !_scanner.Take(Continuation()).Success) throw Abridged();
                _scanner.Next();
                line = _scanner.Line;
                if (_notes is []) _notes.Add("Read '...' at the end of a line as carrying the row on.");
            }
            else
            {
                if (next is '[' or '{') throw TooDeep();
                if (next == LiteralScanner.End) throw _scanner.Unexpected();
                _rows.Add(_scanner.TakeNumber());
                afterNumber = true;
            }
        }

        _scanner.Take(Closing);
        if (_rows.Pending > 0) _rows.EndRow();
    }

    private void TakeSeparator(char separator, bool afterNumber)
    {
        if (separator == ',' && !afterNumber) throw new MatrixFormatException(_scanner.Line, "an entry is missing");
        text.Source.Advance(1);
        _sawSemicolon |= separator == ';';
        if (separator == ';' && _rows.Pending > 0) _rows.EndRow();
    }

    private MatrixFormatException Abridged() =>
        new(_scanner.Line, "'...' stands for entries that were not printed; save the whole array to a file instead");

    private MatrixFormatException TooDeep() =>
        new(_scanner.Line, "a bracket opens where a number should be; a matrix has at most 2 dimensions");
}
