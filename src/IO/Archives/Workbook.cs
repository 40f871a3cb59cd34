using ExcelDataReader;

namespace NumLinAlg;

/// <summary>
/// Opens one sheet of an .xlsx workbook as delimited text, so that the same rules find its header and its labels.
/// </summary>
internal sealed class Workbook : IDisposable
{
    public const string MainPart = "xl/workbook.xml";

    /// <summary>The size of a sheet in Excel.</summary>
    private const int MostRows = 1 << 20, MostColumns = 1 << 14;

    private readonly IExcelDataReader _reader;
    private readonly MatrixReadOptions _options;
    private readonly CancellationToken _token;

    public Workbook(Archive archive, MatrixReadOptions options, IProgress<double>? progress, CancellationToken token)
    {
        (_options, _token) = (options, token);
        archive.RequireSound();

        // ExcelDataReader asks for a Windows code page even when the workbook needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(archive.Bytes, new() { LeaveOpen = true }));
        try
        {
            Notes = Guard(MoveToSheet);
            Text = new SheetText(_reader, archive, options.DecimalSeparator ?? '.', progress);
        }
        catch
        {
            _reader.Dispose();
            throw;
        }
    }

    public SheetText Text { get; }

    public List<string> Notes { get; }

    public static bool IsIn(Archive archive) => archive.Find(MainPart) is not null;

    /// <summary>ExcelDataReader meets a malformed workbook with exceptions of many kinds.</summary>
    public static TResult Guard<TResult>(Func<TResult> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is not (MatrixFormatException or OperationCanceledException
            or OutOfMemoryException or IOException))
        {
            throw new MatrixFormatException(null, "the workbook is damaged", inner: error);
        }
    }

    public void Dispose() => _reader.Dispose();

    private static bool IsNumber(object? cell) =>
        cell is double or int || (cell is string text && new SampleCell(text, SheetText.Delimiter).IsNumber);

    private List<string> MoveToSheet()
    {
        var choice = new NameChoice(_options.Name, "sheet");
        bool mustLook = _options.Name is null && _reader.ResultsCount > 1;
        int chosen = 0;
        for (int sheet = 0; sheet < _reader.ResultsCount; sheet++)
        {
            if (sheet > 0) _reader.NextResult();
            if (mustLook && !HoldsNumber()) choice.PassOver(_reader.Name ?? "");
            else if (choice.Offer(_reader.Name ?? "")) chosen = sheet;
        }

        var notes = choice.Settle();
        if (_reader.ResultsCount > 1) _reader.Reset();
        for (int sheet = 0; sheet < chosen; sheet++) _reader.NextResult();
        RequireSize();
        return notes;
    }

    private bool HoldsNumber()
    {
        RequireSize();
        while (_reader.Read())
        {
            _token.ThrowIfCancellationRequested();
            if (Enumerable.Range(0, _reader.FieldCount).Any(j => IsNumber(_reader.GetValue(j)))) return true;
        }

        return false;
    }

    /// <summary>Empty cells count too: one far cell in a tiny file makes all that lie before it.</summary>
    private void RequireSize()
    {
        var (rows, columns) = (_reader.RowCount, _reader.FieldCount);
        if (rows > MostRows || columns > MostColumns)
            throw new MatrixFormatException(null, "the workbook is damaged: a cell lies outside the sheet");
        if ((long)rows * columns > _options.MaxEntries) throw _options.TooLarge($"a {rows}×{columns} sheet", null);
    }
}
