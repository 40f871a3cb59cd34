using Theirs = MathNet.Numerics.LinearAlgebra;

namespace NumLinAlg;

/// <summary>Copies matrices and vectors to and from Math.NET Numerics, in time proportional to their size.</summary>
public static class MathNetConversions
{
    /// <summary>A dense copy of any Math.NET matrix of double, float or Complex, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">The entries do not fit in one array.</exception>
    public static Matrix<T> ToNumLinAlg<T>(this Theirs.Matrix<T> a) where T : struct, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        Require.Size(a.RowCount, a.ColumnCount);
        return Matrix.Wrap<T>(a.ToColumnMajorArray(), a.RowCount, a.ColumnCount);
    }

    /// <summary>
    /// A dense copy in double precision, as NumLinAlg has one complex type. It takes O(mn) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The entries do not fit in one array.</exception>
    public static Matrix<Complex> ToNumLinAlg(this Theirs.Matrix<Complex32> a)
    {
        ArgumentNullException.ThrowIfNull(a);
        return Theirs.MatrixExtensions.ToComplex(a).ToNumLinAlg();
    }

    /// <summary>A copy as an array, which is NumLinAlg's vector. It takes O(n) operations.</summary>
    public static T[] ToNumLinAlg<T>(this Theirs.Vector<T> x) where T : struct, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(x);
        return x.ToArray();
    }

    /// <summary>
    /// A copy as an array in double precision, as NumLinAlg has one complex type. It takes O(n) operations.
    /// </summary>
    public static Complex[] ToNumLinAlg(this Theirs.Vector<Complex32> x)
    {
        ArgumentNullException.ThrowIfNull(x);
        return Array.ConvertAll(x.ToArray(), entry => entry.ToComplex());
    }

    /// <summary>
    /// A sparse copy of the nonzero entries of a Math.NET matrix of double, float or Complex, in time proportional to
    /// the number of stored entries.
    /// </summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SparseMatrix<T> ToNumLinAlgSparse<T>(this Theirs.Matrix<T> a) where T : struct, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        (int Row, int Column, T Value)[] entries = [.. a.Storage.EnumerateNonZeroIndexed()];
        return SparseMatrix.FromTriplets<T>(
            a.RowCount, a.ColumnCount, Array.ConvertAll(entries, entry => entry.Row),
            Array.ConvertAll(entries, entry => entry.Column), Array.ConvertAll(entries, entry => entry.Value));
    }

    /// <summary>A copy as a dense Math.NET matrix, in O(mn) operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Theirs.Matrix<T> ToMathNet<T>(this Matrix<T> a) where T : struct, INumberBase<T>
    {
        Require.Floating(a);
        return Theirs.Matrix<T>.Build.Dense(a.Rows, a.Columns, a.ToColumnMajor());
    }

    /// <summary>A copy as a sparse Math.NET matrix, in time proportional to the number of stored entries.</summary>
    public static Theirs.Matrix<T> ToMathNet<T>(this SparseMatrix<T> a) where T : struct, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return Theirs.Matrix<T>.Build.SparseOfIndexed(a.Rows, a.Columns, a.EnumerateEntries());
    }

    /// <summary>A copy as a dense Math.NET vector, in O(n) operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Theirs.Vector<T> ToMathNet<T>(this ReadOnlySpan<T> x) where T : struct, INumberBase<T>
    {
        Require.Floating<T>();
        return Theirs.Vector<T>.Build.Dense(x.ToArray());
    }
}
