using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Reads the three forms that <see cref="Matrix.Parse"/> describes. One parser reads one text.</summary>
internal sealed class MatrixParser<T>(string text) where T : INumberBase<T>
{
    private readonly TextCursor _cursor = new(text);
    private readonly List<T> _entries = [];
    private int _rows, _columns, _entriesInRow, _rowStart;

    public Matrix<T> Parse()
    {
        _cursor.Take('\uFEFF');
        _cursor.SkipWhiteSpace();
        _cursor.Take(MatrixSyntax.Assignment);
        bool inCall = _cursor.Take(MatrixSyntax.CallStart);
        if (inCall || _cursor.Next == '[') ReadBrackets(inCall);
        else ReadLines();
        return Matrix.FromRowMajor<T>(_rows, _columns, CollectionsMarshal.AsSpan(_entries));
    }

    private void ReadBrackets(bool inCall)
    {
        if (!_cursor.Take('[')) throw _cursor.Expected("'['");
        SkipSpaceAndComments(acrossLines: true);
        if (_cursor.Next == '[') ReadListOfRows();
        else if (inCall) ReadList(keepEmpty: false);
        else ReadMatlabRows();

        if (inCall && !_cursor.Take(MatrixSyntax.CallEnd)) throw _cursor.Expected("')'");
        SkipSpaceAndComments(acrossLines: true);
        _cursor.Take(';');
        SkipSpaceAndComments(acrossLines: true);
        if (!_cursor.AtEnd) throw _cursor.Expected("nothing after the matrix");
    }

    /// <summary>The rest of <c>[[1, 2], [3, 4]]</c>, after its first bracket.</summary>
    private void ReadListOfRows()
    {
        while (!_cursor.Take(']'))
        {
            if (!_cursor.Take('[')) throw _cursor.Expected("'[' to start a row or ']' to end the matrix");
            ReadList(keepEmpty: true);
            SkipSpaceAndComments(acrossLines: true);
            if (_cursor.Take(',') || _cursor.Take(';')) SkipSpaceAndComments(acrossLines: true);
        }
    }

    /// <summary>The rest of one row <c>[1, 2]</c>, which may run over several lines.</summary>
    private void ReadList(bool keepEmpty)
    {
        _rowStart = _cursor.Position;
        SkipSpaceAndComments(acrossLines: true);
        while (!_cursor.Take(']'))
        {
            ReadEntry(inPythonList: true);
            SkipSpaceAndComments(acrossLines: true);
            if (_cursor.Take(',')) SkipSpaceAndComments(acrossLines: true);
        }

        EndRow(keepEmpty);
    }

    /// <summary>The rest of <c>[1 2; 3 4]</c>, where the end of a line also ends a row.</summary>
    private void ReadMatlabRows()
    {
        int continuation = -1;
        while (!_cursor.Take(']'))
        {
            int start = _cursor.Position;
            if (_cursor.Take(MatrixSyntax.Continuation))
            {
                if (_entries.Count == 3) continuation = start;
            }
            else if (_cursor.Take(';') || _cursor.Take('\n') || _cursor.Take('\r'))
            {
                EndRow();
            }
            else
            {
                ReadEntry(inPythonList: false);
                SkipSpaceAndComments(acrossLines: false);
                _cursor.Take(',');
            }

            SkipSpaceAndComments(acrossLines: false);
        }

        EndRow();

        // NumPy abbreviates a long vector to three entries, dots and three more, and may break the line at the dots.
        if (continuation >= 0 && _rows == 1 && _columns == 6)
            throw _cursor.Fault(continuation, "'...' may stand for entries that were left out; remove it if not.");
    }

    /// <summary>
    /// Rows without brackets. One kind of separator must serve throughout, or <c>1,5 2,5</c> would pass for four
    /// entries. A semicolon separates entries in a text of several lines, and rows in a text of one.
    /// </summary>
    private void ReadLines()
    {
        bool oneLine = !_cursor.Rest.TrimEnd().ContainsAny('\n', '\r');
        char? separator = null;
        while (!_cursor.AtEnd)
        {
            ReadEntry(inPythonList: false);
            int end = _cursor.Position;
            _cursor.SkipBlanks();
            char found = _cursor.Take(',') ? ',' : _cursor.Take(';') ? ';' : ' ';
            _cursor.SkipBlanks();
            if (!_cursor.AtLineEnd && _cursor.Since(end).Count('\t') > 1)
                throw _cursor.Fault(end, "the cell between two tabs is empty.");
            if (_cursor.AtLineEnd && found == ',') throw _cursor.Expected("a number after the comma");
            if (_cursor.AtLineEnd || found == ';' && oneLine)
            {
                EndRow();
                _cursor.SkipWhiteSpace();
            }
            else if ((separator ??= found) != found)
            {
                throw _cursor.Fault(
                    end, $"entries are separated by both '{separator}' and '{found}'. Decimals need a point.");
            }
        }
    }

    private void ReadEntry(bool inPythonList)
    {
        int start = _cursor.Position;
        if (_cursor.Next == '[') throw _cursor.Fault(start, "expected a number, but found '['; a matrix has two axes.");
        bool inParentheses = _cursor.Take('(');
        var number = ReadNumberText(joinsPadded: inPythonList || inParentheses);
        if (inParentheses && !_cursor.Take(')')) throw _cursor.Expected("')'");
        if (!NumberText.TryParse<T>(number, out var value)) throw _cursor.Fault(start, NumberText.Refusal<T>(number));
        if (!_cursor.AtEnd && !char.IsWhiteSpace(_cursor.Next) && _cursor.Next is not (',' or ';' or ']'))
            throw _cursor.Expected("a separator");
        if (_entriesInRow++ == 0) _rowStart = start;
        _entries.Add(value);
    }

    /// <summary>One word, with an imaginary part that spaces have set apart from it.</summary>
    private ReadOnlySpan<char> ReadNumberText(bool joinsPadded)
    {
        int start = _cursor.Position;
        if (!_cursor.Take(MatrixSyntax.Word)) throw _cursor.Expected(_cursor.AtEnd ? "a number or ']'" : "a number");
        var word = _cursor.Since(start);
        if (!Scalar.IsComplex<T>() || NumberText.IsImaginary(word)) return word;

        int end = _cursor.Position;
        if (_cursor.Take(MatrixSyntax.PaddedImaginaryPart) && !joinsPadded)
        {
            // MATLAB reads [1.5 -2.5j] as two entries, and NumPy prints one entry so. NumPy always prints a point.
            if (_cursor.Since(end).Contains('.') && word.Contains('.'))
                throw _cursor.Fault(
                    start, $"'{_cursor.Since(start)}' may be one entry or two; remove the space or add a comma.");
            _cursor.Position = end;
        }

        if (_cursor.Position == end) _cursor.Take(MatrixSyntax.SpacedImaginaryPart);
        return _cursor.Position == end ? word : _cursor.Since(start).ToString().Replace(" ", "").Replace("\t", "");
    }

    private void EndRow(bool keepEmpty = false)
    {
        if (_entriesInRow == 0 && !keepEmpty) return;
        if (_rows == 0) _columns = _entriesInRow;
        if (_entriesInRow != _columns)
            throw _cursor.Fault(
                _rowStart, $"this row has length {_entriesInRow}, but the first has length {_columns}.");
        _rows++;
        _entriesInRow = 0;
    }

    /// <summary>A comment runs from MATLAB's %, or Python's # and a space, to the end of the line.</summary>
    private void SkipSpaceAndComments(bool acrossLines)
    {
        do
        {
            if (acrossLines) _cursor.SkipWhiteSpace();
            else _cursor.SkipBlanks();
            if (_cursor.Rest is ['%', ..] or ['#', ' ', ..]) _cursor.SkipToLineEnd();
        }
        while (acrossLines && char.IsWhiteSpace(_cursor.Next));
    }
}
