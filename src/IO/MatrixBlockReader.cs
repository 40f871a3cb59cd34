namespace NumLinAlg;

/// <summary>
/// Reads a file a block of rows at a time. Of delimited text only the current block is in memory; the other formats
/// are read whole first. Get one from <c>MatrixFile.OpenBlocks</c>. It serves one thread at a time.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class MatrixBlockReader<T> : IDisposable where T : INumberBase<T>
{
    private readonly MatrixInput _input;
    private readonly DelimitedReader<T>? _table;
    private readonly MatrixFileContents<T>? _whole;
    private bool _closed;

    internal MatrixBlockReader(MatrixInput input)
    {
        _input = input;
        var reader = input.Open<T>(keepLabels: false);
        _table = reader as DelimitedReader<T>;
        _whole = _table is null ? reader.Read() : null;
        _table?.ReadAhead();
    }

    /// <summary>The number of columns in every block.</summary>
    public int Columns => _table?.Columns ?? _whole!.Matrix.Columns;

    /// <inheritdoc cref="MatrixFileContents{T}.ColumnNames"/>
    public IReadOnlyList<string> ColumnNames => _table?.ColumnNames ?? _whole!.ColumnNames;

    /// <summary>A sentence for each thing skipped or guessed. More may come until the last block is read.</summary>
    public IReadOnlyList<string> Notes => _table?.Notes ?? _whole!.Notes;

    /// <summary>How many rows the blocks so far have held.</summary>
    public long RowsRead { get; private set; }

    /// <summary>Reads the next rows into a new matrix, in time proportional to their entries.</summary>
    /// <param name="maxRows">The most rows to read. Only the last block has fewer.</param>
    /// <returns>The rows, or null at the end of the file.</returns>
    /// <exception cref="MatrixFormatException">A row is malformed, or the block or file is over a limit.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxRows"/> is not positive.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="ObjectDisposedException">The reader was disposed, or an earlier block failed.</exception>
    public Matrix<T>? ReadBlock(int maxRows)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxRows);
        ObjectDisposedException.ThrowIf(_closed, this);
        try
        {
            var block = _table is null ? NextRowsOf(_whole!.Matrix, maxRows) : _table.ReadBlock(maxRows);
            RowsRead += block.Rows;
            if (block.Rows > 0) return block;
            _input.ReportEnd();
            return null;
        }
        catch
        {
            // To carry on would lose the rows of this block.
            Dispose();
            throw;
        }
    }

    /// <summary>Closes the file. A stream that was passed in stays open.</summary>
    public void Dispose()
    {
        _closed = true;
        _input.Dispose();
    }

    private Matrix<T> NextRowsOf(Matrix<T> a, int maxRows)
    {
        int first = (int)RowsRead;
        return Matrix.Create(Math.Min(maxRows, a.Rows - first), a.Columns, (i, j) => a[first + i, j]);
    }
}
