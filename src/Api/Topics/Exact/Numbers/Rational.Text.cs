using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace NumLinAlg;

// Parsing and printing. Without a format provider both use the invariant culture, as matrices do.
public readonly partial struct Rational
{
    // Without a limit, a dozen characters could ask for a number of a billion digits.
    private const int LargestExponent = 100_000;

    /// <summary>
    /// Reads a fraction ("7/5"), an integer ("-3") or a decimal ("1.4", "14e-1"), exactly. An exponent may be at most
    /// 100000 in size. The culture is invariant unless one is given.
    /// </summary>
    /// <exception cref="FormatException">The text is none of these, or its denominator is zero.</exception>
    public static Rational Parse(string s, IFormatProvider? provider = null) => Parse(s, NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static Rational Parse(string s, NumberStyles style, IFormatProvider? provider = null)
    {
        ArgumentNullException.ThrowIfNull(s);
        return Parse(s.AsSpan(), style, provider);
    }

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static Rational Parse(ReadOnlySpan<char> s, IFormatProvider? provider = null) =>
        Parse(s, NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static Rational Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider = null) =>
        TryParse(s, style, provider, out var result)
            ? result
            : throw new FormatException(
                $"'{s[..Math.Min(s.Length, 60)]}' is not a rational number: expected a fraction with a nonzero " +
                $"denominator (7/5), an integer, or a decimal with an exponent of at most {LargestExponent} (14e-1).");

    /// <summary>As <see cref="Parse(string, IFormatProvider)"/>, but returns false rather than throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? s, out Rational result) => TryParse(s, null, out result);

    /// <inheritdoc cref="TryParse(string, out Rational)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Rational result) =>
        TryParse(s.AsSpan(), provider, out result);

    /// <inheritdoc cref="TryParse(string, out Rational)"/>
    public static bool TryParse(
        [NotNullWhen(true)] string? s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(s.AsSpan(), style, provider, out result);

    /// <inheritdoc cref="TryParse(string, out Rational)"/>
    public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Rational result) =>
        TryParse(s, NumberStyles.Float, provider, out result);

    /// <inheritdoc cref="TryParse(string, out Rational)"/>
    public static bool TryParse(
        ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out Rational result)
    {
        var culture = NumberFormatInfo.GetInstance(provider ?? CultureInfo.InvariantCulture);
        int slash = s.IndexOf('/');
        var denominator = One;
        bool valid = TryParseDecimal(slash < 0 ? s : s[..slash], style, culture, out var numerator)
            && (slash < 0 || TryParseDecimal(s[(slash + 1)..], style, culture, out denominator))
            && denominator != Zero;
        result = valid ? numerator / denominator : Zero;
        return valid;
    }

    /// <summary>The fraction in lowest terms, as in "7/5" or "-3".</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// With no format, "G" or "R", the fraction in lowest terms. "F30" gives 30 correctly rounded decimal places. Any
    /// other format prints the nearest <see cref="double"/>. The culture is invariant unless one is given.
    /// </summary>
    /// <exception cref="FormatException">The format is not a numeric one.</exception>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        var culture = NumberFormatInfo.GetInstance(formatProvider ?? CultureInfo.InvariantCulture);
        return format switch
        {
            null or "" or "G" or "g" or "R" or "r" =>
                Numerator.ToString(culture) + (IsInteger(this) ? "" : "/" + Denominator.ToString(culture)),
            ['F' or 'f', .. var digits] when ushort.TryParse(digits, NumberStyles.None, culture, out ushort places) =>
                ToFixedPoint(places, culture),
            _ => ((double)this).ToString(format, culture),
        };
    }

    /// <summary>Writes what <see cref="ToString(string, IFormatProvider)"/> returns, if there is room.</summary>
    /// <exception cref="FormatException">The format is not valid.</exception>
    public bool TryFormat(
        Span<char> destination, out int charsWritten, ReadOnlySpan<char> format = default,
        IFormatProvider? provider = null)
    {
        string text = ToString(format.ToString(), provider);
        bool fits = text.TryCopyTo(destination);
        charsWritten = fits ? text.Length : 0;
        return fits;
    }

    private static bool TryParseDecimal(
        ReadOnlySpan<char> s, NumberStyles style, NumberFormatInfo culture, out Rational result)
    {
        result = Zero;
        if (style.HasFlag(NumberStyles.AllowTrailingWhite)) s = s.TrimEnd();
        int exponent = 0, mark = style.HasFlag(NumberStyles.AllowExponent) ? s.IndexOfAny('e', 'E') : -1;
        if (mark >= 0)
        {
            if (!int.TryParse(s[(mark + 1)..], NumberStyles.AllowLeadingSign, culture, out exponent)) return false;
            if (exponent is < -LargestExponent or > LargestExponent) return false;
            s = s[..mark];
        }

        int point = style.HasFlag(NumberStyles.AllowDecimalPoint) ? s.IndexOf(culture.NumberDecimalSeparator) : -1;
        if (point >= 0)
        {
            var places = s[(point + culture.NumberDecimalSeparator.Length)..];
            if (places.ContainsAnyExceptInRange('0', '9')) return false;
            exponent -= places.Length;
            s = string.Concat(s[..point], places);
        }

        style &= ~(NumberStyles.AllowExponent | NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite);
        if (!BigInteger.TryParse(s, style, culture, out var digits)) return false;
        result = digits * Pow(10, exponent);
        return true;
    }

    private string ToFixedPoint(int places, NumberFormatInfo culture)
    {
        var scaled = RoundQuotient(BigInteger.Abs(Numerator) * BigInteger.Pow(10, places), Denominator);
        string digits = scaled.ToString(culture).PadLeft(places + 1, '0');
        if (places > 0) digits = digits.Insert(digits.Length - places, culture.NumberDecimalSeparator);
        return Sign < 0 ? culture.NegativeSign + digits : digits;
    }
}
