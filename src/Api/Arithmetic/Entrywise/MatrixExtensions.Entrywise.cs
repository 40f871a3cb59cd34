namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The matrix of <c>map(aᵢⱼ)</c>, called column after column on the caller's thread, in mn calls.
    /// </summary>
    public static Matrix<TResult> Map<T, TResult>(this Matrix<T> a, Func<T, TResult> map)
        where T : INumberBase<T>
        where TResult : INumberBase<TResult>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(map);
        var result = Matrix.Uninitialized<TResult>(a.Rows, a.Columns);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            var source = a.AsReadOnlySpan().Column(j);
            var target = result.AsSpan().Column(j);
            for (int i = 0; i < source.Length; i++) target[i] = map(source[i]);
        }

        return result;
    }

    /// <summary>
    /// The matrix of <c>map(aᵢⱼ, bᵢⱼ)</c>, called column after column on the caller's thread, in mn calls.
    /// </summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public static Matrix<TResult> Map<T, TOther, TResult>(
        this Matrix<T> a, Matrix<TOther> b, Func<T, TOther, TResult> map)
        where T : INumberBase<T>
        where TOther : INumberBase<TOther>
        where TResult : INumberBase<TResult>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(map);
        Require.SameShape<T, TOther>("pair the entries of", a, b, nameof(b));
        var result = Matrix.Uninitialized<TResult>(a.Rows, a.Columns);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            var first = a.AsReadOnlySpan().Column(j);
            var second = b.AsReadOnlySpan().Column(j);
            var target = result.AsSpan().Column(j);
            for (int i = 0; i < first.Length; i++) target[i] = map(first[i], second[i]);
        }

        return result;
    }

    /// <summary>The matrix of aᵢⱼ·bᵢⱼ (the Hadamard product), in mn operations.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> PointwiseMultiply<T>(this Matrix<T> a, Matrix<T> b) where T : INumberBase<T> =>
        Entrywise.Combine(BinaryOperation.Multiply, a, b);

    /// <summary>The matrix of aᵢⱼ/bᵢⱼ, as <typeparamref name="T"/> divides, in mn operations.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    /// <exception cref="DivideByZeroException">A divisor of an integer or exact type is zero.</exception>
    public static Matrix<T> PointwiseDivide<T>(this Matrix<T> a, Matrix<T> b) where T : INumberBase<T> =>
        Entrywise.Combine(BinaryOperation.Divide, a, b);

    /// <summary>The matrix of |aᵢⱼ|, in mn operations.</summary>
    /// <exception cref="OverflowException">An entry is the least value of a fixed-size integer type.</exception>
    public static Matrix<T> Abs<T>(this Matrix<T> a) where T : INumberBase<T> =>
        Entrywise.Transform<T, T>(a, EntrywiseKernels.Abs);

    /// <summary>The real matrix of the moduli |aᵢⱼ|, free of overflow and underflow, in O(mn) operations.</summary>
    public static Matrix<double> Abs(this Matrix<Complex> a) =>
        Entrywise.Transform<Complex, double>(a, EntrywiseKernels.Modulus);

    /// <summary>
    /// The matrix of complex conjugates, not transposed; for real elements, a copy. It takes O(mn) operations.
    /// </summary>
    public static Matrix<T> Conjugate<T>(this Matrix<T> a) where T : INumberBase<T> =>
        Entrywise.Transform<T, T>(a, EntrywiseKernels.Conjugate);

    /// <summary>
    /// The real parts, in the same element type; for real elements, a copy. It takes O(mn) operations.
    /// </summary>
    public static Matrix<T> Real<T>(this Matrix<T> a) where T : INumberBase<T> =>
        Scalar.IsComplex<T>() ? Entrywise.Transform<T, T>(a, EntrywiseKernels.Real) : a.Conjugate();

    /// <summary>The real matrix of the real parts, in O(mn) operations.</summary>
    public static Matrix<double> Real(this Matrix<Complex> a) =>
        Entrywise.Transform<Complex, double>(a, EntrywiseKernels.Real);

    /// <summary>
    /// The imaginary parts, in the same element type; for real elements, zeros. It takes O(mn) operations.
    /// </summary>
    public static Matrix<T> Imaginary<T>(this Matrix<T> a) where T : INumberBase<T> =>
        Entrywise.Transform<T, T>(a, EntrywiseKernels.Imaginary);

    /// <summary>The real matrix of the imaginary parts, in O(mn) operations.</summary>
    public static Matrix<double> Imaginary(this Matrix<Complex> a) =>
        Entrywise.Transform<Complex, double>(a, EntrywiseKernels.Imaginary);

    /// <summary>A new matrix with x added to each row of A: aᵢⱼ + xⱼ, in mn operations.</summary>
    /// <exception cref="ArgumentException">The vector does not have an entry for each column.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> AddToEachRow<T>(this Matrix<T> a, ReadOnlySpan<T> x) where T : INumberBase<T> =>
        CombineWithRow(BinaryOperation.Add, a, x, "add to each row with");

    /// <summary>A new matrix with x added to each column of A: aᵢⱼ + xᵢ, in mn operations.</summary>
    /// <exception cref="ArgumentException">The vector does not have an entry for each row.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> AddToEachColumn<T>(this Matrix<T> a, ReadOnlySpan<T> x) where T : INumberBase<T> =>
        CombineWithColumn(BinaryOperation.Add, a, x, "add to each column with");

    /// <summary>A new matrix with row i of A multiplied by factor i: diag(factors)·A, in mn operations.</summary>
    /// <inheritdoc cref="AddToEachColumn" path="/exception"/>
    public static Matrix<T> ScaleRows<T>(this Matrix<T> a, ReadOnlySpan<T> factors) where T : INumberBase<T> =>
        CombineWithColumn(BinaryOperation.Multiply, a, factors, "scale the rows with");

    /// <summary>A new matrix with column j of A multiplied by factor j: A·diag(factors), in mn operations.</summary>
    /// <inheritdoc cref="AddToEachRow" path="/exception"/>
    public static Matrix<T> ScaleColumns<T>(this Matrix<T> a, ReadOnlySpan<T> factors) where T : INumberBase<T> =>
        CombineWithRow(BinaryOperation.Multiply, a, factors, "scale the columns with");

    private static Matrix<T> CombineWithRow<T>(
        BinaryOperation operation, Matrix<T> a, ReadOnlySpan<T> x, string verb,
        [CallerArgumentExpression(nameof(x))] string name = "") where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (x.Length != a.Columns) Require.ThrowShapes(verb, a.Rows, a.Columns, 1, x.Length, name);
        return Entrywise.Broadcast(operation, a, ReadOnlyMatrixSpan<T>.OfRow(x));
    }

    private static Matrix<T> CombineWithColumn<T>(
        BinaryOperation operation, Matrix<T> a, ReadOnlySpan<T> x, string verb,
        [CallerArgumentExpression(nameof(x))] string name = "") where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (x.Length != a.Rows) Require.ThrowShapes(verb, a.Rows, a.Columns, x.Length, 1, name);
        return Entrywise.Broadcast(operation, a, ReadOnlyMatrixSpan<T>.OfColumn(x));
    }
}
