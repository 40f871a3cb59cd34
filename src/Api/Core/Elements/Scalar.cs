namespace NumLinAlg;

/// <summary>
/// What an algorithm needs to know about its element type. The type tests fold away when the code is compiled, so one
/// generic body runs at full speed for <see cref="double"/>, <see cref="float"/> and <see cref="Complex"/>.
/// Real quantities are always <see cref="double"/>.
/// </summary>
internal static class Scalar
{
    [MethodImpl(Jit.Inline)]
    public static bool IsComplex<T>() => typeof(T) == typeof(Complex);

    /// <summary>Whether the backends work on this type.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsFloating<T>() =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Complex);

    public static bool HoldsOnlyIntegers<T>() where T : INumberBase<T> => T.IsZero(T.One / (T.One + T.One));

    /// <summary>The distance from 1 to the next number: twice the unit roundoff.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Eps<T>() => typeof(T) == typeof(float) ? 1.1920928955078125e-7 : 2.220446049250313e-16;

    [MethodImpl(Jit.Inline)]
    public static double MinNormal<T>() =>
        typeof(T) == typeof(float) ? 1.1754943508222875e-38 : 2.2250738585072014e-308;

    /// <summary>The binary exponent of the largest finite number.</summary>
    [MethodImpl(Jit.Inline)]
    public static int MaxExponent<T>() => typeof(T) == typeof(float) ? 127 : 1023;

    [MethodImpl(Jit.Inline)]
    public static double Real<T>(T x) where T : INumberBase<T> =>
        typeof(T) == typeof(double) ? (double)(object)x
        : typeof(T) == typeof(float) ? (float)(object)x
        : typeof(T) == typeof(Complex) ? ((Complex)(object)x).Real
        : double.CreateSaturating(x);

    [MethodImpl(Jit.Inline)]
    public static double Imaginary<T>(T x) where T : INumberBase<T> =>
        typeof(T) == typeof(Complex) ? ((Complex)(object)x).Imaginary : 0;

    [MethodImpl(Jit.Inline)]
    public static T FromReal<T>(double x) where T : INumberBase<T> =>
        typeof(T) == typeof(double) ? (T)(object)x
        : typeof(T) == typeof(float) ? (T)(object)(float)x
        : typeof(T) == typeof(Complex) ? (T)(object)new Complex(x, 0)
        : T.CreateChecked(x);

    /// <summary>A number from its parts; a real type drops the imaginary one.</summary>
    [MethodImpl(Jit.Inline)]
    public static T FromParts<T>(double real, double imaginary) where T : INumberBase<T> =>
        typeof(T) == typeof(Complex) ? (T)(object)new Complex(real, imaginary) : FromReal<T>(real);

    [MethodImpl(Jit.Inline)]
    public static Complex ToComplex<T>(T x) where T : INumberBase<T> => new(Real(x), Imaginary(x));

    [MethodImpl(Jit.Inline)]
    public static T Conjugate<T>(T x) where T : INumberBase<T> =>
        typeof(T) == typeof(Complex) ? (T)(object)Complex.Conjugate((Complex)(object)x) : x;

    /// <summary>The modulus, free of overflow and underflow.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Abs<T>(T x) where T : INumberBase<T> =>
        IsComplex<T>() ? Hypot(Real(x), Imaginary(x)) : Math.Abs(Real(x));

    /// <summary>|re| + |im|: within √2 of the modulus, without a square root.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Abs1<T>(T x) where T : INumberBase<T> =>
        IsComplex<T>() ? Math.Abs(Real(x)) + Math.Abs(Imaginary(x)) : Math.Abs(Real(x));

    /// <summary>max(|re|, |im|), which unlike the modulus is finite for every finite number.</summary>
    [MethodImpl(Jit.Inline)]
    public static double MaxPart<T>(T x) where T : INumberBase<T> =>
        IsComplex<T>() ? Math.Max(Math.Abs(Real(x)), Math.Abs(Imaginary(x))) : Math.Abs(Real(x));

    /// <summary>|x|², unscaled.</summary>
    [MethodImpl(Jit.Inline)]
    public static double AbsSquared<T>(T x) where T : INumberBase<T> =>
        IsComplex<T>() ? Real(x) * Real(x) + Imaginary(x) * Imaginary(x) : Real(x) * Real(x);

    /// <summary>√(x² + y²), free of overflow and underflow.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Hypot(double x, double y)
    {
        double squares = x * x + y * y;
        return squares is > 1e-290 and < 1e290 ? Math.Sqrt(squares) : double.Hypot(x, y);
    }

    /// <summary>x/|x|: ±1 or a unit phase, and 0 for 0.</summary>
    public static T Sign<T>(T x) where T : INumberBase<T>
    {
        if (T.IsZero(x)) return T.Zero;
        if (!IsComplex<T>()) return T.IsNegative(x) ? -T.One : T.One;
        T moderate = ScaleB(x, -Exponent(x));
        return Divide(moderate, Abs(moderate));
    }

    /// <summary>The binary exponent of the larger part of a finite, nonzero number.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Exponent<T>(T x) where T : INumberBase<T>
    {
        int biased = (int)(BitConverter.DoubleToUInt64Bits(MaxPart(x)) >> 52);
        return biased is > 0 and < 2047 ? biased - 1023 : Math.ILogB(MaxPart(x));
    }

    /// <summary>x·2ⁿ, exact unless it overflows or underflows.</summary>
    [MethodImpl(Jit.Inline)]
    public static T ScaleB<T>(T x, int n) where T : INumberBase<T> => n is >= -1022 and <= 1023
        ? Multiply(x, BitConverter.Int64BitsToDouble((n + 1023L) << 52))
        : FromParts<T>(Math.ScaleB(Real(x), n), IsComplex<T>() ? Math.ScaleB(Imaginary(x), n) : 0);

    [MethodImpl(Jit.Inline)]
    public static T Multiply<T>(T x, double factor) where T : INumberBase<T> =>
        FromParts<T>(Real(x) * factor, Imaginary(x) * factor);

    [MethodImpl(Jit.Inline)]
    public static T Divide<T>(T x, double divisor) where T : INumberBase<T> =>
        FromParts<T>(Real(x) / divisor, IsComplex<T>() ? Imaginary(x) / divisor : 0);

    /// <summary>x/y. Use this, not the operator, whose complex form gives NaN near the ends of the range.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Quotient<T>(T x, T y) where T : INumberBase<T> =>
        IsComplex<T>() ? (T)(object)ComplexQuotient((Complex)(object)x, (Complex)(object)y) : x / y;

    private static Complex ComplexQuotient(Complex x, Complex y)
    {
        if (y.Imaginary == 0) return new Complex(x.Real / y.Real, x.Imaginary / y.Real);
        bool moderate = MaxPart(x) is > 1e-140 and < 1e140 && MaxPart(y) is > 1e-140 and < 1e140;
        if (!moderate && (x == Complex.Zero || !Complex.IsFinite(x) || !Complex.IsFinite(y))) return x / y;
        if (moderate) return Divide(x * Complex.Conjugate(y), AbsSquared(y));
        int top = Exponent(x), bottom = Exponent(y);
        return ScaleB(ComplexQuotient(ScaleB(x, -top), ScaleB(y, -bottom)), top - bottom);
    }
}
