using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>A read-only view of a column-major matrix in any memory, the stack included.</summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly ref struct ReadOnlyMatrixSpan<T>
{
    private readonly ref T _origin;

    /// <summary>Views <paramref name="data"/> as a matrix stored column after column.</summary>
    /// <exception cref="ArgumentException">A size is negative or the data are too short.</exception>
    [MethodImpl(Jit.Inline)]
    public ReadOnlyMatrixSpan(ReadOnlySpan<T> data, int rows, int columns)
        : this(data, rows, columns, rows)
    {
    }

    /// <summary>Views a matrix whose entry (i, j) is <c>data[i + j * leadingDimension]</c>.</summary>
    /// <exception cref="ArgumentException">
    /// A size is negative, the columns overlap or the data are too short.
    /// </exception>
    [MethodImpl(Jit.Inline)]
    public ReadOnlyMatrixSpan(ReadOnlySpan<T> data, int rows, int columns, int leadingDimension)
        : this(ref MemoryMarshal.GetReference(data), rows, columns, leadingDimension) =>
        Require.Layout(data.Length, rows, columns, leadingDimension);

    [MethodImpl(Jit.Inline)]
    internal ReadOnlyMatrixSpan(ref T origin, int rows, int columns, int leadingDimension)
    {
        _origin = ref origin;
        Rows = rows;
        Columns = columns;
        LeadingDimension = Math.Max(leadingDimension, 1);
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The distance in elements from one column to the next; at least 1.</summary>
    public int LeadingDimension { get; }

    /// <summary>Whether the matrix has no entries.</summary>
    public bool IsEmpty => Rows == 0 || Columns == 0;

    /// <summary>The entry in a row and column, counted from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The entry lies outside the matrix.</exception>
    public ref readonly T this[int row, int column]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Require.Entry(row, column, Rows, Columns);
            return ref At(row, column);
        }
    }

    /// <summary>A block that shares this view's memory.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A range lies outside the matrix.</exception>
    public ReadOnlyMatrixSpan<T> this[Range rows, Range columns]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            int row = rows.Start.GetOffset(Rows), column = columns.Start.GetOffset(Columns);
            return Slice(row, column, rows.End.GetOffset(Rows) - row, columns.End.GetOffset(Columns) - column);
        }
    }

    /// <summary>The block of the given size whose first entry is (row, column); it shares this view's memory.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The block lies outside the matrix.</exception>
    [MethodImpl(Jit.Inline)]
    public ReadOnlyMatrixSpan<T> Slice(int row, int column, int rows, int columns)
    {
        Require.Block(row, column, rows, columns, Rows, Columns);
        // An empty block keeps the old origin, as a reference past the end of an array is unsafe.
        return new(ref rows == 0 || columns == 0 ? ref _origin : ref At(row, column), rows, columns, LeadingDimension);
    }

    /// <summary>A column, sharing this view's memory.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The column lies outside the matrix.</exception>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<T> Column(int column) =>
        MemoryMarshal.CreateReadOnlySpan(ref Slice(0, column, Rows, 1)._origin, Rows);

    /// <summary>
    /// Copies the entries to a matrix of the same shape, which may overlap this one. It takes O(mn) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public void CopyTo(MatrixSpan<T> destination)
    {
        if (destination.Rows != Rows || destination.Columns != Columns)
            Require.ThrowShapes(
                "copy between", Rows, Columns, destination.Rows, destination.Columns, nameof(destination));
        var source = Overlaps(destination) ? new ReadOnlyMatrixSpan<T>(ToArray(), Rows, Columns) : this;
        for (int j = 0; j < Columns && Rows > 0; j++)
        {
            Cancellation.Poll(j);
            source.Column(j).CopyTo(destination.Column(j));
        }
    }

    /// <summary>The first entry, for the <c>fixed</c> statement.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ref readonly T GetPinnableReference() => ref _origin;

    /// <summary>A vector as a matrix of one column.</summary>
    [MethodImpl(Jit.Inline)]
    internal static ReadOnlyMatrixSpan<T> OfColumn(ReadOnlySpan<T> x) =>
        new(ref MemoryMarshal.GetReference(x), x.Length, 1, x.Length);

    /// <summary>A vector as a matrix of one row.</summary>
    internal static ReadOnlyMatrixSpan<T> OfRow(ReadOnlySpan<T> x) =>
        new(ref MemoryMarshal.GetReference(x), 1, x.Length, 1);

    /// <summary>Whether each column starts where the one before it ends.</summary>
    internal bool IsContiguous => LeadingDimension == Rows || Columns <= 1 || Rows == 0;

    /// <summary>The entries of a contiguous matrix, column after column, without a copy.</summary>
    internal ReadOnlySpan<T> Flat
    {
        get
        {
            Debug.Assert(IsContiguous);
            return MemoryMarshal.CreateReadOnlySpan(ref _origin, Rows * Columns);
        }
    }

    /// <summary>The entries, column after column.</summary>
    internal T[] ToArray()
    {
        var entries = GC.AllocateUninitializedArray<T>(Rows * Columns);
        CopyTo(new MatrixSpan<T>(entries, Rows, Columns));
        return entries;
    }

    /// <summary>Whether the two views share an entry. Disjoint blocks of one matrix do not.</summary>
    [MethodImpl(Jit.Inline)]
    internal bool Overlaps(ReadOnlyMatrixSpan<T> other)
    {
        long offset = Unsafe.ByteOffset(ref _origin, ref other._origin) / Unsafe.SizeOf<T>();
        bool apart = offset >= (long)Columns * LeadingDimension
            || -offset >= (long)other.Columns * other.LeadingDimension;
        return !apart && (offset >= 0 ? Meets(other, offset) : other.Meets(this, -offset));
    }

    [MethodImpl(Jit.Inline)]
    internal ref T At(int row, int column) => ref Unsafe.Add(ref _origin, row + (nint)column * LeadingDimension);

    private bool Meets(ReadOnlyMatrixSpan<T> later, long offset)
    {
        long extent = Require.Extent(Rows, Columns, LeadingDimension);
        // With equal strides every column of the later view starts in the same row, so its first column decides.
        int columns = later.LeadingDimension == LeadingDimension ? Math.Min(later.Columns, 1) : later.Columns;
        for (int j = 0; j < columns && later.Rows > 0 && offset < extent; j++, offset += later.LeadingDimension)
        {
            long row = offset % LeadingDimension;
            if (row < Rows || row + later.Rows > LeadingDimension) return true;
        }

        return false;
    }
}
