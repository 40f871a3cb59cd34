namespace NumLinAlg;

/// <summary>A pack of one element, for processors without vector instructions. A mask is 1 or 0.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Pack1<T>(T element) : IPack<Pack1<T>, T> where T : INumberBase<T>
{
    private readonly T _x = element;

    public static int Count => 1;

    public static Pack1<T> operator +(Pack1<T> a, Pack1<T> b) => new(a._x + b._x);

    public static Pack1<T> operator -(Pack1<T> a, Pack1<T> b) => new(a._x - b._x);

    public static Pack1<T> operator *(Pack1<T> a, Pack1<T> b) => new(a._x * b._x);

    public static Pack1<T> Broadcast(T value) => new(value);

    public static Pack1<T> Load(T* source) => new(*source);

    public static void Store(T* destination, Pack1<T> value) => *destination = value._x;

    public static Pack1<T> First(int count) => new(count > 0 ? T.One : T.Zero);

    public static Pack1<T> Load(T* source, Pack1<T> mask) => T.IsZero(mask._x) ? default : new(*source);

    public static void Store(T* destination, Pack1<T> value, Pack1<T> mask)
    {
        if (!T.IsZero(mask._x)) *destination = value._x;
    }

    public static Pack1<T> Select(Pack1<T> mask, Pack1<T> inside, Pack1<T> outside) =>
        T.IsZero(mask._x) ? outside : inside;

    [MethodImpl(Jit.Inline)]
    public static Pack1<T> MultiplyAdd(Pack1<T> a, Pack1<T> b, Pack1<T> c) => new(c._x + a._x * b._x);

    [MethodImpl(Jit.Inline)]
    public static void AddProduct(ref Pack1<T> sum, Pack1<T> a, Pack1<T> b) => sum = MultiplyAdd(a, b, sum);

    [MethodImpl(Jit.Inline)]
    public static Pack1<T> MultiplySubtract(Pack1<T> a, Pack1<T> b, Pack1<T> c) => new(c._x - a._x * b._x);

    public static Pack1<T> Conjugate(Pack1<T> a) => new(Scalar.Conjugate(a._x));

    public static T Sum(Pack1<T> a) => a._x;

    public static Pack1<T> DivideParts(Pack1<T> a, Pack1<T> b) =>
        Parts(Scalar.Real(a._x) / Scalar.Real(b._x), Scalar.Imaginary(a._x) / Scalar.Imaginary(b._x));

    public static Pack1<T> AbsParts(Pack1<T> a) => Parts(Math.Abs(Scalar.Real(a._x)), Math.Abs(Scalar.Imaginary(a._x)));

    public static Pack1<T> MaxParts(Pack1<T> a, Pack1<T> b) =>
        Parts(Math.Max(Scalar.Real(a._x), Scalar.Real(b._x)), Math.Max(Scalar.Imaginary(a._x), Scalar.Imaginary(b._x)));

    public static double LargestPart(Pack1<T> a) => Scalar.MaxPart(a._x);

    public static int IndexOfPart(Pack1<T> a, double part) =>
        Scalar.Real(a._x) == part || (Scalar.IsComplex<T>() && Scalar.Imaginary(a._x) == part) ? 0 : 1;

    [MethodImpl(Jit.Inline)]
    private static Pack1<T> Parts(double real, double imaginary) => new(Scalar.FromParts<T>(real, imaginary));
}
