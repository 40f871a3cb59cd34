namespace NumLinAlg;

/// <summary>Makes a sparse matrix one column after another. Its arrays grow if the capacity was too small.</summary>
internal sealed class SparseBuilder<T>(int rows, int columns, int capacity) where T : INumberBase<T>
{
    private readonly int[] _starts = SparsePattern.NewStarts(rows, columns);
    private int[] _indices = ResultArrays.Uninitialized<int>(capacity);
    private T[] _values = ResultArrays.Uninitialized<T>(capacity);
    private long[] _sortKeys = [];
    private T[] _unsorted = [];
    private int _column, _count;

    /// <summary>Adds an entry below those that the present column has.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(int row, T value)
    {
        if (_count == _indices.Length) Grow();
        _indices[_count] = row;
        _values[_count++] = value;
    }

    public void EndColumn()
    {
        Cancellation.Poll(_column);
        _starts[++_column] = _count;
    }

    /// <summary>Ends a column whose rows came in any order. Repeated ones add up, in the order they came.</summary>
    [MethodImpl(Jit.Optimize)]
    public void SortAndEndColumn()
    {
        int start = _starts[_column], length = _count - start, ascending = 1;
        while (ascending < length && _indices[start + ascending - 1] < _indices[start + ascending]) ascending++;
        if (ascending < length)
        {
            if (_sortKeys.Length < length) (_sortKeys, _unsorted) = (new long[length], new T[length]);
            var keys = _sortKeys.AsSpan(0, length);
            for (int k = 0; k < length; k++) keys[k] = (long)_indices[start + k] << 32 | (uint)k;
            keys.Sort();
            _values.AsSpan(start, length).CopyTo(_unsorted);
            _count = start;
            foreach (long key in keys)
            {
                int row = (int)(key >> 32);
                if (_count > start && _indices[_count - 1] == row) _values[_count - 1] += _unsorted[(int)key];
                else Add(row, _unsorted[(int)key]);
            }
        }

        EndColumn();
    }

    /// <summary>The matrix, once every column has been ended.</summary>
    public SparseMatrix<T> ToMatrix()
    {
        Array.Resize(ref _indices, _count);
        Array.Resize(ref _values, _count);
        return new SparseMatrix<T>(new SparsePattern(rows, _starts, _indices), _values);
    }

    private void Grow()
    {
        int larger = Math.Max(SparsePattern.CheckedCount(_count + 1L), (int)Math.Min(2L * _count, Array.MaxLength));
        Array.Resize(ref _indices, larger);
        Array.Resize(ref _values, larger);
    }
}
