namespace NumLinAlg;

/// <summary>The methods of <see cref="Matrix{T}"/>. None changes its input.</summary>
public static partial class MatrixExtensions
{
    /// <summary>A copy of Aᵀ, in O(mn) operations.</summary>
    public static Matrix<T> Transpose<T>(this Matrix<T> a) where T : INumberBase<T> => Transposed(a, conjugate: false);

    /// <summary>
    /// A copy of A*, the conjugate of the transpose; for real elements, the transpose. It takes O(mn) operations.
    /// </summary>
    public static Matrix<T> ConjugateTranspose<T>(this Matrix<T> a) where T : INumberBase<T> =>
        Transposed(a, conjugate: true);

    /// <summary>The sum of the diagonal of a square matrix, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="OverflowException">The sum overflows a fixed-size integer type.</exception>
    public static T Trace<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        Require.Square(a);
        return a.Diagonal().Aggregate(T.Zero, static (sum, entry) => checked(sum + entry));
    }

    /// <summary>
    /// The product op(A)·op(B) of an m×k and a k×n matrix, in 2mnk operations. Unlike the operator, it can transpose
    /// either side without a copy, and can be cancelled.
    /// </summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> Multiply<T>(
        this Matrix<T> left, Matrix<T> right, Transposition leftForm = Transposition.None,
        Transposition rightForm = Transposition.None, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        var (rows, columns) = Product.Shape<T>(left, leftForm, right, rightForm);
        using var scope = Cancellation.Enter(cancellationToken);
        var result = Matrix.Uninitialized<T>(rows, columns);
        Product.Write<T>(left, leftForm, right, rightForm, result);
        return result;
    }

    /// <summary>The product op(A)·x of an m×n matrix and a vector of length n, in 2mn operations.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static T[] Multiply<T>(this Matrix<T> a, ReadOnlySpan<T> x, Transposition form = Transposition.None)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        var column = ReadOnlyMatrixSpan<T>.OfColumn(x);
        var result = new T[Product.Shape(a, form, column, Transposition.None).Rows];
        Product.Write(a, form, column, Transposition.None, MatrixSpan<T>.OfColumn(result));
        return result;
    }

    private static Matrix<T> Transposed<T>(Matrix<T> a, bool conjugate) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        var result = Matrix.Uninitialized<T>(a.Columns, a.Rows);
        Blocks.Transpose<T>(a, result, conjugate);
        return result;
    }
}
