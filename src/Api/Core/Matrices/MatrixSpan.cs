using System.ComponentModel;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>A writable view of a column-major matrix in any memory, the stack included.</summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly ref struct MatrixSpan<T>
{
    private readonly ReadOnlyMatrixSpan<T> _view;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}(ReadOnlySpan{T}, int, int)"/>
    [MethodImpl(Jit.Inline)]
    public MatrixSpan(Span<T> data, int rows, int columns) => _view = new(data, rows, columns);

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}(ReadOnlySpan{T}, int, int, int)"/>
    [MethodImpl(Jit.Inline)]
    public MatrixSpan(Span<T> data, int rows, int columns, int leadingDimension) =>
        _view = new(data, rows, columns, leadingDimension);

    [MethodImpl(Jit.Inline)]
    internal MatrixSpan(ref T origin, int rows, int columns, int leadingDimension) =>
        _view = new(ref origin, rows, columns, leadingDimension);

    [MethodImpl(Jit.Inline)]
    private MatrixSpan(ReadOnlyMatrixSpan<T> view) => _view = view;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Rows"/>
    public int Rows => _view.Rows;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Columns"/>
    public int Columns => _view.Columns;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.LeadingDimension"/>
    public int LeadingDimension => _view.LeadingDimension;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.IsEmpty"/>
    public bool IsEmpty => _view.IsEmpty;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.this[int, int]"/>
    public ref T this[int row, int column]
    {
        [MethodImpl(Jit.Inline)]
        get => ref Unsafe.AsRef(in _view[row, column]);
    }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.this[Range, Range]"/>
    public MatrixSpan<T> this[Range rows, Range columns]
    {
        [MethodImpl(Jit.Inline)]
        get => new(_view[rows, columns]);
    }

    /// <summary>The same view, read-only.</summary>
    [MethodImpl(Jit.Inline)]
    public static implicit operator ReadOnlyMatrixSpan<T>(MatrixSpan<T> span) => span._view;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Slice"/>
    [MethodImpl(Jit.Inline)]
    public MatrixSpan<T> Slice(int row, int column, int rows, int columns) =>
        new(_view.Slice(row, column, rows, columns));

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Column"/>
    [MethodImpl(Jit.Inline)]
    public Span<T> Column(int column) => MemoryMarshal.CreateSpan(ref _view.Slice(0, column, Rows, 1).At(0, 0), Rows);

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.CopyTo"/>
    public void CopyTo(MatrixSpan<T> destination) => _view.CopyTo(destination);

    /// <summary>Sets every entry to one value, in O(mn) operations.</summary>
    public void Fill(T value)
    {
        for (int j = 0; j < Columns && Rows > 0; j++)
        {
            Cancellation.Poll(j);
            Column(j).Fill(value);
        }
    }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.GetPinnableReference"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ref T GetPinnableReference() => ref _view.At(0, 0);

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.IsContiguous"/>
    internal bool IsContiguous => _view.IsContiguous;

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Flat"/>
    internal Span<T> Flat => MemoryMarshal.CreateSpan(ref _view.At(0, 0), _view.Flat.Length);

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.OfColumn"/>
    [MethodImpl(Jit.Inline)]
    internal static MatrixSpan<T> OfColumn(Span<T> x) => new(ReadOnlyMatrixSpan<T>.OfColumn(x));
}
