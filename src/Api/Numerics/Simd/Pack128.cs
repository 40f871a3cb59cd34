using System.Runtime.Intrinsics;

namespace NumLinAlg;

/// <summary>A 128-bit pack of double, float or Complex. The bits are held as doubles whatever the type.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Pack128<T>(Vector128<double> bits) : IPack<Pack128<T>, T>
{
    private readonly Vector128<double> _v = bits;

    public static int Count
    {
        [MethodImpl(Jit.Inline)]
        get => 16 / sizeof(T);
    }

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> operator +(Pack128<T> a, Pack128<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() + b._v.AsSingle()).AsDouble())
        : new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> operator -(Pack128<T> a, Pack128<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() - b._v.AsSingle()).AsDouble())
        : new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> operator *(Pack128<T> a, Pack128<T> b) =>
        typeof(T) == typeof(float) ? new((a._v.AsSingle() * b._v.AsSingle()).AsDouble())
        : typeof(T) == typeof(double) ? new(a._v * b._v)
        : new(ComplexMultiplyAdd(a._v, b._v, default));

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> Broadcast(T value) =>
        typeof(T) == typeof(float) ? new(Vector128.Create(Unsafe.BitCast<T, float>(value)).AsDouble())
        : typeof(T) == typeof(double) ? new(Vector128.Create(Unsafe.BitCast<T, double>(value)))
        : new(Unsafe.BitCast<T, Vector128<double>>(value));

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> Load(T* source) => new(Vector128.Load((double*)source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* destination, Pack128<T> value) => value._v.Store((double*)destination);

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> First(int count) => typeof(T) == typeof(float)
        ? new(Vector128.LessThan(Vector128<int>.Indices, Vector128.Create(count)).AsDouble())
        : new(Vector128.LessThan(Vector128<long>.Indices, Vector128.Create((long)count * (sizeof(T) / 8))).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> Load(T* source, Pack128<T> mask) =>
        new(Vector128.AllWhereAllBitsSet(mask._v) ? Vector128.Load((double*)source) : LoadSome((int*)source, mask._v));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* destination, Pack128<T> value, Pack128<T> mask)
    {
        if (Vector128.AllWhereAllBitsSet(mask._v)) Store(destination, value);
        else StoreSome((int*)destination, value._v, mask._v);
    }

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> Select(Pack128<T> mask, Pack128<T> inside, Pack128<T> outside) =>
        new(Vector128.ConditionalSelect(mask._v, inside._v, outside._v));

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> MultiplyAdd(Pack128<T> a, Pack128<T> b, Pack128<T> c) => new(
        typeof(T) == typeof(float)
            ? Vector128.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).AsDouble()
            : typeof(T) == typeof(double) ? Vector128.MultiplyAddEstimate(a._v, b._v, c._v)
            : ComplexMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    public static void AddProduct(ref Pack128<T> sum, Pack128<T> a, Pack128<T> b)
    {
        ref var v = ref Unsafe.AsRef(in sum._v);
        if (typeof(T) == typeof(double)) v = Vector128.MultiplyAddEstimate(a._v, b._v, v);
        else if (typeof(T) == typeof(Complex)) v = ComplexMultiplyAdd(a._v, b._v, v);
        else v = Vector128.MultiplyAddEstimate(a._v.AsSingle(), b._v.AsSingle(), v.AsSingle()).AsDouble();
    }

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> MultiplySubtract(Pack128<T> a, Pack128<T> b, Pack128<T> c) =>
        typeof(T) == typeof(Complex) ? new(ComplexMultiplyAdd(a._v, -b._v, c._v)) : RealMultiplySubtract(a, b, c);

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> Conjugate(Pack128<T> a) =>
        typeof(T) == typeof(Complex) ? new(a._v ^ Vector128.Create(0, -0.0)) : a;

    [MethodImpl(Jit.Inline)]
    public static T Sum(Pack128<T> a) =>
        typeof(T) == typeof(float) ? (T)(object)Vector128.Sum(a._v.AsSingle())
        : typeof(T) == typeof(double) ? (T)(object)Vector128.Sum(a._v)
        : Unsafe.BitCast<Vector128<double>, T>(a._v);

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> DivideParts(Pack128<T> a, Pack128<T> b) => typeof(T) == typeof(float)
        ? new((a._v.AsSingle() / b._v.AsSingle()).AsDouble())
        : new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static Pack128<T> AbsParts(Pack128<T> a) => typeof(T) == typeof(float)
        ? new(Vector128.Abs(a._v.AsSingle()).AsDouble())
        : new(Vector128.Abs(a._v));

    // Nonnegative numbers, infinity and NaN are in that order when their bits are read as integers.
    [MethodImpl(Jit.Inline)]
    public static Pack128<T> MaxParts(Pack128<T> a, Pack128<T> b) => typeof(T) == typeof(float)
        ? new(Vector128.Max(a._v.AsInt32(), b._v.AsInt32()).AsDouble())
        : new(Vector128.Max(a._v.AsInt64(), b._v.AsInt64()).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static double LargestPart(Pack128<T> a)
    {
        a = MaxParts(a, new(SwapParts(a._v)));
        return typeof(T) == typeof(float) ? Math.Max(a._v.AsSingle()[0], a._v.AsSingle()[1]) : a._v[0];
    }

    [MethodImpl(Jit.Inline)]
    public static int IndexOfPart(Pack128<T> a, double part) => typeof(T) == typeof(float)
        ? BitOperations.TrailingZeroCount(
            Vector128.Equals(a._v.AsSingle(), Vector128.Create((float)part)).ExtractMostSignificantBits())
        : BitOperations.TrailingZeroCount(
            Vector128.Equals(a._v, Vector128.Create(part)).ExtractMostSignificantBits()) >> (sizeof(T) / 16);

    [MethodImpl(Jit.Inline)]
    private static Pack128<T> RealMultiplySubtract(Pack128<T> a, Pack128<T> b, Pack128<T> c) =>
        typeof(T) == typeof(float)
            ? new(Vector128.MultiplyAddEstimate(-a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).AsDouble())
            : new(Vector128.MultiplyAddEstimate(-a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    private static Vector128<double> SwapParts(Vector128<double> a) =>
        Vector128.Shuffle(a, Vector128.Create(1, 0));

    // (p + qi)(r + si) = (p, q)·r + (q, p)·(−s, s).
    [MethodImpl(Jit.Inline)]
    private static Vector128<double> ComplexMultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c)
    {
        var real = Vector128.Shuffle(b, Vector128.Create(0, 0));
        var imaginary = Vector128.Shuffle(b, Vector128.Create(1, 1))
            ^ Vector128.Create(-0.0, 0);
        return Vector128.MultiplyAddEstimate(SwapParts(a), imaginary, Vector128.MultiplyAddEstimate(a, real, c));
    }

    // NEON and SSE have no masked moves.
    private static Vector128<double> LoadSome(int* source, Vector128<double> mask)
    {
        var words = Vector128<int>.Zero;
        for (int i = 0; i < 4; i++) words = mask.AsInt32()[i] != 0 ? words.WithElement(i, source[i]) : words;
        return words.AsDouble();
    }

    private static void StoreSome(int* destination, Vector128<double> value, Vector128<double> mask)
    {
        for (int i = 0; i < 4; i++)
        {
            if (mask.AsInt32()[i] != 0) destination[i] = value.AsInt32()[i];
        }
    }
}
