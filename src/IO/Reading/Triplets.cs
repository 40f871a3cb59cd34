using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>The entries that a file lists, each with its row and column. Those at one position add up.</summary>
internal sealed class Triplets<T>(int rows, int columns, int capacity) where T : INumberBase<T>
{
    private readonly List<int> _rows = new(capacity), _columns = new(capacity);
    private readonly List<T> _values = new(capacity);

    public int Rows => rows;

    public int Columns => columns;

    public int Count => _values.Count;

    public (int Row, int Column, T Value) this[int k] => (_rows[k], _columns[k], _values[k]);

    /// <summary>
    /// The entries of compressed columns or rows: those of line k lie from starts[k] to just before starts[k + 1].
    /// </summary>
    public static Triplets<T> FromCompressed(
        int rows, int columns, ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<T> values, bool byRows)
    {
        int stored = Math.Min(indices.Length, values.Length);
        if (starts.Length != (byRows ? rows : columns) + 1L || starts[0] != 0) throw Inconsistent();
        var entries = new Triplets<T>(rows, columns, stored);
        for (int line = 0; line + 1 < starts.Length; line++)
        {
            if (starts[line + 1] < starts[line] || starts[line + 1] > stored) throw Inconsistent();
            for (int k = starts[line]; k < starts[line + 1]; k++)
                entries.Add(byRows ? line : indices[k], byRows ? indices[k] : line, values[k]);
        }

        return entries;
    }

    public static MatrixFormatException Inconsistent() =>
        new(null, "the indices of the sparse matrix do not agree with its size and its values");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, T value)
    {
        if ((uint)row >= (uint)rows || (uint)column >= (uint)columns) throw Outside(row, column);
        _rows.Add(row);
        _columns.Add(column);
        _values.Add(value);
    }

    public SparseMatrix<T> ToSparse()
    {
        var a = SparseMatrix.FromTriplets<T>(
            rows, columns, CollectionsMarshal.AsSpan(_rows), CollectionsMarshal.AsSpan(_columns),
            CollectionsMarshal.AsSpan(_values));
        if (a.NonZeros < Count && !AreFinite(a.Values) && AreFinite(CollectionsMarshal.AsSpan(_values)))
            throw SumOutOfRange();
        return a;
    }

    public Matrix<T> ToMatrix()
    {
        var a = Matrix.Zeros<T>(rows, columns);
        for (int k = 0; k < Count; k++)
        {
            var (i, j, value) = this[k];
            try
            {
                a[i, j] = Element<T>.Sum(a[i, j], value);
            }
            catch (OverflowException)
            {
                throw SumOutOfRange();
            }
        }

        return a;
    }

    private static bool AreFinite(ReadOnlySpan<T> values)
    {
        foreach (T value in values)
        {
            if (!T.IsFinite(value)) return false;
        }

        return true;
    }

    private static MatrixFormatException SumOutOfRange() =>
        Element<T>.Refusal(null, "the sum of an entry that is listed more than once", NumberFault.OutOfRange);

    private MatrixFormatException Outside(int row, int column) =>
        new(null, $"entry [{row}, {column}] lies outside the {rows}×{columns} matrix");
}
