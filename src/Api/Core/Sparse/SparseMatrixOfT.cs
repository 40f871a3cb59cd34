using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A matrix that stores only some of its entries, by compressed columns; the rest are zero. It is immutable and safe to
/// share between threads. Make one with the methods of <see cref="SparseMatrix"/>.
/// </summary>
/// <typeparam name="T">
/// The element type: <see cref="double"/>, <see cref="float"/> or <see cref="Complex"/>.
/// </typeparam>
[DebuggerDisplay("{Rows}×{Columns} sparse matrix, {NonZeros} entries")]
public sealed partial class SparseMatrix<T> where T : INumberBase<T>
{
    /// <param name="pattern">The positions, with the rows of each column strictly ascending.</param>
    /// <param name="entries">The values in the same order, which nobody changes afterwards.</param>
    internal SparseMatrix(SparsePattern pattern, T[] entries)
    {
        Require.Floating<T>();
        Debug.Assert(pattern.Count == entries.Length && pattern.Count == pattern.Indices.Length, "No room is spare.");
        (Pattern, Entries) = (pattern, entries);
    }

    /// <summary>The number of rows.</summary>
    public int Rows => Pattern.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => Pattern.Columns;

    /// <summary>
    /// The number of stored entries. A zero that was given, or that a sum produced, is stored and counted, so that the
    /// pattern does not depend on the values; <see cref="DropZeros"/> removes such entries.
    /// </summary>
    public int NonZeros => Entries.Length;

    /// <summary>
    /// Columns + 1 positions: the entries of column j lie from <c>ColumnStarts[j]</c> to just before
    /// <c>ColumnStarts[j + 1]</c> in <see cref="RowIndices"/> and <see cref="Values"/>.
    /// </summary>
    public ReadOnlySpan<int> ColumnStarts => Pattern.Starts;

    /// <summary>The row of each stored entry, strictly ascending within a column.</summary>
    public ReadOnlySpan<int> RowIndices => Pattern.Indices;

    /// <summary>The value of each stored entry.</summary>
    public ReadOnlySpan<T> Values => Entries;

    internal SparsePattern Pattern { get; }

    internal T[] Entries { get; }

    /// <summary>An entry, found by bisection in its column; zero if it is not stored.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position lies outside the matrix.</exception>
    public T this[int row, int column]
    {
        get
        {
            Require.Entry(row, column, Rows, Columns);
            int place = Pattern.Column(column).BinarySearch(row);
            return place < 0 ? T.Zero : ColumnValues(column)[place];
        }
    }

    /// <summary>The stored entries, column by column, in O(n + nonzeros) operations.</summary>
    public IEnumerable<(int Row, int Column, T Value)> EnumerateEntries()
    {
        for (int j = 0; j < Columns; j++)
        {
            for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++)
                yield return (Pattern.Indices[p], j, Entries[p]);
        }
    }

    /// <summary>A copy of the min(m, n) entries on the main diagonal, in O(n + nonzeros) operations.</summary>
    [MethodImpl(Jit.Optimize)]
    public T[] Diagonal()
    {
        var diagonal = new T[Math.Min(Rows, Columns)];
        for (int j = 0; j < diagonal.Length; j++)
        {
            if (Pattern.Column(j).IndexOf(j) is >= 0 and var place) diagonal[j] = ColumnValues(j)[place];
        }

        return diagonal;
    }

    /// <summary>A dense copy, of rows × columns entries, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">They do not fit in one array.</exception>
    public Matrix<T> ToMatrix()
    {
        var dense = Matrix.Zeros<T>(Rows, Columns);
        var target = dense.AsSpan();
        foreach (var (i, j, value) in EnumerateEntries()) target[i, j] = value;
        return dense;
    }

    /// <summary>
    /// A matrix of the same pattern with other values, as <c>Refactor</c> needs. They are copied. It takes O(nonzeros)
    /// operations.
    /// </summary>
    /// <param name="values">One for each stored entry, in the order of <see cref="Values"/>.</param>
    /// <exception cref="ArgumentException">There are not <see cref="NonZeros"/> of them.</exception>
    public SparseMatrix<T> WithValues(ReadOnlySpan<T> values) => values.Length == NonZeros
        ? new(Pattern, values.ToArray())
        : throw new ArgumentException(
            $"The matrix stores {NonZeros} entries, but {values.Length} values were given.", nameof(values));

    /// <summary>The same matrix without its stored zeros, in O(nonzeros) operations.</summary>
    [MethodImpl(Jit.Optimize)]
    public SparseMatrix<T> DropZeros()
    {
        foreach (T entry in Entries)
        {
            if (T.IsZero(entry)) return Where(static (_, _, value) => !T.IsZero(value));
        }

        return this;
    }

    /// <summary>
    /// A copy with another element type. Rounding is the only loss allowed. It takes O(m + n + nonzeros) operations.
    /// </summary>
    /// <typeparam name="TOther">The new element type.</typeparam>
    /// <exception cref="OverflowException">An entry lies outside the range of the new type.</exception>
    /// <exception cref="ArithmeticException">An entry would lose its imaginary part.</exception>
    /// <exception cref="NotSupportedException">The new type is not double, float or Complex.</exception>
    public SparseMatrix<TOther> Convert<TOther>() where TOther : INumberBase<TOther>
    {
        Require.Floating<TOther>();
        var converted = new TOther[NonZeros];
        int p = 0;
        foreach (var (i, j, value) in EnumerateEntries())
            converted[p++] = ElementConversion.Convert<T, TOther>(value, i, j);
        return new(Pattern, converted);
    }

    /// <summary>The shape and the number of stored entries.</summary>
    public override string ToString() => $"{Rows}×{Columns} sparse matrix with {NonZeros} stored entries";

    [MethodImpl(Jit.Inline)]
    internal ReadOnlySpan<T> ColumnValues(int j) => Entries.AsSpan(Pattern.Starts[j], Pattern.Length(j));

    /// <summary>The entries that pass a test of their row, column and value.</summary>
    [MethodImpl(Jit.Optimize)]
    internal SparseMatrix<T> Where(Func<int, int, T, bool> keep)
    {
        var builder = new SparseBuilder<T>(Rows, Columns, NonZeros);
        for (int j = 0; j < Columns; j++)
        {
            for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++)
            {
                if (keep(Pattern.Indices[p], j, Entries[p])) builder.Add(Pattern.Indices[p], Entries[p]);
            }

            builder.EndColumn();
        }

        return builder.ToMatrix();
    }
}
