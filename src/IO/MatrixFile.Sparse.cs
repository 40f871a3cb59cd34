namespace NumLinAlg;

public static partial class MatrixFile
{
    /// <summary>
    /// Reads a sparse matrix of <see cref="double"/>, <see cref="float"/> or <see cref="Complex"/>. Where the file
    /// lists the entries (Matrix Market's coordinate form, a sparse .mat variable, SciPy's .npz), time and memory
    /// follow their number, which is what <see cref="MatrixReadOptions.MaxEntries"/> limits. Any other file is read
    /// as a dense matrix, whose zeros are then dropped.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/param"/>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static SparseMatrix<T> ReadSparse<T>(
        string path, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadSparseContents<T>(path, options, progress, cancellationToken).Matrix;

    /// <summary>
    /// Reads a sparse matrix from the rest of a stream, which need not seek and is left open, at the same cost as from
    /// a file.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static SparseMatrix<T> ReadSparse<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadSparseContents<T>(stream, options, progress, cancellationToken).Matrix;

    /// <summary>
    /// Reads a sparse matrix together with its kind of number and notes on what was skipped, at the cost of
    /// <c>ReadSparse</c>.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static SparseFileContents<T> ReadSparseContents<T>(
        string path, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadSparseAndClose<T>(new MatrixInput(path, options, progress, cancellationToken));

    /// <inheritdoc cref="ReadSparseContents{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)"/>
    public static SparseFileContents<T> ReadSparseContents<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadSparseAndClose<T>(new MatrixInput(stream, options, progress, cancellationToken));

    /// <summary>
    /// Writes the stored entries of a sparse matrix in Matrix Market's coordinate form, in time proportional to their
    /// number. An existing file is replaced only once the new one is whole.
    /// </summary>
    /// <param name="path">The file. A final .gz compresses it.</param>
    /// <param name="a">The matrix.</param>
    /// <param name="options">A comment, or compression.</param>
    /// <param name="progress">Told the fraction written.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    /// <exception cref="ArgumentException">The extension or the options name another format.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void WriteSparse<T>(
        string path, SparseMatrix<T> a, MatrixWriteOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        options = OptionsFor(path, options);
        RequireListable(a, options);
        AtomicFile.Write(
            path, stream => WriteSparse(stream, a, options, progress, cancellationToken), cancellationToken);
    }

    /// <summary>
    /// Writes a sparse matrix to a stream in Matrix Market's coordinate form, and leaves it open, in time proportional
    /// to the number of stored entries.
    /// </summary>
    /// <exception cref="ArgumentException">The options name another format, or the stream is read-only.</exception>
    /// <exception cref="IOException">The stream fails.</exception>
    public static void WriteSparse<T>(
        Stream stream, SparseMatrix<T> a, MatrixWriteOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        options ??= new MatrixWriteOptions();
        RequireListable(a, options);
        WriteThrough(
            stream, options, a.NonZeros, sink => MatrixMarketWriter.Write(sink, a, options), progress,
            cancellationToken);
    }

    private static SparseFileContents<T> ReadSparseAndClose<T>(MatrixInput input) where T : INumberBase<T>
    {
        using (input)
        {
            if (!Element<T>.IsFloating)
                throw new NotSupportedException($"Sparse entries are double, float or Complex, not {typeof(T).Name}.");
            var contents = input.Open<T>(keepLabels: false).ReadSparse();
            input.ReportEnd();
            return contents;
        }
    }

    private static void RequireListable<T>(SparseMatrix<T> a, MatrixWriteOptions options) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (options.Format is not (null or MatrixFileFormat.MatrixMarket))
        {
            throw new ArgumentException(
                "A sparse matrix is written as Matrix Market (.mtx); for another format, write a.ToMatrix().",
                nameof(options));
        }

        options.RequireLabelsFit(a.Rows, a.Columns, nameof(options));
    }
}
