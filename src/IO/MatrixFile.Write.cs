using System.IO.Compression;

namespace NumLinAlg;

public static partial class MatrixFile
{
    /// <summary>
    /// Writes a matrix in the format that the extension names, so that reading gives back every bit (text keeps no sign
    /// or payload for NaN). An existing file is replaced only once the new one is whole. It takes time proportional to
    /// the number of entries.
    /// </summary>
    /// <param name="path">The file: see <see cref="FormatOf"/>. A further .gz compresses it.</param>
    /// <param name="a">The matrix.</param>
    /// <param name="options">Overrides for the format and its details.</param>
    /// <param name="progress">Told the fraction written.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    /// <exception cref="ArgumentException">The format cannot hold an entry exactly, or is not one of ours.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="NotSupportedException">Files do not hold this element type.</exception>
    public static void Write<T>(
        string path, Matrix<T> a, MatrixWriteOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        options = OptionsFor(path, options);
        RequireWritable(a, options);
        AtomicFile.Write(
            path, stream => WriteChecked(stream, a, options, progress, cancellationToken), cancellationToken);
    }

    /// <summary>
    /// Writes a matrix to a stream, as Matrix Market unless told otherwise, and leaves it open. It takes time
    /// proportional to the number of entries.
    /// </summary>
    /// <inheritdoc cref="Write{T}(string, Matrix{T}, MatrixWriteOptions, IProgress{double}, CancellationToken)"
    /// path="/exception"/>
    public static void Write<T>(
        Stream stream, Matrix<T> a, MatrixWriteOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        options ??= new MatrixWriteOptions();
        RequireWritable(a, options);
        WriteChecked(stream, a, options, progress, cancellationToken);
    }

    /// <summary>
    /// The format that a file's extension names for writing, ignoring a final .gz: Matrix Market for .mtx and .mm,
    /// delimited text for .csv, .tsv, .tab, .txt and .dat, NumPy's for .npy, and null for any other.
    /// </summary>
    public static MatrixFileFormat? FormatOf(string path) => ExtensionOf(path) switch
    {
        ".mtx" or ".mm" => MatrixFileFormat.MatrixMarket,
        ".csv" or ".tsv" or ".tab" or ".txt" or ".dat" => MatrixFileFormat.Delimited,
        ".npy" => MatrixFileFormat.Npy,
        _ => null,
    };

    /// <summary>The options, with what they leave open settled by the extension.</summary>
    private static MatrixWriteOptions OptionsFor(string path, MatrixWriteOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new MatrixWriteOptions();
        string extension = ExtensionOf(path);
        if (options.Format is null && extension is ".xlsx" or ".xls" or ".ods" or ".mat" or ".npz" or ".json" or ".h5"
                or ".hdf5" or ".parquet" or ".rds" or ".zip" or ".bz2" or ".xz" or ".zst")
        {
            throw new ArgumentException($"Cannot write {extension} files; use .mtx, .csv, .tsv or .npy.", nameof(path));
        }

        return options with
        {
            Format = options.Format ?? FormatOf(path),
            Compress = options.Compress ?? path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase),
            Delimiter = options.Delimiter ?? extension switch
            {
                ".tsv" or ".tab" => '\t',
                ".txt" or ".dat" => ' ',
                _ => null,
            },
        };
    }

    private static string ExtensionOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string name = path.ToLowerInvariant();
        return Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
    }

    private static void RequireWritable<T>(Matrix<T> a, MatrixWriteOptions options) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        Element<T>.RequireSupported();
        Marks.Validate(options.Format, options.Delimiter, options.DecimalSeparator, nameof(options));
        if (options is { Format: MatrixFileFormat.Delimited, Delimiter: ',', DecimalSeparator: ',' })
            throw new ArgumentException("A comma cannot both separate cells and mark decimals.", nameof(options));
        if (options.Format > MatrixFileFormat.Npy)
            throw new ArgumentException($"The format {options.Format} can be read but not written.", nameof(options));
        options.RequireLabelsFit(a.Rows, a.Columns, nameof(options));
        if (options.Format is MatrixFileFormat.Npy) NpyWriter.RequireExact(a);
    }

    private static void WriteChecked<T>(
        Stream stream, Matrix<T> a, MatrixWriteOptions options, IProgress<double>? progress, CancellationToken token)
        where T : INumberBase<T>
    {
        Action<ByteSink> write = options.Format switch
        {
            MatrixFileFormat.Npy => sink => NpyWriter.Write(sink, a),
            MatrixFileFormat.Delimited => sink => DelimitedWriter.Write(sink, a, options),
            _ => sink => MatrixMarketWriter.Write(sink, a, options),
        };
        WriteThrough(stream, options, (long)a.Rows * a.Columns, write, progress, token);
    }

    /// <summary>Puts the buffer, the progress and the compression between a writer and a stream.</summary>
    private static void WriteThrough(
        Stream stream, MatrixWriteOptions options, long entries, Action<ByteSink> write, IProgress<double>? progress,
        CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanWrite) throw new ArgumentException("The stream cannot be written.", nameof(stream));
        token.ThrowIfCancellationRequested();
        using (var gzip = options.Compress is true ? new GZipStream(stream, CompressionLevel.Optimal, true) : null)
        {
            var sink = new ByteSink(gzip ?? stream, entries, progress, token);
            write(sink);
            sink.Flush();
        }

        stream.Flush();
        progress?.Report(1);
    }
}
