using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace NumLinAlg;

/// <summary>Reads one number as people, MATLAB and Python write it, whatever the culture.</summary>
internal static class NumberText
{
    /// <summary>A longer exponent would let a few characters ask for a huge exact number.</summary>
    private const int MostExponentDigits = 4;

    /// <summary>
    /// False if the text is no number, or one that the type would change by more than floating-point rounding.
    /// </summary>
    public static bool TryParse<T>(ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value) where T : INumberBase<T>
    {
        if (text.Contains('−')) text = text.ToString().Replace('−', '-');
        if (!Scalar.IsComplex<T>()) return TryParseReal(text, out value);
        bool valid = TryParseComplex(text, out double real, out double imaginary);
        value = Scalar.FromParts<T>(real, imaginary);
        return valid;
    }

    /// <summary>Why <see cref="TryParse"/> refused a text.</summary>
    public static string Refusal<T>(ReadOnlySpan<char> text)
    {
        string quoted = text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}…'";
        if (text is "..." or "…") return $"{quoted} stands for entries that were left out; print the matrix in full.";
        if (TryParse(text, out Complex z))
            return $"{typeof(T).Name} cannot hold {quoted}" + (z.Imaginary == 0 ? "." : "; read it as Complex.");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) && !text.Contains('\0')
            ? $"{quoted} is out of the range of {typeof(T).Name}."
            : $"{quoted} is not a number.";
    }

    public static bool IsImaginary(ReadOnlySpan<char> text) => text is [.., 'i' or 'j'];

    private static bool TryParseComplex(ReadOnlySpan<char> text, out double real, out double imaginary)
    {
        real = imaginary = 0;
        if (!IsImaginary(text)) return TryParseReal(text, out real);

        // The imaginary part starts at the last sign that does not belong to an exponent.
        int start = text.Length - 1;
        while (start > 0 && (text[start] is not ('+' or '-') || text[start - 1] is 'e' or 'E')) start--;
        var coefficient = text[start..^1];
        if (coefficient is "" or "+" or "-") coefficient = coefficient is "-" ? "-1" : "1";
        return (start == 0 || TryParseReal(text[..start], out real))
            && !coefficient.Contains('/')
            && TryParseReal(coefficient, out imaginary);
    }

    private static bool TryParseReal<T>(ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value)
        where T : INumberBase<T>
    {
        int slash = text.IndexOf('/');
        if (slash < 0) return TryParseDecimal(text, out value);
        value = default;
        if (!TryParseDecimal<T>(text[..slash], out var top) || !TryParseDecimal<T>(text[(slash + 1)..], out var bottom))
            return false;
        if (T.IsZero(bottom)) return false;
        try
        {
            value = top / bottom;
        }
        catch (ArithmeticException)
        {
            return false;
        }

        return T.IsFinite(value) && (!Scalar.HoldsOnlyIntegers<T>() || value * bottom == top);
    }

    private static bool TryParseDecimal<T>(ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value)
        where T : INumberBase<T>
    {
        value = default;
        if (text.IsEmpty || text.Contains('\0') || text.Contains('/')) return false;
        var unsigned = text[0] is '+' or '-' ? text[1..] : text;
        if (unsigned.Equals("inf", StringComparison.OrdinalIgnoreCase) || unsigned is "∞")
            text = text[0] == '-' ? "-Infinity" : "Infinity";
        int mark = text.IndexOfAny('e', 'E');
        if (!Scalar.IsFloating<T>() && mark >= 0 && text[(mark + 1)..].TrimStart("+-0").Length > MostExponentDigits)
            return false;

        // A floating-point type reads digits beyond its range as infinity.
        return T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && (T.IsFinite(value) || !text.ContainsAnyInRange('0', '9'));
    }
}
