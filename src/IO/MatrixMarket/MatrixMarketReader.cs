using System.Buffers.Text;

namespace NumLinAlg;

/// <summary>Reads what follows the banner of a Matrix Market file, straight into the matrix.</summary>
internal sealed partial class MatrixMarketReader<T>(
    CellScanner scanner, MatrixMarketBanner banner, MatrixReadOptions options) : IMatrixReader<T>
    where T : INumberBase<T>
{
    private readonly NumberParser<T> _parser = new(new NumberStyle(options.DecimalSeparator ?? '.'));
    private readonly NumberParser<BigInteger> _wholeParser = new(new NumberStyle(options.DecimalSeparator ?? '.'));
    private readonly bool _general = banner.IsGeneral, _skew = banner.IsSkew, _hermitian = banner.IsHermitian;
    private string _lineForm = "";
    private int _rows, _columns;
    private long _expected, _seen, _sizeLine, _lastLine;

    public MatrixFileContents<T> Read()
    {
        ReadSize(sparse: false);

        // A file too short for its count is only scanned, to find the fault without allocating what it claims.
        if (scanner.Source.Remaining < _expected)
        {
            while (_seen < _expected)
            {
                StartEntry();
                scanner.Accept([]);
            }
        }

        var a = Matrix.Zeros<T>(_rows, _columns);
        try
        {
            if (banner.IsCoordinate) ReadCoordinates(a.AsSpan());
            else ReadArray(a.AsSpan());
        }
        catch (OverflowException error)
        {
            throw new MatrixFormatException(
                scanner.Line, $"the entry {Element<T>.Explain(NumberFault.OutOfRange)}", inner: error);
        }

        RequireEnd();
        return new(a, MatrixFileFormat.MatrixMarket, banner.Field, FinalNotes());
    }

    private void RequireEnd()
    {
        if (scanner.NextRow())
            throw Fault($"there are more entries than the {_expected} that line {_sizeLine} declares");
    }

    private List<string> FinalNotes() => _parser.RoundedInteger ? [Notes.RoundedIntegers] : [];

    private IEnumerable<string> ValueNames()
    {
        if (banner.IsCoordinate) yield return banner.IsVector ? "index" : "row, column";
        if (!banner.IsPattern) yield return banner.Field == MatrixField.Complex ? "real part, imaginary part" : "value";
    }

    private void ReadSize(bool sparse)
    {
        if (banner.Field == MatrixField.Complex && !Element<T>.IsComplex)
            throw Element<T>.Refusal(banner.Line, "the matrix", NumberFault.Complex);
        if (!scanner.NextRow()) throw new MatrixFormatException(banner.Line, "the file ends before the size is given");
        _lastLine = _sizeLine = scanner.Line;
        _lineForm = (banner.IsVector ? "length" : "rows, columns") + (banner.IsCoordinate ? ", entries" : "");
        BigInteger rows = ReadCount(), columns = banner.IsVector ? 1 : ReadCount();
        BigInteger listed = banner.IsCoordinate ? ReadCount() : 0;
        EndLine();
        _lineForm = string.Join(", ", ValueNames());
        if (sparse) options.RequireSparseSize(rows, columns, listed, _sizeLine);
        else options.RequireSize(rows, columns, _sizeLine, banner.IsCoordinate ? listed : null);
        if (listed > options.MaxEntries) throw options.TooLarge($"a list of {listed} entries", _sizeLine);
        if (!_general && rows != columns)
            throw Fault($"a {banner.Symmetry} matrix must be square, not {rows}×{columns}");
        (_rows, _columns) = ((int)rows, (int)columns);
        _expected =
            (long)(banner.IsCoordinate ? listed : _general ? rows * columns : rows * (rows + (_skew ? -1 : 1)) / 2);
    }

    private void ReadArray(MatrixSpan<T> a)
    {
        for (int j = 0; j < _columns && _rows > 0; j++)
        {
            for (int i = _general ? 0 : _skew ? j + 1 : j; i < _rows; i++)
            {
                StartEntry();
                Store(a, i, j, ReadValue());
                EndLine();
            }
        }
    }

    private void ReadCoordinates(MatrixSpan<T> a)
    {
        // Either triangle may be listed, but an entry listed in both would be counted twice.
        var listedAbove = new System.Collections.BitArray(_general ? 0 : _rows * _columns);
        while (_seen < _expected)
        {
            var (i, j, value) = ReadCoordinate();
            T earlier = a[i, j];
            if (!_general && i != j && !T.IsZero(value))
            {
                int pair = Math.Max(i, j) + Math.Min(i, j) * _rows;
                if (!T.IsZero(earlier) && listedAbove[pair] != i < j) throw ListedInBothTriangles(i, j);
                listedAbove[pair] = i < j;
            }

            Store(a, i, j, Element<T>.Sum(earlier, value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Row, int Column, T Value) ReadCoordinate()
    {
        StartEntry();
        int i = ReadIndex(_rows, "row"), j = banner.IsVector ? 0 : ReadIndex(_columns, "column");
        T value = banner.IsPattern ? T.One : ReadValue();
        EndLine();
        return (i, j, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(MatrixSpan<T> a, int i, int j, T value)
    {
        a[i, j] = value;
        if (_general) return;
        if (i != j) a[j, i] = Mirrored(value);
        else RequireDiagonal(value);
    }

    private T Mirrored(T value) => _skew ? checked(T.Zero - value)
        : _hermitian && value is Complex z ? (T)(object)Complex.Conjugate(z)
        : value;

    private void RequireDiagonal(T value)
    {
        if (_skew ? !T.IsZero(value) : _hermitian && value is Complex { Imaginary: not 0 })
            throw Fault($"the diagonal of a {banner.Symmetry} matrix must be {(_skew ? "zero" : "real")}");
    }

    private MatrixFormatException ListedInBothTriangles(int i, int j) => Fault(
        $"entries ({i + 1}, {j + 1}) and ({j + 1}, {i + 1}) are both listed, but a {banner.Symmetry} " +
        "file holds one triangle; declare it general if it holds both");

    private void StartEntry()
    {
        if (!scanner.NextRow())
        {
            throw new MatrixFormatException(
                _lastLine, $"the file ends after {_seen} of the {_expected} entries that line {_sizeLine} declares");
        }

        _lastLine = scanner.Line;
        _seen++;
    }

    private T ReadValue()
    {
        T real = ReadReal();
        return Element<T>.IsComplex && banner.Field == MatrixField.Complex
            ? (T)(object)new Complex(((Complex)(object)real).Real, ((Complex)(object)ReadReal()).Real)
            : real;
    }

    private T ReadReal()
    {
        var cell = NextCell();
        var fault = _parser.Parse(cell, out T value);
        if (fault != NumberFault.None || _parser.SawComplex) throw BadNumber(cell, fault);
        if (banner.Field == MatrixField.Integral && !T.IsInteger(value))
            throw Fault($"{CellText.Quote(cell)} is not a whole number, but line {banner.Line} declares integers");
        return value;
    }

    private int ReadIndex(int count, string what)
    {
        var cell = NextCell();
        if (Utf8Parser.TryParse(cell, out int index, out int used) && used == cell.Length && index >= 1 &&
            index <= count)
            return index - 1;
        var whole = ParseWhole(cell);
        return whole >= 1 && whole <= count
            ? (int)whole - 1
            : throw Fault($"the {what} index {CellText.Quote(cell)} is out of range: it must be from 1 to {count}");
    }

    private BigInteger ReadCount()
    {
        var cell = NextCell();
        var count = ParseWhole(cell);
        if (count.Sign < 0) throw Fault($"a size cannot be {CellText.Quote(cell)}");
        return count <= ulong.MaxValue
            ? count
            : throw options.TooLarge($"a size of {CellText.Quote(cell)}", scanner.Line);
    }

    private BigInteger ParseWhole(ReadOnlySpan<byte> cell) =>
        _wholeParser.Parse(cell, out var whole) == NumberFault.None
            ? whole
            : throw Fault($"{CellText.Quote(cell)} is not a whole number; the line must hold: {_lineForm}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> NextCell()
    {
        if (!scanner.NextCell(out var cell)) throw WrongCount("few");
        scanner.Accept(cell);
        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndLine()
    {
        if (scanner.NextCell(out var cell) && cell is not [(byte)'%', ..]) throw WrongCount("many");
    }

    private MatrixFormatException BadNumber(ReadOnlySpan<byte> cell, NumberFault fault)
    {
        if (fault is NumberFault.None or NumberFault.Complex)
            return Fault(
                $"{CellText.Quote(cell)} is complex, but Matrix Market gives the two parts as separate numbers");
        bool decimalComma = fault == NumberFault.NotANumber && NumberSyntax.IsNumber(cell, new NumberStyle(','));
        string cause = $"{CellText.Quote(cell)} {Element<T>.Explain(fault)}";
        return decimalComma
            ? MatrixFormatException.Ambiguous(scanner.Line, cause, nameof(options.DecimalSeparator), ',')
            : Fault(cause);
    }

    private MatrixFormatException WrongCount(string how) =>
        Fault($"the line has too {how} numbers; it must hold: {_lineForm}");

    private MatrixFormatException Fault(string cause) => new(scanner.Line, cause);
}
