using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Arithmetic on each entry of spans of one length, for any element type; integers are checked for overflow. The result
/// may be one of the operands, but must not overlap one otherwise.
/// </summary>
internal static class EntrywiseKernels
{
    /// <summary>resultᵢ ← xᵢ ∘ yᵢ.</summary>
    public static void Combine<T>(BinaryOperation operation, ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> result)
        where T : INumberBase<T>
    {
        if (Scalar.IsComplex<T>() && operation is BinaryOperation.Add or BinaryOperation.Subtract)
            RealEntrywise<double>.Combine(operation, Parts(x), Parts(y), Parts(result));
        else if (IsVectorized<T>())
            RealEntrywise<T>.Combine(operation, x, y, result);
        else
            for (int i = 0; i < result.Length; i++) result[i] = Combine(operation, x[i], y[i]);
    }

    /// <summary>resultᵢ ← xᵢ ∘ y.</summary>
    public static void Combine<T>(BinaryOperation operation, ReadOnlySpan<T> x, T y, Span<T> result)
        where T : INumberBase<T>
    {
        if (IsVectorized<T>()) RealEntrywise<T>.Combine(operation, x, y, result);
        else for (int i = 0; i < result.Length; i++) result[i] = Combine(operation, x[i], y);
    }

    public static void Negate<T>(ReadOnlySpan<T> x, Span<T> result) where T : INumberBase<T>
    {
        if (Scalar.IsComplex<T>()) Negate<double>(Parts(x), Parts(result));
        else if (IsVectorized<T>()) RealEntrywise<T>.Combine(BinaryOperation.Multiply, x, -T.One, result);
        else for (int i = 0; i < result.Length; i++) result[i] = checked(-x[i]);
    }

    public static void Abs<T>(ReadOnlySpan<T> x, Span<T> result) where T : INumberBase<T>
    {
        if (IsVectorized<T>()) RealEntrywise<T>.Abs(x, result);
        else for (int i = 0; i < result.Length; i++) result[i] = T.Abs(x[i]);
    }

    public static void Modulus(ReadOnlySpan<Complex> x, Span<double> result)
    {
        for (int i = 0; i < result.Length; i++) result[i] = Scalar.Abs(x[i]);
    }

    public static void Conjugate<T>(ReadOnlySpan<T> x, Span<T> result) where T : INumberBase<T>
    {
        for (int i = 0; i < result.Length; i++) result[i] = Scalar.Conjugate(x[i]);
    }

    public static void Real<T, TResult>(ReadOnlySpan<T> x, Span<TResult> result)
        where T : INumberBase<T>
        where TResult : INumberBase<TResult>
    {
        for (int i = 0; i < result.Length; i++) result[i] = Scalar.FromReal<TResult>(Scalar.Real(x[i]));
    }

    public static void Imaginary<T, TResult>(ReadOnlySpan<T> x, Span<TResult> result)
        where T : INumberBase<T>
        where TResult : INumberBase<TResult>
    {
        for (int i = 0; i < result.Length; i++) result[i] = Scalar.FromReal<TResult>(Scalar.Imaginary(x[i]));
    }

    [MethodImpl(Jit.Inline)]
    public static T Combine<T>(BinaryOperation operation, T x, T y) where T : INumberBase<T> => operation switch
    {
        BinaryOperation.Add => checked(x + y),
        BinaryOperation.Subtract => checked(x - y),
        BinaryOperation.Multiply => checked(x * y),
        _ => Scalar.Quotient(x, y),
    };

    [MethodImpl(Jit.Inline)]
    private static bool IsVectorized<T>() => Scalar.IsFloating<T>() && !Scalar.IsComplex<T>();

    /// <summary>The real and imaginary parts of complex entries, in turn.</summary>
    private static Span<double> Parts<T>(ReadOnlySpan<T> x) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref MemoryMarshal.GetReference(x)), checked(2 * x.Length));
}
