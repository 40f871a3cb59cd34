using System.Runtime.InteropServices;

namespace NumLinAlg;

// Conversions to a Rational are exact; those to a floating-point type round once, to nearest with ties to even.
public readonly partial struct Rational
{
    private const int DecimalPlaces = 28;

    private static readonly BigInteger s_largestDecimal = new(decimal.MaxValue);

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(int value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(long value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => new() { Numerator = value };

    /// <summary>The exact value of a double: 0.1 gives 3602879701896397/36028797018963968.</summary>
    /// <exception cref="OverflowException">The value is NaN or infinite.</exception>
    public static explicit operator Rational(double value)
    {
        if (!double.IsFinite(value)) throw new OverflowException($"A Rational cannot hold {value}.");
        if (value == 0) return Zero;
        int exponent = Math.ILogB(value) - 52;
        long significand = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(significand);
        (significand, exponent) = (significand >> zeros, exponent + zeros);
        return exponent >= 0 ? (BigInteger)significand << exponent : Reduced(significand, BigInteger.One << -exponent);
    }

    /// <summary>The exact value of a decimal: 0.1m gives 1/10.</summary>
    public static explicit operator Rational(decimal value)
    {
        int[] bits = decimal.GetBits(value);
        var digits = new BigInteger(new decimal(bits[0], bits[1], bits[2], value < 0, scale: 0));
        return new Rational(digits, BigInteger.Pow(10, value.Scale));
    }

    /// <summary>The nearest double, with ties to even; ±∞ beyond its range.</summary>
    public static explicit operator double(Rational value) => value.RoundToBinary(53, -1074);

    /// <summary>The nearest float, with ties to even; ±∞ beyond its range.</summary>
    public static explicit operator float(Rational value) => (float)value.RoundToBinary(24, -149);

    /// <summary>The nearest decimal, with ties to even.</summary>
    /// <exception cref="OverflowException">The value lies beyond the range of decimal.</exception>
    public static explicit operator decimal(Rational value)
    {
        for (int scale = DecimalPlaces; scale > 0; scale--)
        {
            var digits = RoundQuotient(value.Numerator * BigInteger.Pow(10, scale), value.Denominator);
            if (BigInteger.Abs(digits) <= s_largestDecimal) return (decimal)digits / (decimal)BigInteger.Pow(10, scale);
        }

        return (decimal)Round(value);
    }

    /// <summary>The integer part: the value rounded towards zero.</summary>
    public static explicit operator BigInteger(Rational value) => value.Numerator / value.Denominator;

    /// <summary>The integer part: the value rounded towards zero.</summary>
    /// <exception cref="OverflowException">It lies beyond the range of long.</exception>
    public static explicit operator long(Rational value) => (long)(BigInteger)value;

    /// <summary>The integer part: the value rounded towards zero.</summary>
    /// <exception cref="OverflowException">It lies beyond the range of int.</exception>
    public static explicit operator int(Rational value) => (int)(BigInteger)value;

    /// <summary>The exact value of a number of any built-in type.</summary>
    /// <exception cref="OverflowException">The value is NaN, infinite or not real.</exception>
    /// <exception cref="NotSupportedException">The type is not known.</exception>
    public static Rational CreateChecked<TOther>(TOther value) where TOther : INumberBase<TOther> =>
        TryConvertFrom(value, isChecked: true, out var result) || TOther.TryConvertToChecked(value, out result)
            ? result
            : throw new NotSupportedException($"A {typeof(TOther).Name} cannot be converted to a Rational.");

    /// <summary>Whether a type has no fractions, so that its division truncates.</summary>
    internal static bool HoldsOnlyIntegers<T>() where T : INumberBase<T> => T.IsZero(T.One / (T.One + T.One));

    // As with BigInteger, the unchecked conversions turn NaN into 0, drop an imaginary part and still refuse ±∞.
    private static bool TryConvertFrom<TOther>(TOther value, bool isChecked, out Rational result)
        where TOther : INumberBase<TOther>
    {
        if (isChecked && Scalar.Imaginary(value) != 0) throw new OverflowException($"A Rational cannot hold {value}.");
        Rational? converted = value switch
        {
            Rational same => same,
            decimal number => (Rational)number,
            double or float or Half or NFloat or Complex =>
                !isChecked && TOther.IsNaN(value) ? Zero : (Rational)Scalar.Real(value),
            _ => HoldsOnlyIntegers<TOther>() ? (Rational)BigInteger.CreateChecked(value) : default(Rational?),
        };
        result = converted ?? Zero;
        return converted.HasValue;
    }

    private static bool TryConvertTo<TOther>(Rational value, Func<BigInteger, TOther> fromInteger, out TOther result)
        where TOther : INumberBase<TOther>
    {
        var type = typeof(TOther);
        result = TOther.Zero;
        if (type == typeof(Rational)) result = (TOther)(object)value;
        else if (type == typeof(float)) result = TOther.CreateChecked((float)value);
        else if (type == typeof(Half)) result = TOther.CreateChecked(value.RoundToBinary(11, -24));
        else if (Scalar.IsFloating<TOther>() || type == typeof(NFloat)) result = Scalar.FromReal<TOther>((double)value);
        else if (type == typeof(decimal) && Abs(value) <= s_largestDecimal) result = (TOther)(object)(decimal)value;
        else if (type == typeof(decimal) || HoldsOnlyIntegers<TOther>()) result = fromInteger((BigInteger)value);
        else return false;
        return true;
    }

    /// <summary>The nearest number with so many significant bits, none of them below 2^leastExponent.</summary>
    private double RoundToBinary(int precision, int leastExponent)
    {
        if (Sign == 0) return 0;
        var (top, bottom) = (BigInteger.Abs(Numerator), Denominator);
        int leading = (int)(top.GetBitLength() - bottom.GetBitLength());
        if (leading >= 0 ? top < bottom << leading : top << -leading < bottom) leading--;
        int last = Math.Max(leading - (precision - 1), leastExponent);
        var significand = last >= 0 ? RoundQuotient(top, bottom << last) : RoundQuotient(top << -last, bottom);
        return Sign * Math.ScaleB((long)significand, last);
    }
}
