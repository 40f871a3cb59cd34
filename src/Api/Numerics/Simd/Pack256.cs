using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>A 256-bit pack of double, float or Complex. The bits are held as doubles whatever the type.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Pack256<T>(Vector256<double> bits) : IPack<Pack256<T>, T>
{
    private readonly Vector256<double> _v = bits;

    public static int Count
    {
        [MethodImpl(Jit.Inline)]
        get => 32 / sizeof(T);
    }

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> operator +(Pack256<T> a, Pack256<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() + b._v.AsSingle()).AsDouble())
        : new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> operator -(Pack256<T> a, Pack256<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() - b._v.AsSingle()).AsDouble())
        : new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> operator *(Pack256<T> a, Pack256<T> b) =>
        typeof(T) == typeof(float) ? new((a._v.AsSingle() * b._v.AsSingle()).AsDouble())
        : typeof(T) == typeof(double) ? new(a._v * b._v)
        : new(ComplexMultiplyAdd(a._v, b._v, default));

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> Broadcast(T value) =>
        typeof(T) == typeof(float) ? new(Vector256.Create(Unsafe.BitCast<T, float>(value)).AsDouble())
        : typeof(T) == typeof(double) ? new(Vector256.Create(Unsafe.BitCast<T, double>(value)))
        : new(Vector256.Create(Unsafe.BitCast<T, Vector128<double>>(value)));

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> Load(T* source) => new(Vector256.Load((double*)source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* destination, Pack256<T> value) => value._v.Store((double*)destination);

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> First(int count) => typeof(T) == typeof(float)
        ? new(Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count)).AsDouble())
        : new(Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)count * (sizeof(T) / 8))).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> Load(T* source, Pack256<T> mask) => typeof(T) == typeof(float)
        ? new(Avx.MaskLoad((float*)source, mask._v.AsSingle()).AsDouble())
        : new(Avx.MaskLoad((double*)source, mask._v));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* destination, Pack256<T> value, Pack256<T> mask)
    {
        if (typeof(T) == typeof(float)) Avx.MaskStore((float*)destination, mask._v.AsSingle(), value._v.AsSingle());
        else Avx.MaskStore((double*)destination, mask._v, value._v);
    }

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> Select(Pack256<T> mask, Pack256<T> inside, Pack256<T> outside) =>
        new(Vector256.ConditionalSelect(mask._v, inside._v, outside._v));

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> MultiplyAdd(Pack256<T> a, Pack256<T> b, Pack256<T> c) => new(
        typeof(T) == typeof(float)
            ? Vector256.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).AsDouble()
            : typeof(T) == typeof(double) ? Vector256.MultiplyAddEstimate(a._v, b._v, c._v)
            : ComplexMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    public static void AddProduct(ref Pack256<T> sum, Pack256<T> a, Pack256<T> b)
    {
        ref var v = ref Unsafe.AsRef(in sum._v);
        if (typeof(T) == typeof(double)) v = Vector256.MultiplyAddEstimate(a._v, b._v, v);
        else if (typeof(T) == typeof(Complex)) v = ComplexMultiplyAdd(a._v, b._v, v);
        else v = Vector256.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), v.AsSingle()).AsDouble();
    }

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> MultiplySubtract(Pack256<T> a, Pack256<T> b, Pack256<T> c) =>
        typeof(T) == typeof(Complex) ? new(ComplexMultiplyAdd(a._v, -b._v, c._v)) : RealMultiplySubtract(a, b, c);

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> Conjugate(Pack256<T> a) =>
        typeof(T) == typeof(Complex) ? new(a._v ^ Vector256.Create(0, -0.0, 0, -0.0)) : a;

    [MethodImpl(Jit.Inline)]
    public static T Sum(Pack256<T> a) =>
        Pack128<T>.Sum(new Pack128<T>(a._v.GetLower()) + new Pack128<T>(a._v.GetUpper()));

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> DivideParts(Pack256<T> a, Pack256<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() / b._v.AsSingle()).AsDouble())
        : new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack256<T> AbsParts(Pack256<T> a) => typeof(T) == typeof(float)
        ? new(Vector256.Abs(a._v.AsSingle()).AsDouble())
        : new(Vector256.Abs(a._v));

    // Nonnegative numbers, infinity and NaN are in that order when their bits are read as integers.
    [MethodImpl(Jit.Inline)]
    public static Pack256<T> MaxParts(Pack256<T> a, Pack256<T> b) => typeof(T) == typeof(float)
        ? new(Vector256.Max(a._v.AsInt32(), b._v.AsInt32()).AsDouble())
        : new(Vector256.Max(a._v.AsInt64(), b._v.AsInt64()).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static double LargestPart(Pack256<T> a) =>
        Pack128<T>.LargestPart(Pack128<T>.MaxParts(new(a._v.GetLower()), new(a._v.GetUpper())));

    [MethodImpl(Jit.Inline)]
    public static int IndexOfPart(Pack256<T> a, double part) => typeof(T) == typeof(float)
        ? BitOperations.TrailingZeroCount(
            Vector256.Equals(a._v.AsSingle(), Vector256.Create((float)part)).ExtractMostSignificantBits())
        : BitOperations.TrailingZeroCount(
            Vector256.Equals(a._v, Vector256.Create(part)).ExtractMostSignificantBits()) >> (sizeof(T) / 16);

    [MethodImpl(Jit.Inline)]
    private static Pack256<T> RealMultiplySubtract(Pack256<T> a, Pack256<T> b, Pack256<T> c) =>
        typeof(T) == typeof(float)
            ? new(Vector256.MultiplyAddEstimate(-a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).AsDouble())
            : new(Vector256.MultiplyAddEstimate(-a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> SwapParts(Vector256<double> a) =>
        Vector256.Shuffle(a, Vector256.Create(1, 0, 3, 2));

    // (p + qi)(r + si) = (p, q)·r + (q, p)·(−s, s).
    [MethodImpl(Jit.Inline)]
    private static Vector256<double> ComplexMultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c)
    {
        var real = Vector256.Shuffle(b, Vector256.Create(0, 0, 2, 2));
        var imaginary = Vector256.Shuffle(b, Vector256.Create(1, 1, 3, 3))
            ^ Vector256.Create(-0.0, 0, -0.0, 0);
        return Vector256.MultiplyAddEstimate(SwapParts(a), imaginary, Vector256.MultiplyAddEstimate(a, real, c));
    }
}
