namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>C ← A + B, in mn operations. The destination may be A or B itself.</summary>
    /// <exception cref="ArgumentException">
    /// The shapes differ, or the destination overlaps an operand without being the same entries.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Add<T>(ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, MatrixSpan<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Add, left, right, destination);

    /// <summary>z ← x + y, in n operations. The destination may be x or y itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void Add<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Add, x, y, destination);

    /// <summary>C ← A − B, in mn operations. The destination may be A or B itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void Subtract<T>(ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, MatrixSpan<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Subtract, left, right, destination);

    /// <summary>z ← x − y, in n operations. The destination may be x or y itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void Subtract<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Subtract, x, y, destination);

    /// <summary>cᵢⱼ ← aᵢⱼ·bᵢⱼ, in mn operations. The destination may be A or B itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void PointwiseMultiply<T>(
        ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, MatrixSpan<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Multiply, left, right, destination);

    /// <summary>zᵢ ← xᵢ·yᵢ, in n operations. The destination may be x or y itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void PointwiseMultiply<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Multiply, x, y, destination);

    /// <summary>cᵢⱼ ← aᵢⱼ/bᵢⱼ, in mn operations. The destination may be A or B itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void PointwiseDivide<T>(
        ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, MatrixSpan<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Divide, left, right, destination);

    /// <summary>zᵢ ← xᵢ/yᵢ, in n operations. The destination may be x or y itself.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void PointwiseDivide<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> destination)
        where T : INumberBase<T> => Combine(BinaryOperation.Divide, x, y, destination);

    /// <summary>A ← α·A, in mn operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Scale<T>(T alpha, MatrixSpan<T> a) where T : INumberBase<T>
    {
        Require.Floating<T>();
        var factor = ReadOnlyMatrixSpan<T>.OfColumn(new ReadOnlySpan<T>(in alpha));
        Entrywise.Broadcast(BinaryOperation.Multiply, a, factor, a);
    }

    /// <summary>x ← α·x, in n operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Scale<T>(T alpha, Span<T> x) where T : INumberBase<T> => Scale(alpha, MatrixSpan<T>.OfColumn(x));

    /// <summary>C ← C + α·A, in 2mn operations.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void AddScaled<T>(T alpha, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> destination)
        where T : INumberBase<T>
    {
        RequireEntrywiseDestination(a, destination);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++) Vectors.AddScaled(alpha, a.Column(j), destination.Column(j));
    }

    /// <summary>y ← y + α·x, in 2n operations.</summary>
    /// <inheritdoc cref="Add{T}(ReadOnlyMatrixSpan{T}, ReadOnlyMatrixSpan{T}, MatrixSpan{T})" path="/exception"/>
    public static void AddScaled<T>(T alpha, ReadOnlySpan<T> x, Span<T> destination) where T : INumberBase<T> =>
        AddScaled(alpha, ReadOnlyMatrixSpan<T>.OfColumn(x), MatrixSpan<T>.OfColumn(destination));

    /// <summary>C ← Aᵀ, or A* if <paramref name="conjugate"/> is set, in mn steps.</summary>
    /// <exception cref="ArgumentException">The shapes do not match, or the destination overlaps A.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Transpose<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<T> destination, bool conjugate = false)
        where T : INumberBase<T>
    {
        Require.Floating<T>();
        if (destination.Rows != a.Columns || destination.Columns != a.Rows)
            Require.ThrowShapes(
                "transpose between", a.Rows, a.Columns, destination.Rows, destination.Columns, nameof(destination));
        RequireApart(a, destination, nameof(destination));
        Blocks.Transpose(a, destination, conjugate);
    }

    private static void Combine<T>(BinaryOperation operation, ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> destination)
        where T : INumberBase<T> =>
        Combine(
            operation, ReadOnlyMatrixSpan<T>.OfColumn(x), ReadOnlyMatrixSpan<T>.OfColumn(y),
            MatrixSpan<T>.OfColumn(destination));

    private static void Combine<T>(
        BinaryOperation operation, ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, MatrixSpan<T> destination)
        where T : INumberBase<T>
    {
        Require.SameShape(Entrywise.Describe(operation), left, right, nameof(right));
        RequireEntrywiseDestination(left, destination);
        RequireEntrywiseDestination(right, destination);
        Entrywise.Broadcast(operation, left, right, destination);
    }

    /// <summary>A destination of the operand's shape, which is either the operand or apart from it.</summary>
    private static void RequireEntrywiseDestination<T>(ReadOnlyMatrixSpan<T> operand, ReadOnlyMatrixSpan<T> destination)
    {
        Require.Floating<T>();
        Require.SameShape("store a result with", operand, destination, nameof(destination));
        bool same = Unsafe.AreSame(ref operand.At(0, 0), ref destination.At(0, 0))
            && (operand.LeadingDimension == destination.LeadingDimension || operand.Columns == 1);
        if (!same) RequireApart(operand, destination, nameof(destination));
    }
}
