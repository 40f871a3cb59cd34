namespace NumLinAlg;

/// <summary>
/// A product of finite numbers with its exponent kept apart, so that no partial product leaves the range.
/// </summary>
internal readonly struct ScaledProduct<T> where T : INumberBase<T>
{
    private readonly Complex _mantissa;
    private readonly long _exponent;

    private ScaledProduct(Complex mantissa, long exponent)
    {
        int excess = mantissa == Complex.Zero ? 0 : Scalar.Exponent(mantissa);
        (_mantissa, _exponent) = (Scalar.ScaleB(mantissa, -excess), exponent + excess);
    }

    public static ScaledProduct<T> One => new(Complex.One, 0);

    /// <summary>The product, which is ∞ or 0 only if it is out of range itself.</summary>
    public T Value
    {
        get
        {
            var value = Scalar.ScaleB(_mantissa, (int)Math.Clamp(_exponent, -5000, 5000));
            return _mantissa == Complex.Zero ? T.Zero : Scalar.FromParts<T>(value.Real, value.Imaginary);
        }
    }

    public LogDeterminant<T> Log
    {
        get
        {
            if (_mantissa == Complex.Zero) return new(T.Zero, double.NegativeInfinity);
            double modulus = Scalar.Abs(_mantissa);
            double log = Math.Abs(_exponent) < 1000
                ? Math.Log(Math.ScaleB(modulus, (int)_exponent))
                : Math.Log(modulus) + _exponent * Math.Log(2);
            return new(Scalar.FromParts<T>(_mantissa.Real / modulus, _mantissa.Imaginary / modulus), log);
        }
    }

    public static ScaledProduct<T> operator *(ScaledProduct<T> left, ScaledProduct<T> right) =>
        new(left._mantissa * right._mantissa, left._exponent + right._exponent);

    public static ScaledProduct<T> operator *(ScaledProduct<T> left, T factor) =>
        left * new ScaledProduct<T>(Scalar.ToComplex(factor), 0);

    public static ScaledProduct<T> OfDiagonal(ReadOnlyMatrixSpan<T> a)
    {
        var product = One;
        for (int k = 0; k < Math.Min(a.Rows, a.Columns); k++) product *= a[k, k];
        return product;
    }

    /// <summary>The same product, to be read in another element type.</summary>
    public ScaledProduct<TOther> As<TOther>() where TOther : INumberBase<TOther> => new(_mantissa, _exponent);

    /// <summary>The product times 2ⁿ.</summary>
    public ScaledProduct<T> ScaleB(long n) => new(_mantissa, _exponent + n);
}
