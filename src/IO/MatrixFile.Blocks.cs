namespace NumLinAlg;

public static partial class MatrixFile
{
    /// <summary>
    /// Opens a file to read a block of rows at a time, so that delimited text of any length takes bounded memory.
    /// <see cref="MatrixReadOptions.MaxEntries"/> then limits each block, and <see cref="MatrixReadOptions.MaxBytes"/>
    /// still limits the file. Row labels are passed over. Each block takes time proportional to its size.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/param"/>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static MatrixBlockReader<T> OpenBlocks<T>(
        string path, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        OpenBlocks<T>(new MatrixInput(path, options, progress, cancellationToken));

    /// <summary>
    /// Reads the rest of a stream a block of rows at a time. It need not seek and is left open. Each block takes time
    /// proportional to its size.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, MatrixReadOptions, IProgress{double}, CancellationToken)" path="/exception"/>
    public static MatrixBlockReader<T> OpenBlocks<T>(
        Stream stream, MatrixReadOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        OpenBlocks<T>(new MatrixInput(stream, options, progress, cancellationToken));

    private static MatrixBlockReader<T> OpenBlocks<T>(MatrixInput input) where T : INumberBase<T>
    {
        try
        {
            return new MatrixBlockReader<T>(input);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }
}
