using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>A 512-bit pack of double, float or Complex. The bits are held as doubles whatever the type.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Pack512<T>(Vector512<double> bits) : IPack<Pack512<T>, T>
{
    private readonly Vector512<double> _v = bits;

    public static int Count
    {
        [MethodImpl(Jit.Inline)]
        get => 64 / sizeof(T);
    }

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> operator +(Pack512<T> a, Pack512<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() + b._v.AsSingle()).AsDouble())
        : new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> operator -(Pack512<T> a, Pack512<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() - b._v.AsSingle()).AsDouble())
        : new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> operator *(Pack512<T> a, Pack512<T> b) =>
        typeof(T) == typeof(float) ? new((a._v.AsSingle() * b._v.AsSingle()).AsDouble())
        : typeof(T) == typeof(double) ? new(a._v * b._v)
        : new(ComplexMultiplyAdd(a._v, b._v, default));

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> Broadcast(T value) =>
        typeof(T) == typeof(float) ? new(Vector512.Create(Unsafe.BitCast<T, float>(value)).AsDouble())
        : typeof(T) == typeof(double) ? new(Vector512.Create(Unsafe.BitCast<T, double>(value)))
        : new(Vector512.Create(Unsafe.BitCast<T, Vector128<double>>(value)));

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> Load(T* source) => new(Vector512.Load((double*)source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* destination, Pack512<T> value) => value._v.Store((double*)destination);

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> First(int count) => typeof(T) == typeof(float)
        ? new(Vector512.LessThan(Vector512<int>.Indices, Vector512.Create(count)).AsDouble())
        : new(Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count * (sizeof(T) / 8))).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> Load(T* source, Pack512<T> mask) => !Avx512F.IsSupported
        ? new(Vector512.Create(
            Avx.MaskLoad((float*)source, mask._v.GetLower().AsSingle()),
            Avx.MaskLoad((float*)source + 8, mask._v.GetUpper().AsSingle())).AsDouble())
        : typeof(T) == typeof(float)
        ? new(Avx512F.MaskLoad((float*)source, mask._v.AsSingle(), Vector512<float>.Zero).AsDouble())
        : new(Avx512F.MaskLoad((double*)source, mask._v, Vector512<double>.Zero));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* destination, Pack512<T> value, Pack512<T> mask)
    {
        if (!Avx512F.IsSupported)
        {
            Avx.MaskStore((float*)destination, mask._v.GetLower().AsSingle(), value._v.GetLower().AsSingle());
            Avx.MaskStore((float*)destination + 8, mask._v.GetUpper().AsSingle(), value._v.GetUpper().AsSingle());
        }
        else if (typeof(T) == typeof(float))
            Avx512F.MaskStore((float*)destination, mask._v.AsSingle(), value._v.AsSingle());
        else Avx512F.MaskStore((double*)destination, mask._v, value._v);
    }

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> Select(Pack512<T> mask, Pack512<T> inside, Pack512<T> outside) =>
        new(Vector512.ConditionalSelect(mask._v, inside._v, outside._v));

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> MultiplyAdd(Pack512<T> a, Pack512<T> b, Pack512<T> c) => new(
        typeof(T) == typeof(float)
            ? Vector512.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).AsDouble()
            : typeof(T) == typeof(double) ? Vector512.MultiplyAddEstimate(a._v, b._v, c._v)
            : ComplexMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    public static void AddProduct(ref Pack512<T> sum, Pack512<T> a, Pack512<T> b)
    {
        ref var v = ref Unsafe.AsRef(in sum._v);
        if (typeof(T) == typeof(double)) v = Vector512.MultiplyAddEstimate(a._v, b._v, v);
        else if (typeof(T) == typeof(Complex)) v = ComplexMultiplyAdd(a._v, b._v, v);
        else v = Vector512.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), v.AsSingle()).AsDouble();
    }

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> MultiplySubtract(Pack512<T> a, Pack512<T> b, Pack512<T> c) =>
        typeof(T) == typeof(Complex) ? new(ComplexMultiplyAdd(a._v, -b._v, c._v)) : RealMultiplySubtract(a, b, c);

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> Conjugate(Pack512<T> a) =>
        typeof(T) == typeof(Complex) ? new(a._v ^ Vector512.Create(0, -0.0, 0, -0.0, 0, -0.0, 0, -0.0)) : a;

    [MethodImpl(Jit.Inline)]
    public static T Sum(Pack512<T> a) =>
        Pack256<T>.Sum(new Pack256<T>(a._v.GetLower()) + new Pack256<T>(a._v.GetUpper()));

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> DivideParts(Pack512<T> a, Pack512<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() / b._v.AsSingle()).AsDouble())
        : new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack512<T> AbsParts(Pack512<T> a) => typeof(T) == typeof(float)
        ? new(Vector512.Abs(a._v.AsSingle()).AsDouble())
        : new(Vector512.Abs(a._v));

    // Nonnegative numbers, infinity and NaN are in that order when their bits are read as integers.
    [MethodImpl(Jit.Inline)]
    public static Pack512<T> MaxParts(Pack512<T> a, Pack512<T> b) => typeof(T) == typeof(float)
        ? new(Vector512.Max(a._v.AsInt32(), b._v.AsInt32()).AsDouble())
        : new(Vector512.Max(a._v.AsInt64(), b._v.AsInt64()).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static double LargestPart(Pack512<T> a) =>
        Pack256<T>.LargestPart(Pack256<T>.MaxParts(new(a._v.GetLower()), new(a._v.GetUpper())));

    [MethodImpl(Jit.Inline)]
    public static int IndexOfPart(Pack512<T> a, double part) => typeof(T) == typeof(float)
        ? BitOperations.TrailingZeroCount(
            Vector512.Equals(a._v.AsSingle(), Vector512.Create((float)part)).ExtractMostSignificantBits())
        : BitOperations.TrailingZeroCount(
            Vector512.Equals(a._v, Vector512.Create(part)).ExtractMostSignificantBits()) >> (sizeof(T) / 16);

    [MethodImpl(Jit.Inline)]
    private static Pack512<T> RealMultiplySubtract(Pack512<T> a, Pack512<T> b, Pack512<T> c) =>
        typeof(T) == typeof(float)
            ? new(Vector512.MultiplyAddEstimate(-a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).AsDouble())
            : new(Vector512.MultiplyAddEstimate(-a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    private static Vector512<double> SwapParts(Vector512<double> a) =>
        Vector512.Shuffle(a, Vector512.Create(1, 0, 3, 2, 5, 4, 7, 6));

    // (p + qi)(r + si) = (p, q)·r + (q, p)·(−s, s).
    [MethodImpl(Jit.Inline)]
    private static Vector512<double> ComplexMultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c)
    {
        var real = Vector512.Shuffle(b, Vector512.Create(0, 0, 2, 2, 4, 4, 6, 6));
        var imaginary = Vector512.Shuffle(b, Vector512.Create(1, 1, 3, 3, 5, 5, 7, 7))
            ^ Vector512.Create(-0.0, 0, -0.0, 0, -0.0, 0, -0.0, 0);
        return Vector512.MultiplyAddEstimate(SwapParts(a), imaginary, Vector512.MultiplyAddEstimate(a, real, c));
    }
}
