namespace NumLinAlg;

/// <summary>A real number kept as the unevaluated sum of two doubles, good to about 32 digits (Dekker 1971).</summary>
internal readonly record struct Doubled(double High, double Low = 0)
{
    [MethodImpl(Jit.Inline)]
    public static Doubled operator +(Doubled a, Doubled b)
    {
        var (sum, error) = ExactSum(a.High, b.High);
        return Normalized(sum, error + (a.Low + b.Low));
    }

    [MethodImpl(Jit.Inline)]
    public static Doubled operator -(Doubled a) => new(-a.High, -a.Low);

    [MethodImpl(Jit.Inline)]
    public static Doubled operator -(Doubled a, Doubled b) => a + -b;

    [MethodImpl(Jit.Inline)]
    public static Doubled operator *(Doubled a, Doubled b)
    {
        double product = a.High * b.High, error = Math.FusedMultiplyAdd(a.High, b.High, -product);
        return Normalized(product, error + (a.High * b.Low + a.Low * b.High));
    }

    /// <summary>The number times 2ⁿ.</summary>
    public Doubled ScaleB(int n) => new(Math.ScaleB(High, n), Math.ScaleB(Low, n));

    /// <summary>a + b as its rounded value and the rounding error (Knuth 1969). Complex parts add separately.</summary>
    [MethodImpl(Jit.Inline)]
    public static (T Sum, T Error) ExactSum<T>(T a, T b) where T : INumberBase<T>
    {
        T sum = a + b, taken = sum - a;
        return (sum, a - (sum - taken) + (b - taken));
    }

    // Past an overflow the error term is NaN, which must not replace the infinity.
    [MethodImpl(Jit.Inline)]
    private static Doubled Normalized(double high, double low)
    {
        var (sum, error) = ExactSum(high, low);
        return double.IsFinite(high) ? new(sum, error) : new(high);
    }
}

/// <summary>A real or complex number in doubled precision. For a real type the imaginary part costs nothing.</summary>
internal readonly record struct Doubled<T>(Doubled Real, Doubled Imaginary) where T : INumberBase<T>
{
    /// <summary>The nearest number of the element type.</summary>
    public T High => Scalar.FromParts<T>(Real.High, Imaginary.High);

    /// <summary>What <see cref="High"/> leaves out, for double and Complex.</summary>
    public T Low => Scalar.FromParts<T>(Real.Low, Imaginary.Low);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Doubled<T>(T x) => new(new(Scalar.Real(x)), new(Scalar.Imaginary(x)));

    [MethodImpl(Jit.Inline)]
    public static Doubled<T> operator +(Doubled<T> a, Doubled<T> b) =>
        new(a.Real + b.Real, Scalar.IsComplex<T>() ? a.Imaginary + b.Imaginary : default);

    [MethodImpl(Jit.Inline)]
    public static Doubled<T> operator -(Doubled<T> a, Doubled<T> b) =>
        new(a.Real - b.Real, Scalar.IsComplex<T>() ? a.Imaginary - b.Imaginary : default);

    [MethodImpl(Jit.Inline)]
    public static Doubled<T> operator *(Doubled<T> a, Doubled<T> b) => Scalar.IsComplex<T>()
        ? new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real)
        : new(a.Real * b.Real, default);

    [MethodImpl(Jit.Inline)]
    public Doubled<T> Times(double factor) =>
        new(Real * new Doubled(factor), Scalar.IsComplex<T>() ? Imaginary * new Doubled(factor) : default);

    /// <summary>The number times 2ⁿ.</summary>
    [MethodImpl(Jit.Inline)]
    public Doubled<T> ScaleB(int n) => n == 0 ? this : new(Real.ScaleB(n), Imaginary.ScaleB(n));
}
