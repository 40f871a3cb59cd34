using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Views a vector as its real numbers, so that one real SIMD loop serves every element type.</summary>
internal static class Parts
{
    /// <summary>How many real numbers make one element.</summary>
    [MethodImpl(Jit.Inline)]
    public static int PerEntry<T>() => Scalar.IsComplex<T>() ? 2 : 1;

    /// <summary>The same memory; <typeparamref name="TPart"/> is float for float and double otherwise.</summary>
    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<TPart> Of<T, TPart>(ReadOnlySpan<T> x) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.As<T, TPart>(ref MemoryMarshal.GetReference(x)), x.Length * PerEntry<T>());

    /// <summary>The parts as doubles: the same memory, or for float a copy in <paramref name="buffer"/>.</summary>
    public static ReadOnlySpan<double> Widened<T>(ReadOnlySpan<T> x, Span<double> buffer)
    {
        if (typeof(T) != typeof(float)) return Of<T, double>(x);
        System.Numerics.Tensors.TensorPrimitives.ConvertChecked(Of<T, float>(x), buffer);
        return buffer[..x.Length];
    }

    /// <summary>Writes the parts of i·x into <paramref name="buffer"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public static ReadOnlySpan<double> TimesI(ReadOnlySpan<double> x, Span<double> buffer)
    {
        for (int i = 0; i + 1 < x.Length; i += 2) (buffer[i], buffer[i + 1]) = (-x[i + 1], x[i]);
        return buffer[..x.Length];
    }
}
