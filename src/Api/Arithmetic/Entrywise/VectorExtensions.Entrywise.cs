namespace NumLinAlg;

public static partial class VectorExtensions
{
    /// <summary>The vector of <c>map(xᵢ)</c>, called in order, in n calls.</summary>
    public static TResult[] Map<T, TResult>(this ReadOnlySpan<T> x, Func<T, TResult> map)
        where T : INumberBase<T>
        where TResult : INumberBase<TResult>
    {
        ArgumentNullException.ThrowIfNull(map);
        var result = new TResult[x.Length];
        for (int i = 0; i < x.Length; i++) result[i] = map(x[i]);
        return result;
    }

    /// <summary>The vector of xᵢ·yᵢ, in n operations.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static T[] PointwiseMultiply<T>(this ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T> =>
        Entrywise.Combine(BinaryOperation.Multiply, x, y);

    /// <summary>The vector of xᵢ/yᵢ, as <typeparamref name="T"/> divides, in n operations.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    /// <exception cref="DivideByZeroException">A divisor of an integer or exact type is zero.</exception>
    public static T[] PointwiseDivide<T>(this ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T> =>
        Entrywise.Combine(BinaryOperation.Divide, x, y);

    /// <summary>The vector of |xᵢ|, in n operations.</summary>
    /// <exception cref="OverflowException">An entry is the least value of a fixed-size integer type.</exception>
    public static T[] Abs<T>(this ReadOnlySpan<T> x) where T : INumberBase<T> =>
        Entrywise.Transform<T, T>(x, EntrywiseKernels.Abs);

    /// <summary>The real vector of the moduli |xᵢ|, free of overflow and underflow, in O(n) operations.</summary>
    public static double[] Abs(this ReadOnlySpan<Complex> x) =>
        Entrywise.Transform<Complex, double>(x, EntrywiseKernels.Modulus);

    /// <summary>The vector of complex conjugates; for real elements, a copy. It takes O(n) operations.</summary>
    public static T[] Conjugate<T>(this ReadOnlySpan<T> x) where T : INumberBase<T> =>
        Entrywise.Transform<T, T>(x, EntrywiseKernels.Conjugate);

    /// <summary>The real vector of the real parts, in O(n) operations.</summary>
    public static double[] Real(this ReadOnlySpan<Complex> x) =>
        Entrywise.Transform<Complex, double>(x, EntrywiseKernels.Real);

    /// <summary>The real vector of the imaginary parts, in O(n) operations.</summary>
    public static double[] Imaginary(this ReadOnlySpan<Complex> x) =>
        Entrywise.Transform<Complex, double>(x, EntrywiseKernels.Imaginary);
}
