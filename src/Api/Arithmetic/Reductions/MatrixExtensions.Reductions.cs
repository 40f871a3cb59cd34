using System.Numerics.Tensors;

namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The sum of all the entries, in mn operations; 0 if there are none. They are added pairwise, so the rounding
    /// error grows only as the logarithm of their number.
    /// </summary>
    /// <exception cref="OverflowException">A sum of a fixed-size integer type overflows.</exception>
    public static T Sum<T>(this Matrix<T> a) where T : INumberBase<T> => Sums.OfAll<T>(a, 1);

    /// <summary>The sum of each of the m rows, added pairwise in mn operations.</summary>
    /// <inheritdoc cref="Sum" path="/exception"/>
    public static T[] RowSums<T>(this Matrix<T> a) where T : INumberBase<T> => DividedRowSums<T>(a, 1);

    /// <summary>The sum of each of the n columns, added pairwise in mn operations.</summary>
    /// <inheritdoc cref="Sum" path="/exception"/>
    public static T[] ColumnSums<T>(this Matrix<T> a) where T : INumberBase<T> => DividedColumnSums<T>(a, 1);

    /// <summary>
    /// The mean of all the entries, added pairwise in mn operations. The floating-point mean of no entries is NaN.
    /// </summary>
    /// <exception cref="NotSupportedException">The elements are integers, which cannot hold a mean.</exception>
    /// <exception cref="DivideByZeroException">A mean of an exact type has no entries.</exception>
    public static T Mean<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        RequireFractions(a);
        return Sums.OfAll<T>(a, a.Rows * a.Columns);
    }

    /// <summary>The mean of each of the m rows, found as <see cref="Mean{T}"/> finds one.</summary>
    /// <inheritdoc cref="Mean{T}" path="/exception"/>
    public static T[] RowMeans<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        RequireFractions(a);
        return DividedRowSums<T>(a, a.Columns);
    }

    /// <summary>The mean of each of the n columns, found as <see cref="Mean{T}"/> finds one.</summary>
    /// <inheritdoc cref="Mean{T}" path="/exception"/>
    public static T[] ColumnMeans<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        RequireFractions(a);
        return DividedColumnSums<T>(a, a.Rows);
    }

    /// <summary>The p-norm of each of the m rows, in O(mn) operations.</summary>
    /// <inheritdoc cref="VectorExtensions.Norm" path="/remarks|/exception"/>
    public static double[] RowNorms<T>(this Matrix<T> a, double p = 2) where T : INumberBase<T>
    {
        VectorNorm.RequireOrder(p);
        return VectorNorm.OfRows<T>(a, p);
    }

    /// <summary>The p-norm of each of the n columns, in O(mn) operations.</summary>
    /// <inheritdoc cref="VectorExtensions.Norm" path="/remarks|/exception"/>
    public static double[] ColumnNorms<T>(this Matrix<T> a, double p = 2) where T : INumberBase<T>
    {
        VectorNorm.RequireOrder(p);
        return VectorNorm.OfColumns<T>(a, p);
    }

    /// <summary>The least entry of a real matrix, or NaN if there is one, in mn comparisons.</summary>
    /// <exception cref="ArgumentException">The matrix is empty.</exception>
    public static T Min<T>(this Matrix<T> a) where T : INumber<T> => Extreme<T>(a, TensorPrimitives.Min, T.Min);

    /// <summary>The greatest entry of a real matrix, or NaN if there is one, in mn comparisons.</summary>
    /// <exception cref="ArgumentException">The matrix is empty.</exception>
    public static T Max<T>(this Matrix<T> a) where T : INumber<T> => Extreme<T>(a, TensorPrimitives.Max, T.Max);

    private static T[] DividedRowSums<T>(ReadOnlyMatrixSpan<T> a, int divisor) where T : INumberBase<T>
    {
        var sums = new T[a.Rows];
        Sums.OfRows(a, divisor, sums);
        return sums;
    }

    private static T[] DividedColumnSums<T>(ReadOnlyMatrixSpan<T> a, int divisor) where T : INumberBase<T>
    {
        var sums = new T[a.Columns];
        Sums.OfColumns(a, divisor, sums);
        return sums;
    }

    private static T Extreme<T>(ReadOnlyMatrixSpan<T> a, Func<ReadOnlySpan<T>, T> ofSpan, Func<T, T, T> ofPair)
    {
        if (a.IsEmpty)
            throw new ArgumentException($"A {a.Rows}×{a.Columns} matrix has no least or greatest entry.", nameof(a));
        if (a.IsContiguous) return ofSpan(a.Flat);
        T extreme = a[0, 0];
        for (int j = 0; j < a.Columns; j++) extreme = ofPair(extreme, ofSpan(a.Column(j)));
        return extreme;
    }

    private static void RequireFractions<T>(Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (Scalar.HoldsOnlyIntegers<T>())
            throw new NotSupportedException(
                $"{typeof(T).Name} cannot hold a mean. " +
                "Use Convert<double>(), or Convert<Rational>() for an exact one.");
    }
}
