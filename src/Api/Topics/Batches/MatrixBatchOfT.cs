namespace NumLinAlg;

/// <summary>
/// Many matrices of one shape, its items, which are worked on together: small ones several to a vector register, and
/// all on every core. Make one with the methods of <see cref="MatrixBatch"/>. No method changes a batch.
/// </summary>
/// <remarks>
/// Each item gets the accuracy and the refusals of the same method of <see cref="Matrix{T}"/>, but an item that is
/// refused does not stop the others: it is listed in the result's <c>Failed</c>, and its entries there are NaN. No
/// item's result depends on the others. The work is done in managed code whatever the backend.
/// </remarks>
/// <typeparam name="T">The element type.</typeparam>
public sealed partial class MatrixBatch<T> where T : INumberBase<T>
{
    private readonly Memory<T> _entries;

    internal MatrixBatch(Memory<T> entries, int count, int rows, int columns) =>
        (_entries, Count, Rows, Columns) = (entries, count, rows, columns);

    /// <summary>The number of items.</summary>
    public int Count { get; }

    /// <summary>The number of rows of each item.</summary>
    public int Rows { get; }

    /// <summary>The number of columns of each item.</summary>
    public int Columns { get; }

    private int ItemSize => Rows * Columns;

    /// <summary>One item, in O(1) operations. Writing to it does not change the batch.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such item.</exception>
    public Matrix<T> this[int index] => (uint)index < (uint)Count
        ? Shared(index).Lend()
        : throw new ArgumentOutOfRangeException(nameof(index), $"Item {index} lies outside a batch of {Count}.");

    /// <summary>All entries, without a copy: the items one after another, each column after column.</summary>
    public ReadOnlySpan<T> AsSpan() => _entries.Span;

    /// <summary>The count and the shape.</summary>
    public override string ToString() => $"Batch of {Count} {Rows}×{Columns} matrices";

    /// <summary>A run of items, for a kernel.</summary>
    internal Items<T> Items(int first, int count) =>
        new(_entries.Span.Slice(first * ItemSize, count * ItemSize), Rows, Columns);

    /// <summary>One item, for writing while the batch is being made.</summary>
    internal MatrixSpan<T> ItemSpan(int index) => new(Items(index, 1).Entries, Rows, Columns);

    /// <summary>One item, for a method that only reads it.</summary>
    private Matrix<T> Shared(int index) => new(_entries.Slice(index * ItemSize, ItemSize), Rows, Columns, Rows);
}
