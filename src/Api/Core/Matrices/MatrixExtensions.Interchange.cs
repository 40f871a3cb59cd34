using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>A copy as a two-dimensional array, whose first index is the row, in O(mn) operations.</summary>
    public static T[,] ToArray2D<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        var array = new T[a.Rows, a.Columns];
        Blocks.Transpose(a.AsReadOnlySpan(), Matrix.WrapTransposed(array).AsSpan(), conjugate: false);
        return array;
    }

    /// <summary>
    /// A copy as an array of rows; <see cref="Matrix.FromRows"/> is the way back. It takes O(mn) operations.
    /// </summary>
    public static T[][] ToRowArrays<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return [.. Enumerable.Range(0, a.Rows).Select(a.Row)];
    }

    /// <summary>
    /// A copy as an array of columns; <see cref="Matrix.FromColumns"/> is the way back. It takes O(mn) operations.
    /// </summary>
    public static T[][] ToColumnArrays<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return [.. Enumerable.Range(0, a.Columns).Select(a.Column)];
    }

    /// <summary>
    /// A copy as a dense tensor of shape [rows, columns], stored by rows as tensors usually are, in O(mn) operations.
    /// </summary>
    public static Tensor<T> ToTensor<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        var transpose = new T[a.Rows * a.Columns];
        Blocks.Transpose(a.AsReadOnlySpan(), new MatrixSpan<T>(transpose, a.Columns, a.Rows), conjugate: false);
        return Tensor.Create(transpose, [a.Rows, a.Columns]);
    }

    /// <summary>A tensor of shape [rows, columns] over the same memory, without a copy.</summary>
    /// <exception cref="ArgumentException">
    /// The matrix wraps memory that is not a plain array, which a tensor cannot hold; use <see cref="AsTensorSpan"/>.
    /// </exception>
    public static Tensor<T> AsTensor<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.IsEmpty) return a.ToTensor();
        return MemoryMarshal.TryGetArray<T>(a.Memory, out var segment)
            ? Tensor.Create(segment.Array!, segment.Offset, [a.Rows, a.Columns], TensorStrides(a))
            : throw new ArgumentException(
                "A tensor can share only a plain array, and this matrix wraps other memory. " +
                "Use AsTensorSpan() for a view or ToTensor() for a copy.", nameof(a));
    }

    /// <summary>A tensor span of shape [rows, columns] over the same memory, without a copy.</summary>
    public static TensorSpan<T> AsTensorSpan<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.IsEmpty
            ? a.ToTensor().AsTensorSpan()
            : new TensorSpan<T>(a.Memory.Span, [a.Rows, a.Columns], TensorStrides(a));
    }

    /// <summary>Tensors insist on a stride of 0 along a side of length 1.</summary>
    private static nint[] TensorStrides<T>(Matrix<T> a) where T : INumberBase<T> =>
        [a.Rows == 1 ? 0 : 1, a.Columns == 1 ? 0 : a.LeadingDimension];
}
