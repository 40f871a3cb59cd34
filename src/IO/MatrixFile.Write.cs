using System.IO.Compression;

namespace NumLinAlg;

public static partial class MatrixFile
{
    /// <summary>
    /// Writes a matrix in the format that the extension names, so that reading gives back every bit (text keeps no
    /// sign or payload for NaN). An existing file is replaced only once the new one is whole.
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
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new MatrixWriteOptions();
        string extension = ExtensionOf(path);
        if (options.Format is null && extension is ".xlsx" or ".xls" or ".ods" or ".mat" or ".npz" or ".json" or ".h5"
                or ".hdf5" or ".parquet" or ".rds" or ".zip" or ".bz2" or ".xz" or ".zst")
        {
            throw new ArgumentException($"Cannot write {extension} files; use .mtx, .csv, .tsv or .npy.", nameof(path));
        }

        options = options with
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
        RequireWritable(a, options);
        AtomicFile.Write(path, stream => WriteChecked(stream, a, options, progress, cancellationToken));
    }

    /// <summary>Writes a matrix to a stream, as Matrix Market unless told otherwise, and leaves it open.</summary>
    /// <inheritdoc cref="Write{T}(string, Matrix{T}, MatrixWriteOptions, IProgress{double}, CancellationToken)"
    /// path="/exception"/>
    public static void Write<T>(
        Stream stream, Matrix<T> a, MatrixWriteOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanWrite) throw new ArgumentException("The stream cannot be written.", nameof(stream));
        options ??= new MatrixWriteOptions();
        RequireWritable(a, options);
        WriteChecked(stream, a, options, progress, cancellationToken);
        stream.Flush();
    }

    /// <summary>
    /// The format that a file's extension names, ignoring a final .gz: Matrix Market for .mtx and .mm, delimited text
    /// for .csv, .tsv, .tab, .txt and .dat, NumPy's for .npy, and null for any other.
    /// </summary>
    public static MatrixFileFormat? FormatOf(string path) => ExtensionOf(path) switch
    {
        ".mtx" or ".mm" => MatrixFileFormat.MatrixMarket,
        ".csv" or ".tsv" or ".tab" or ".txt" or ".dat" => MatrixFileFormat.Delimited,
        ".npy" => MatrixFileFormat.Npy,
        _ => null,
    };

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
        if (options.Format is MatrixFileFormat.Npy) NpyWriter.RequireExact(a);
    }

    private static void WriteChecked<T>(
        Stream stream, Matrix<T> a, MatrixWriteOptions options, IProgress<double>? progress, CancellationToken token)
        where T : INumberBase<T>
    {
        token.ThrowIfCancellationRequested();
        using var gzip = options.Compress is true ? new GZipStream(stream, CompressionLevel.Optimal, true) : null;
        var sink = new ByteSink(gzip ?? stream, (long)a.Rows * a.Columns, progress, token);
        switch (options.Format)
        {
            case MatrixFileFormat.Npy: NpyWriter.Write(sink, a); break;
            case MatrixFileFormat.Delimited: DelimitedWriter.Write(sink, a, options); break;
            default: MatrixMarketWriter.Write(sink, a, options); break;
        }

        sink.Flush();
        progress?.Report(1);
    }
}
