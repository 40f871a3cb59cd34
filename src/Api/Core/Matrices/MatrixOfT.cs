using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A dense matrix, stored by columns and indexed from 0. Make one with the methods of <see cref="Matrix"/>.
/// Factorizations and solvers take <see cref="double"/>, <see cref="float"/> and <see cref="Complex"/> elements.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
[DebuggerDisplay("{Rows}×{Columns} matrix")]
[DebuggerTypeProxy(typeof(MatrixDebugView<>))]
public sealed partial class Matrix<T> : IFormattable where T : INumberBase<T>
{
    private Memory<T> _memory;
    private volatile bool _copyOnWrite;

    internal Matrix(Memory<T> memory, int rows, int columns, int leadingDimension)
    {
        Require.Layout(memory.Length, rows, columns, leadingDimension);
        _memory = memory;
        Rows = rows;
        Columns = columns;
        LeadingDimension = Math.Max(leadingDimension, 1);
    }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Rows"/>
    public int Rows { get; }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.Columns"/>
    public int Columns { get; }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.LeadingDimension"/>
    public int LeadingDimension { get; }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.IsEmpty"/>
    public bool IsEmpty => Rows == 0 || Columns == 0;

    /// <summary>The storage, starting at entry (0, 0), for writing.</summary>
    internal Memory<T> Memory
    {
        get
        {
            if (_copyOnWrite) TakeOwnCopy();
            return _memory;
        }
    }

    /// <inheritdoc cref="ReadOnlyMatrixSpan{T}.this[int, int]"/>
    public T this[int row, int column]
    {
        get => _memory.Span[Offset(row, column)];
        set => Memory.Span[Offset(row, column)] = value;
    }

    /// <summary>
    /// A block that shares this matrix's memory; <see cref="Clone"/> it for a copy. Assigning to it copies the entries
    /// of the value, which may overlap the block, into this matrix.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A range lies outside the matrix.</exception>
    /// <exception cref="ArgumentException">The value assigned has another shape than the block.</exception>
    public Matrix<T> this[Range rows, Range columns]
    {
        get
        {
            var block = AsReadOnlySpan()[rows, columns];
            int start = block.IsEmpty ? 0 : Offset(rows.Start.GetOffset(Rows), columns.Start.GetOffset(Columns));
            return new Matrix<T>(Memory[start..], block.Rows, block.Columns, LeadingDimension);
        }

        set
        {
            ArgumentNullException.ThrowIfNull(value);
            Require.SameShape("assign between", AsReadOnlySpan()[rows, columns], value.AsReadOnlySpan(), nameof(value));
            value.AsReadOnlySpan().CopyTo(AsSpan()[rows, columns]);
        }
    }

    /// <inheritdoc cref="AsSpan"/>
    public static implicit operator MatrixSpan<T>(Matrix<T> a) =>
        (a ?? throw new ArgumentNullException(nameof(a))).AsSpan();

    /// <inheritdoc cref="AsReadOnlySpan"/>
    public static implicit operator ReadOnlyMatrixSpan<T>(Matrix<T> a) =>
        (a ?? throw new ArgumentNullException(nameof(a))).AsReadOnlySpan();

    /// <summary>A writable view of the same memory.</summary>
    public MatrixSpan<T> AsSpan() => new(Memory.Span, Rows, Columns, LeadingDimension);

    /// <summary>A read-only view of the same memory.</summary>
    public ReadOnlyMatrixSpan<T> AsReadOnlySpan() => new(_memory.Span, Rows, Columns, LeadingDimension);

    /// <summary>A copy with its own, contiguous memory, in O(mn) operations.</summary>
    public Matrix<T> Clone() => Matrix.From(AsReadOnlySpan());

    /// <summary>A copy of a row, in O(n) operations.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row lies outside the matrix.</exception>
    public T[] Row(int row) => AsReadOnlySpan().Slice(row, 0, 1, Columns).ToArray();

    /// <summary>A copy of a column, in O(m) operations.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The column lies outside the matrix.</exception>
    public T[] Column(int column) => AsReadOnlySpan().Column(column).ToArray();

    /// <summary>
    /// Overwrites a row with the entries of x, which may lie in this matrix. It takes O(n) operations.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The row lies outside the matrix.</exception>
    /// <exception cref="ArgumentException">x does not have an entry for each column.</exception>
    public void SetRow(int row, ReadOnlySpan<T> x)
    {
        if (x.Length != Columns) Require.ThrowShapes("set a row with", Rows, Columns, 1, x.Length, nameof(x));
        ReadOnlyMatrixSpan<T>.OfRow(x).CopyTo(AsSpan().Slice(row, 0, 1, Columns));
    }

    /// <summary>
    /// Overwrites a column with the entries of x, which may lie in this matrix. It takes O(m) operations.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The column lies outside the matrix.</exception>
    /// <exception cref="ArgumentException">x does not have an entry for each row.</exception>
    public void SetColumn(int column, ReadOnlySpan<T> x)
    {
        if (x.Length != Rows) Require.ThrowShapes("set a column with", Rows, Columns, x.Length, 1, nameof(x));
        x.CopyTo(AsSpan().Column(column));
    }

    /// <summary>
    /// Overwrites the main diagonal with the entries of x, which may lie in this matrix. It takes O(min(m, n))
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentException">x does not have min(m, n) entries.</exception>
    public void SetDiagonal(ReadOnlySpan<T> x)
    {
        if (x.Length != Math.Min(Rows, Columns))
            Require.ThrowShapes("set a diagonal with", Rows, Columns, x.Length, 1, nameof(x));
        if (x.Overlaps(_memory.Span)) x = x.ToArray();
        for (int i = 0; i < x.Length; i++) this[i, i] = x[i];
    }

    /// <summary>A copy of the min(m, n) entries on the main diagonal.</summary>
    public T[] Diagonal()
    {
        var diagonal = new T[Math.Min(Rows, Columns)];
        for (int i = 0; i < diagonal.Length; i++) diagonal[i] = this[i, i];
        return diagonal;
    }

    /// <summary>
    /// A copy with another element type. Rounding to a floating-point type is the only loss allowed. It takes O(mn)
    /// operations.
    /// </summary>
    /// <typeparam name="TOther">The new element type.</typeparam>
    /// <exception cref="OverflowException">An entry lies outside the range of the new type.</exception>
    /// <exception cref="ArithmeticException">An entry would lose its fraction or its imaginary part.</exception>
    public Matrix<TOther> Convert<TOther>() where TOther : INumberBase<TOther> =>
        ElementConversion.Convert<T, TOther>(this);

    /// <summary>
    /// The shape and the entries in aligned columns, to six digits; a large matrix shows its corners.
    /// </summary>
    public override string ToString() => ToString(null, null);

    /// <summary>As <see cref="ToString()"/>, with a numeric format and a culture (invariant by default).</summary>
    /// <exception cref="FormatException">The format is not valid.</exception>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        MatrixFormatter.Format(this, format, formatProvider);

    /// <summary>
    /// A matrix that reads this one's memory and takes a copy when it is first written or sliced. Immutable results
    /// hand out their factors this way, so a property costs O(1) and no caller can change another's factor.
    /// </summary>
    internal Matrix<T> Lend() => new(_memory, Rows, Columns, LeadingDimension) { _copyOnWrite = true };

    private int Offset(int row, int column)
    {
        Require.Entry(row, column, Rows, Columns);
        return row + column * LeadingDimension;
    }

    private void TakeOwnCopy()
    {
        lock (Matrix.CopyOnWriteLock)
        {
            if (_copyOnWrite) _memory = _memory.ToArray();
            _copyOnWrite = false;
        }
    }
}
