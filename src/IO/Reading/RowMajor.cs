namespace NumLinAlg;

/// <summary>Gathers entries that arrive row after row, when the shape is known only at the end.</summary>
internal sealed class RowMajor<T> where T : INumberBase<T>
{
    /// <summary>Enough rows at once for whole cache lines to be written down each column.</summary>
    public const int BlockLength = 1 << 16;

    private readonly List<T[]> _full = [];
    private T[] _block = new T[256];
    private int _used;

    public long Count { get; private set; }

    /// <summary>Puts a run of entries, which starts at a row-major position, into column-major storage.</summary>
    public static void Scatter(ReadOnlySpan<T> run, int start, Span<T> storage, int rows, int columns)
    {
        for (int first = 0; first < Math.Min(columns, run.Length); first++)
        {
            var (row, column) = Math.DivRem(start + first, columns);
            int target = column * rows + row;
            for (long k = first; k < run.Length; k += columns) storage[target++] = run[(int)k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T entry)
    {
        if (_used == _block.Length) StartBlock();
        _block[_used++] = entry;
        Count++;
    }

    public Matrix<T> ToMatrix(int rows, int columns)
    {
        var storage = GC.AllocateUninitializedArray<T>(rows * columns);
        int start = 0;
        foreach (var block in _full)
        {
            Scatter(block, start, storage, rows, columns);
            start += block.Length;
        }

        Scatter(_block.AsSpan(0, _used), start, storage, rows, columns);
        return Matrix.Wrap<T>(storage, rows, columns);
    }

    private void StartBlock()
    {
        _full.Add(_block);
        _block = GC.AllocateUninitializedArray<T>(Math.Min(2 * _block.Length, BlockLength));
        _used = 0;
    }
}
