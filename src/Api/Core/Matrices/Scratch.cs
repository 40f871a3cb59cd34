namespace NumLinAlg;

/// <summary>
/// Pooled workspace for <see cref="double"/>, <see cref="float"/>, <see cref="Complex"/> or integers: uninitialized,
/// aligned to a cache line, never moved by the collector. Rent it with <c>using var</c> and do not copy it.
/// </summary>
internal readonly unsafe ref struct Scratch<T>
{
    private readonly int _rows, _columns;

    public Scratch(int length)
        : this(length, 1)
    {
    }

    public Scratch(int rows, int columns)
    {
        (_rows, _columns) = (rows, columns);
        Pointer = (T*)WorkspacePool.Rent((long)Require.Size(rows, columns) * sizeof(T));
    }

    public T* Pointer { get; }

    public Span<T> Span => new(Pointer, _rows * _columns);

    public MatrixSpan<T> Matrix => new(ref *Pointer, _rows, _columns, _rows);

    public void Dispose() => WorkspacePool.Return(Pointer, (long)_rows * _columns * sizeof(T));
}
