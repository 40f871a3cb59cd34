namespace NumLinAlg;

/// <summary>
/// Reads and writes matrices as Matrix Market, delimited text and NumPy .npy files, compressed with gzip or not.
/// The element type may be <see cref="double"/>, <see cref="float"/>, <see cref="Complex"/>, <see cref="Rational"/>,
/// <see cref="BigInteger"/> or a built-in integer; the last three are read exactly. The culture changes nothing.
/// </summary>
public static partial class MatrixFile
{
    /// <summary>
    /// Reads a matrix, telling the format from the content. Takes linear time and at most about twice the matrix's
    /// memory. A vector becomes one column.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Size limits, and overrides for the reader's guesses.</param>
    /// <param name="progress">Told the fraction read, where the length is known.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MatrixFormatException">
    /// The content is malformed, ambiguous or over a limit, or an entry does not fit <typeparamref name="T"/>.
    /// </exception>
    /// <exception cref="IOException">The file cannot be opened or read.</exception>
    /// <exception cref="ArgumentException">An option has a value that makes no sense.</exception>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is not one of the types above.</exception>
    public static Matrix<T> Read<T>(
        string path, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadPath<T>(path, options, keepLabels: false, progress, cancellationToken).Matrix;

    /// <summary>Reads a matrix from the rest of a stream, which need not seek and is left open.</summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static Matrix<T> Read<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadStream<T>(stream, options, keepLabels: false, progress, cancellationToken).Matrix;

    /// <summary>Reads a matrix together with its column names, its row labels and notes on what was skipped.</summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static MatrixFileContents<T> ReadContents<T>(
        string path, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadPath<T>(path, options, keepLabels: true, progress, cancellationToken);

    /// <inheritdoc cref="ReadContents{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)"/>
    public static MatrixFileContents<T> ReadContents<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadStream<T>(stream, options, keepLabels: true, progress, cancellationToken);

    /// <summary>Reads a matrix from delimited or Matrix Market text, such as cells copied from a spreadsheet.</summary>
    /// <exception cref="MatrixFormatException">The text is malformed, ambiguous or over a limit.</exception>
    public static Matrix<T> Parse<T>(string text, MatrixReadOptions? options = null) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(text);
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return Read<T>(stream, options is null ? null : options with { Encoding = null });
    }

    private static MatrixFileContents<T> ReadPath<T>(
        string path, MatrixReadOptions? options, bool keepLabels, IProgress<double>? progress, CancellationToken token)
        where T : INumberBase<T>
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path)) throw new IOException($"'{path}' is a folder, not a file.");

        // A spreadsheet keeps the file that it shows open for writing.
        using var stream = new FileStream(
            path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return ReadStream<T>(stream, options, keepLabels, progress, token);
    }

    private static MatrixFileContents<T> ReadStream<T>(
        Stream stream, MatrixReadOptions? options, bool keepLabels, IProgress<double>? progress,
        CancellationToken token) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead) throw new ArgumentException("The stream cannot be read.", nameof(stream));
        options ??= new MatrixReadOptions();
        options.Validate(nameof(options));
        Element<T>.RequireSupported();

        using var raw = new ByteSource(stream, options.MaxBytes, progress, token);
        using var content = Decoding.Decompress(raw);
        bool isNpy = options.Format is null ? NpyHeader.IsAt(content) : options.Format is MatrixFileFormat.Npy;
        var contents = isNpy
            ? NpyReader.Read<T>(content, options)
            : ReadText<T>(content, options, keepLabels, (stream as FileStream)?.Name);
        progress?.Report(1);
        return contents;
    }

    private static MatrixFileContents<T> ReadText<T>(
        ByteSource content, MatrixReadOptions options, bool keepLabels, string? path) where T : INumberBase<T>
    {
        using var text = Decoding.ToText(content, options.Encoding);
        var scanner = new CellScanner(text);
        scanner.SkipLines(options.SkipLines);
        if (options.Format is not MatrixFileFormat.Delimited && MatrixMarketBanner.Find(scanner) is { } banner)
            return new MatrixMarketReader<T>(scanner, banner, options).Read();

        // Coordinate lines without their banner would pass for a table of three columns.
        if ((options.Format ?? (path is null ? null : FormatOf(path))) is MatrixFileFormat.MatrixMarket)
        {
            throw text.Peek(1).IsEmpty
                ? new MatrixFormatException(scanner.Line, "the file is empty")
                : new MatrixFormatException(
                    scanner.Line, "the %%MatrixMarket line that starts a Matrix Market file is missing",
                    nameof(options.Format));
        }

        return DelimitedReader<T>.Read(scanner, options, keepLabels);
    }
}
