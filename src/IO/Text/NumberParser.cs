using System.Buffers.Text;

namespace NumLinAlg;

/// <summary>Turns cells into entries: correctly rounded for the floating-point types, exact for the others.</summary>
internal sealed class NumberParser<T>(NumberStyle style) where T : INumberBase<T>
{
    /// <summary>Past quadruple precision's range; a few bytes must not ask for a number of a billion digits.</summary>
    private const int LargestExactExponent = 5000;

    /// <summary>Every whole number of this many digits is exact in the element type.</summary>
    private static int ExactDigits => typeof(T) == typeof(float) ? 7 : 15;

    private byte[] _plain = new byte[64];

    public bool SawComplex { get; private set; }

    public bool SawPercentage { get; private set; }

    /// <summary>Whether a number written as a whole one had to be rounded.</summary>
    public bool RoundedInteger { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NumberFault Parse(ReadOnlySpan<byte> cell, out T value)
    {
        if (Element<T>.IsFloating && TryParseUsual(cell, out value)) return NumberFault.None;
        return ParseAnySpelling(Ascii.IsValid(cell) ? cell : CellText.ToAscii(cell), out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryParseUsual(ReadOnlySpan<byte> cell, out T value)
    {
        if (cell.Length <= ExactDigits && TryParseShort(cell, out value)) return true;
        value = default!;
        return style.Point == '.' && cell is [.., <= (byte)'9' and >= (byte)'0'] && TryParseFloating(cell, out value) &&
            T.IsFinite(value) && IsPlain(cell);
    }

    /// <summary>
    /// Cells like 0 and -1.25 are too short to bear a general parser. Their digits and the power of ten are both exact,
    /// so one division rounds correctly (W. Clinger, How to Read Floating Point Numbers Accurately, PLDI 1990).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryParseShort(ReadOnlySpan<byte> cell, out T value)
    {
        value = default!;
        int start = cell is [(byte)'-', ..] ? 1 : 0;
        long digits = 0, power = 0;
        for (int i = start; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9) (digits, power) = (10 * digits + digit, 10 * power);
            else if (cell[i] == style.Point && power == 0 && i > start && i < cell.Length - 1) power = 1;
            else return false;
        }

        double size = power == 0 ? digits : (double)digits / power;
        value = Element<T>.Round(start == 0 ? size : -size);
        return cell.Length > start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseFloating(ReadOnlySpan<byte> text, out T value)
    {
        // Going through double would round twice.
        if (typeof(T) == typeof(float))
        {
            bool parsed = Utf8Parser.TryParse(text, out float single, out int used);
            value = (T)(object)single;
            return parsed && used == text.Length;
        }
        else
        {
            bool parsed = Utf8Parser.TryParse(text, out double real, out int used);
            value = Element<T>.Round(real);
            return parsed && used == text.Length;
        }
    }

    /// <summary>False for a long whole number, which may have been rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain(ReadOnlySpan<byte> cell) =>
        cell.Length <= ExactDigits || RoundedInteger || !NumberSyntax.IsDigits(cell[1..]);

    private NumberFault ParseAnySpelling(ReadOnlySpan<byte> text, out T value)
    {
        if (NumberSyntax.TrySplitComplex(text, style, out var real, out var imaginary, out bool negate))
        {
            value = T.Zero;
            if (!Element<T>.IsComplex)
                return NumberSyntax.IsNumber(text, style) ? NumberFault.Complex : NumberFault.NotANumber;
            if (ParseReal(real, out T x) is not NumberFault.None and var first) return first;
            if (ParseReal(imaginary, out T y) is not NumberFault.None and var second) return second;
            double height = ((Complex)(object)y).Real;
            value = (T)(object)new Complex(((Complex)(object)x).Real, negate ? -height : height);
            SawComplex = true;
            return NumberFault.None;
        }

        return ParseReal(text, out value);
    }

    private NumberFault ParseReal(ReadOnlySpan<byte> text, out T value)
    {
        if (Element<T>.IsFloating && TryParseUsual(text, out value)) return NumberFault.None;
        value = T.Zero;
        if (_plain.Length < text.Length + NumberSyntax.Growth) _plain = new byte[2 * text.Length];
        ReadOnlySpan<byte> plain = _plain.AsSpan(0, NumberSyntax.Simplify(text, style, _plain));
        if (plain.IsEmpty) return NumberFault.NotANumber;
        SawPercentage |= text[^1] == '%';
        if (plain[^1] == 'N') return Element<T>.TryFrom(double.NaN, out value);
        if (plain[^1] == 'y')
            return Element<T>.TryFrom(plain[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity, out value);

        if (plain.IndexOf((byte)'/') is >= 0 and var slash)
        {
            var denominator = ParseInteger(plain[(slash + 1)..]);
            return denominator.IsZero
                ? NumberFault.ZeroDenominator
                : Element<T>.TryFrom(new Rational(ParseInteger(plain[..slash]), denominator), out value);
        }

        if (!Element<T>.IsFloating) return ParseExact(plain, out value);
        if (!TryParseFloating(plain, out value) || !T.IsFinite(value)) return NumberFault.OutOfRange;
        if (!IsPlain(plain) && plain[0] != '.') RoundedInteger = BigInteger.CreateChecked(value) != ParseInteger(plain);
        return NumberFault.None;
    }

    private static NumberFault ParseExact(ReadOnlySpan<byte> plain, out T value)
    {
        value = T.Zero;
        int exponent = 0;
        if (plain.IndexOf((byte)'e') is >= 0 and var letter)
        {
            if (!Utf8Parser.TryParse(plain[(letter + 1)..], out exponent, out _) ||
                exponent is < -LargestExactExponent or > LargestExactExponent)
            {
                return NumberFault.HugeExponent;
            }

            plain = plain[..letter];
        }

        if (plain.IndexOf((byte)'.') is >= 0 and var point)
        {
            exponent -= plain.Length - point - 1;
            plain = (byte[])[.. plain[..point], .. plain[(point + 1)..]];
        }

        BigInteger digits = ParseInteger(plain), power = BigInteger.Pow(10, Math.Abs(exponent));
        return Element<T>.TryFrom(
            exponent < 0 ? new Rational(digits, power) : new Rational(digits * power, 1), out value);
    }

    private static BigInteger ParseInteger(ReadOnlySpan<byte> digits) =>
        Utf8Parser.TryParse(digits, out long small, out _)
            ? small
            : BigInteger.Parse(Encoding.ASCII.GetString(digits), CultureInfo.InvariantCulture);
}
