using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

/// <summary>The argument checks that public members share, so that one fault has one message.</summary>
internal static class Require
{
    [MethodImpl(Jit.Inline)]
    public static void Floating<T>()
    {
        if (!Scalar.IsFloating<T>()) ThrowNotFloating(typeof(T));
    }

    /// <summary>A matrix that is not null and has an element type the backends work on.</summary>
    public static void Floating<T>([NotNull] Matrix<T>? a, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a, name);
        Floating<T>();
    }

    public static void Square<T>([NotNull] Matrix<T>? a, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a, name);
        Square(a.Rows, a.Columns, name);
    }

    [MethodImpl(Jit.Inline)]
    public static void Square(int rows, int columns, string? name)
    {
        if (rows != columns) ThrowNotSquare(rows, columns, name);
    }

    /// <summary>A right-hand side with as many rows as the matrix it belongs to.</summary>
    [MethodImpl(Jit.Inline)]
    public static void RightHandSide(int rows, int columns, int givenRows, int givenColumns, string? name)
    {
        if (givenRows != rows) ThrowShapes("solve a system with", rows, columns, givenRows, givenColumns, name);
    }

    /// <summary>Two matrices of one shape; <paramref name="verb"/> completes "Cannot …".</summary>
    public static void SameShape<T, TOther>(
        string verb, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<TOther> b, string? name)
    {
        if (a.Rows != b.Rows || a.Columns != b.Columns) ThrowShapes(verb, a.Rows, a.Columns, b.Rows, b.Columns, name);
    }

    /// <summary>Two vectors of one length; <paramref name="verb"/> completes "Cannot …".</summary>
    public static void SameLength(string verb, int length, int otherLength, string? name)
    {
        if (length != otherLength) ThrowShapes(verb, length, 1, otherLength, 1, name);
    }

    /// <summary>A relative tolerance, or the default of the rank rule when none is given.</summary>
    public static double Tolerance<T>(
        double? tolerance, int rows, int columns, [CallerArgumentExpression(nameof(tolerance))] string? name = null)
    {
        if (tolerance is not { } given) return DefaultTolerance(rows, columns, Scalar.Eps<T>());
        return given >= 0 ? given : throw new ArgumentException($"A tolerance must be 0 or more, not {given}.", name);
    }

    /// <summary>max(m, n)·eps, but at most √eps: over millions of rows of float it would otherwise pass 1.</summary>
    public static double DefaultTolerance(int rows, int columns, double eps) =>
        Math.Min(Math.Max(rows, columns) * eps, Math.Sqrt(eps));

    /// <summary>A count or index from <paramref name="least"/> to <paramref name="most"/> inclusive.</summary>
    [MethodImpl(Jit.Inline)]
    public static void InRange(
        int value, int least, int most, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (value < least || value > most) ThrowOutOfRange(value, least, most, name);
    }

    public static void Defined<TEnum>(TEnum value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where TEnum : struct, Enum
    {
        if (!Enum.IsDefined(value)) throw new ArgumentException($"{value} is not a {typeof(TEnum).Name}.", name);
    }

    /// <summary>A norm with ‖A·B‖ ≤ ‖A‖·‖B‖, as a condition number needs.</summary>
    public static void ConsistentNorm(MatrixNorm norm)
    {
        Defined(norm);
        if (norm == MatrixNorm.Max)
            throw new ArgumentException(
                "The Max norm does not bound products, so it has no condition number. " +
                "Use One, Two, Infinity or Frobenius.",
                nameof(norm));
    }

    /// <summary>The number of entries of a matrix that fits in one array.</summary>
    public static int Size(int rows, int columns)
    {
        if (rows < 0 || columns < 0)
            throw new ArgumentException($"A matrix cannot be {rows}×{columns}.", rows < 0 ? "rows" : "columns");
        long count = (long)rows * columns;
        return count <= Array.MaxLength
            ? (int)count
            : throw new ArgumentException(
                $"A {rows}×{columns} matrix has {count} entries; an array holds at most {Array.MaxLength}.");
    }

    /// <summary>A number of rows or columns that was added or multiplied up from others.</summary>
    public static int Side(long length) => length <= int.MaxValue
        ? (int)length
        : throw new ArgumentException($"A matrix cannot have {length} rows or columns; the most is {int.MaxValue}.");

    /// <summary>Storage long enough for a column-major matrix.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Layout(int length, int rows, int columns, int leadingDimension)
    {
        if ((rows | columns) < 0 || leadingDimension < rows || Extent(rows, columns, leadingDimension) > length)
            ThrowLayout(length, rows, columns, leadingDimension);
    }

    /// <summary>The distance from the first entry of a matrix to just past its last.</summary>
    [MethodImpl(Jit.Inline)]
    public static long Extent(int rows, int columns, int leadingDimension) =>
        rows == 0 || columns == 0 ? 0 : (long)(columns - 1) * leadingDimension + rows;

    [MethodImpl(Jit.Inline)]
    public static void Entry(int row, int column, int rows, int columns)
    {
        if ((uint)row >= (uint)rows || (uint)column >= (uint)columns) ThrowEntry(row, column, rows, columns);
    }

    [MethodImpl(Jit.Inline)]
    public static void Block(int row, int column, int height, int width, int rows, int columns)
    {
        if ((row | column | height | width) < 0 || height > rows - row || width > columns - column)
            ThrowBlock(row, column, height, width, rows, columns);
    }

    /// <summary>Refuses two shapes; <paramref name="verb"/> completes "Cannot …".</summary>
    [DoesNotReturn]
    public static void ThrowShapes(string verb, int rows, int columns, int otherRows, int otherColumns, string? name) =>
        throw new ArgumentException(
            $"Cannot {verb} shapes {rows}×{columns} and {otherRows}×{otherColumns}: they do not match.", name);

    [DoesNotReturn]
    private static void ThrowNotFloating(Type type) =>
        throw new NotSupportedException(
            $"This operation needs elements of type double, float or Complex, not {type.Name}. " +
            "Use Convert<double>() for a floating-point answer" +
            (type.IsPrimitive ? ", or Convert<BigInteger>() for an exact one." : "."));

    [DoesNotReturn]
    private static void ThrowNotSquare(int rows, int columns, string? name) =>
        throw new ArgumentException($"The matrix must be square, but it is {rows}×{columns}.", name);

    [DoesNotReturn]
    private static void ThrowOutOfRange(int value, int least, int most, string? name) =>
        throw new ArgumentException($"{name} must be from {least} to {most}, not {value}.", name);

    [DoesNotReturn]
    private static void ThrowLayout(int length, int rows, int columns, int leadingDimension) =>
        throw new ArgumentException(
            $"Storage of length {length} with leading dimension {leadingDimension} cannot hold a " +
            $"{rows}×{columns} matrix.");

    [DoesNotReturn]
    private static void ThrowEntry(int row, int column, int rows, int columns) =>
        throw new ArgumentOutOfRangeException(
            (uint)row >= (uint)rows ? nameof(row) : nameof(column),
            $"Entry [{row}, {column}] lies outside a {rows}×{columns} matrix.");

    [DoesNotReturn]
    private static void ThrowBlock(int row, int column, int height, int width, int rows, int columns) =>
        throw new ArgumentOutOfRangeException(
            row < 0 || height < 0 || height > rows - row ? nameof(row) : nameof(column),
            $"A {height}×{width} block at [{row}, {column}] lies outside a {rows}×{columns} matrix.");
}
