namespace NumLinAlg;

/// <summary>An open file or stream. It takes off the compression and the encoding, and picks the reader.</summary>
internal sealed class MatrixInput : IDisposable
{
    private readonly Stack<IDisposable> _owned = [];
    private readonly MatrixReadOptions _options;
    private readonly Stream _stream;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _token;

    public MatrixInput(string path, MatrixReadOptions? options, IProgress<double>? progress, CancellationToken token)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (_options, _progress, _token) = (Validated(options), progress, token);
        if (Directory.Exists(path)) throw new IOException($"'{path}' is a folder, not a file.");

        // A spreadsheet keeps the file that it shows open for writing.
        _stream = Own(
            new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));
    }

    public MatrixInput(Stream stream, MatrixReadOptions? options, IProgress<double>? progress, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead) throw new ArgumentException("The stream cannot be read.", nameof(stream));
        (_stream, _options, _progress, _token) = (stream, Validated(options), progress, token);
    }

    private string? FileName => (_stream as FileStream)?.Name;

    public IMatrixReader<T> Open<T>(bool keepLabels) where T : INumberBase<T>
    {
        Element<T>.RequireSupported();
        var reader = OpenByContent<T>(keepLabels);
        return _options.Columns is { } wanted && reader is not DelimitedReader<T>
            ? new ChosenColumns<T>(reader, wanted, _options)
            : reader;
    }

    public void ReportEnd() => _progress?.Report(1);

    public void Dispose()
    {
        while (_owned.TryPop(out var layer)) layer.Dispose();
    }

    private static MatrixReadOptions Validated(MatrixReadOptions? options)
    {
        options ??= new MatrixReadOptions();
        options.Validate(nameof(options));
        return options;
    }

    private IMatrixReader<T> OpenByContent<T>(bool keepLabels) where T : INumberBase<T>
    {
        long? start = _stream.CanSeek ? _stream.Position : null;
        var raw = Own(new ByteSource(_stream, _options.MaxBytes, _progress, _token));
        var content = Own(Decoding.Decompress(raw));
        if (IsFormat(MatrixFileFormat.Npy, NpyHeader.IsAt(content)))
            return new StoredArray<T>(NpyReader.Read<T>(content, _options));
        if (IsFormat(MatrixFileFormat.Mat, MatReader.IsAt(content))) return MatReader.Read<T>(content, _options);
        if (IsFormat(MatrixFileFormat.Npz, Archive.IsAt(content)) || _options.Format is MatrixFileFormat.Xlsx)
            return OpenArchive<T>(start == 0 && content == raw ? _stream : Archive.CopyToMemory(content), keepLabels);

        var scanner = new CellScanner(Own(Decoding.ToText(content, _options.Encoding)));
        scanner.SkipLines(_options.SkipLines);
        var census = start is { } position ? new RowCensus(_stream, position, raw, _options, _token) : null;
        return OpenMarkedText<T>(scanner) ?? DelimitedReader<T>.Open(scanner, _options, keepLabels, census);
    }

    private bool IsFormat(MatrixFileFormat format, bool looksSo) =>
        _options.Format is null ? looksSo : _options.Format == format;

    private IMatrixReader<T> OpenArchive<T>(Stream seekable, bool keepLabels) where T : INumberBase<T>
    {
        var archive = Own(new Archive(seekable, _options.MaxBytes, _progress, _token));
        if (!IsFormat(MatrixFileFormat.Xlsx, Workbook.IsIn(archive))) return NpzReader.Read<T>(archive, _options);

        var workbook = Own(new Workbook(archive, _options, _progress, _token));
        var scanner = new CellScanner(Own(new ByteSource(workbook.Text, _options.MaxBytes, null, _token)));
        scanner.SkipLines(_options.SkipLines);
        var options = _options with { Delimiter = SheetText.Delimiter };
        return new DelimitedReader<T>(scanner, options, keepLabels, workbook.Notes) { Format = MatrixFileFormat.Xlsx };
    }

    /// <summary>Text that shows by a banner, brackets or headings that it is no plain table; otherwise null.</summary>
    private IMatrixReader<T>? OpenMarkedText<T>(CellScanner scanner) where T : INumberBase<T>
    {
        if (_options.Format is null or MatrixFileFormat.MatrixMarket && MatrixMarketBanner.Find(scanner) is { } banner)
            return new MatrixMarketReader<T>(scanner, banner, _options);

        // Coordinate lines without their banner would pass for a table of three columns.
        var expected = _options.Format ?? (FileName is null ? null : MatrixFile.FormatOf(FileName));
        if (expected is MatrixFileFormat.MatrixMarket)
            throw MatrixMarketBanner.Missing(scanner);

        string head = scanner.PeekHead();
        if (IsFormat(MatrixFileFormat.Literal, _options.RowLabels is not true && LiteralReader.IsAt(head)))
            return LiteralReader.Read<T>(scanner, _options);
        if (_options.Format is null && SemicolonRule.EndsRows(scanner, _options, FileName))
            return LiteralReader.ReadWithoutBrackets<T>(scanner, _options);
        if (OctaveReader.IsAt(head)) return OctaveReader.Read<T>(scanner, _options);
        return DisplayReader.IsAt(head) ? DisplayReader.Read<T>(scanner, _options) : null;
    }

    private TLayer Own<TLayer>(TLayer layer) where TLayer : IDisposable
    {
        _owned.Push(layer);
        return layer;
    }
}
