namespace NumLinAlg;

/// <summary>
/// Operations that write into the caller's memory, for double, float and Complex. Only an update by several rows
/// allocates. They run on the managed kernels whatever the backend, since those are the quickest for small matrices and
/// never need a second copy. Arguments are checked before anything is written, but a cancelled call leaves its output
/// unfinished.
/// </summary>
public static partial class InPlace
{
    /// <summary>C ← op(A)·op(B) for an m×k op(A) and a k×n op(B), in 2mnk operations.</summary>
    /// <exception cref="ArgumentException">The shapes do not match, or the destination overlaps an operand.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    [MethodImpl(Jit.Inline)]
    public static void Multiply<T>(
        ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, MatrixSpan<T> destination,
        Transposition leftForm = Transposition.None, Transposition rightForm = Transposition.None,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        MultiplyAdd(T.One, left, right, T.Zero, destination, leftForm, rightForm, cancellationToken);

    /// <summary>y ← op(A)·x for an m×n op(A), in 2mn operations.</summary>
    /// <exception cref="ArgumentException">The shapes do not match, or the destination overlaps an operand.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Multiply<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x, Span<T> destination, Transposition form = Transposition.None)
        where T : INumberBase<T> =>
        Multiply(a, ReadOnlyMatrixSpan<T>.OfColumn(x), MatrixSpan<T>.OfColumn(destination), form);

    /// <summary>C ← α·op(A)·op(B) + β·C, in 2mnk operations. With β = 0, C is not read.</summary>
    /// <exception cref="ArgumentException">The shapes do not match, or the destination overlaps an operand.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    [MethodImpl(Jit.Optimize)]
    public static void MultiplyAdd<T>(
        T alpha, ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, T beta, MatrixSpan<T> destination,
        Transposition leftForm = Transposition.None, Transposition rightForm = Transposition.None,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Floating<T>();
        var (rows, columns) = Product.Shape(left, leftForm, right, rightForm);
        if (rows != destination.Rows || columns != destination.Columns)
            Require.ThrowShapes(
                "store a product with", rows, columns, destination.Rows, destination.Columns, nameof(destination));
        RequireApart(left, destination, nameof(destination));
        RequireApart(right, destination, nameof(destination));
        Kernels.MultiplyInPlace(alpha, left, leftForm, right, rightForm, beta, destination, cancellationToken);
    }

    [MethodImpl(Jit.Inline)]
    private static void RequireApart<T>(ReadOnlyMatrixSpan<T> input, ReadOnlyMatrixSpan<T> output, string name)
    {
        if (input.Overlaps(output)) ThrowOverlap(name);
    }

    private static void ThrowOverlap(string name) =>
        throw new ArgumentException("The memory to be written overlaps an input.", name);
}
