namespace NumLinAlg;

/// <summary>
/// Reads and writes matrices as Matrix Market, delimited text and NumPy .npy files, compressed with gzip or not.
/// It also reads .xlsx workbooks, .npz archives, MATLAB's .mat files, and NumPy, JSON and MATLAB literals.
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
        ReadAndClose<T>(new MatrixInput(path, options, progress, cancellationToken), keepLabels: false).Matrix;

    /// <summary>
    /// Reads a matrix from the rest of a stream, which need not seek and is left open. It takes time proportional to
    /// the size of the file.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static Matrix<T> Read<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadAndClose<T>(new MatrixInput(stream, options, progress, cancellationToken), keepLabels: false).Matrix;

    /// <summary>
    /// Reads a matrix together with its column names, its row labels and notes on what was skipped, in time
    /// proportional to the size of the file.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static MatrixFileContents<T> ReadContents<T>(
        string path, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadAndClose<T>(new MatrixInput(path, options, progress, cancellationToken), keepLabels: true);

    /// <inheritdoc cref="ReadContents{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)"/>
    public static MatrixFileContents<T> ReadContents<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        ReadAndClose<T>(new MatrixInput(stream, options, progress, cancellationToken), keepLabels: true);

    /// <summary>
    /// Reads a matrix in any of the text formats, such as cells copied from a spreadsheet, in time proportional to its
    /// length.
    /// </summary>
    /// <exception cref="MatrixFormatException">The text is malformed, ambiguous or over a limit.</exception>
    public static Matrix<T> Parse<T>(string text, MatrixReadOptions? options = null) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(text);
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return Read<T>(stream, options is null ? null : options with { Encoding = null });
    }

    private static MatrixFileContents<T> ReadAndClose<T>(MatrixInput input, bool keepLabels) where T : INumberBase<T>
    {
        using (input)
        {
            var contents = input.Open<T>(keepLabels).Read();
            input.ReportEnd();
            return contents;
        }
    }
}
