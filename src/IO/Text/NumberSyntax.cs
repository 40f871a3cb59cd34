using System.Buffers;

namespace NumLinAlg;

/// <summary>The spellings of numbers, apart from their values. All text here is ASCII.</summary>
internal static class NumberSyntax
{
    /// <summary>A plain spelling is at most this much longer than the original.</summary>
    public const int Growth = 8;

    public static readonly SearchValues<byte> Spaces = SearchValues.Create(" \t\r\n"u8);

    public static bool IsNumber(ReadOnlySpan<byte> text, NumberStyle style)
    {
        Span<byte> plain = text.Length <= 120 ? stackalloc byte[120 + Growth] : new byte[text.Length + Growth];
        if (Simplify(text, style, plain) > 0) return true;
        return TrySplitComplex(text, style, out var real, out var imaginary, out _) &&
            Simplify(real, style, plain) > 0 && Simplify(imaginary, style, plain) > 0;
    }

    public static int ImaginaryUnitLength(ReadOnlySpan<byte> text) =>
        text.EndsWith("im"u8) ? 2 : text is [_, .., (byte)'i' or (byte)'j' or (byte)'I' or (byte)'J'] ? 1 : 0;

    /// <summary>Finds the parts of 1+2i, (1+2j), 1 - 2im, 1-i, 2j or (1,2). They may still not be numbers.</summary>
    public static bool TrySplitComplex(
        ReadOnlySpan<byte> text, NumberStyle style,
        out ReadOnlySpan<byte> real, out ReadOnlySpan<byte> imaginary, out bool negate)
    {
        real = "0"u8;
        negate = false;
        bool bracketed = text is [(byte)'(', .., (byte)')'];
        if (bracketed) text = text[1..^1].Trim((byte)' ');
        int unit = ImaginaryUnitLength(text);
        imaginary = text[..^unit];
        if (unit == 0)
        {
            int comma = text.IndexOf((byte)',');
            if (!bracketed || !style.Pairs || comma < 0 || text.Count((byte)',') > 1) return false;
            real = text[..comma].TrimEnd((byte)' ');
            imaginary = text[(comma + 1)..].TrimStart((byte)' ');
            return true;
        }

        for (int i = 1; i < imaginary.Length; i++)
        {
            if (text[i] is not ((byte)'+' or (byte)'-') || IsExponentLetter(text[i - 1])) continue;
            real = text[..i].TrimEnd((byte)' ');
            negate = text[i] == '-';
            imaginary = imaginary[(i + 1)..].TrimStart((byte)' ');
            if (imaginary.IsEmpty) imaginary = "1"u8;
            break;
        }

        return true;
    }

    /// <summary>
    /// Respells a real number as -1234.5e6, -7/5, NaN or -Infinity, and returns the length; 0 if it is not a number.
    /// </summary>
    public static int Simplify(ReadOnlySpan<byte> text, NumberStyle style, Span<byte> plain)
    {
        int length = 0;
        if (text is [(byte)'-', ..]) plain[length++] = (byte)'-';
        if (text is [(byte)'-' or (byte)'+', .. var unsigned]) text = unsigned;
        if (Ascii.EqualsIgnoreCase(text, "nan"u8)) return Append("NaN"u8, plain, 0);
        if (Ascii.EqualsIgnoreCase(text, "inf"u8) || Ascii.EqualsIgnoreCase(text, "infinity"u8))
            return Append("Infinity"u8, plain, length);

        bool groupable = text is not [(byte)'0', ..], grouped = false;
        int whole = TakeDigits(ref text, plain, ref length), decimals = 0;
        if (whole > 0 && text is [(byte)'/', .. var denominator])
        {
            plain[length++] = (byte)'/';
            return TakeDigits(ref denominator, plain, ref length) > 0 && denominator.IsEmpty ? length : 0;
        }

        while (groupable && whole is > 0 and <= 3 && !text.IsEmpty && style.GroupMarks.Contains((char)text[0]))
        {
            if (text is [_, (byte)'%']) break;
            text = text[1..];
            if (TakeDigits(ref text, plain, ref length) != 3) return 0;
            grouped = true;
        }

        if (!text.IsEmpty && text[0] == style.Point)
        {
            plain[length++] = (byte)'.';
            text = text[1..];
            decimals = TakeDigits(ref text, plain, ref length);

            // "1," and ",5" are more likely a number and a delimiter.
            if (style.Point == ',' && (whole == 0 || decimals == 0)) return 0;
        }

        if (whole + decimals == 0) return 0;
        if (text.IsEmpty) return length;
        if (style.Percent && text is [(byte)'%'] or [(byte)' ' or (byte)CellText.GroupMark, (byte)'%'])
            return Append("e-2"u8, plain, length);
        if (grouped) return 0;

        // Fortran drops the letter to make room for a third digit: 0.15-100.
        if (IsExponentLetter(text[0])) text = text[1..];
        else if (decimals == 0 || text is not [(byte)'+' or (byte)'-', >= (byte)'1' and <= (byte)'3', _, _]) return 0;
        plain[length++] = (byte)'e';
        if (text is [(byte)'-', ..]) plain[length++] = (byte)'-';
        if (text is [(byte)'-' or (byte)'+', .. var exponent]) text = exponent;
        return TakeDigits(ref text, plain, ref length) > 0 && text.IsEmpty ? length : 0;
    }

    /// <summary>
    /// In a fixed format a sign can fill the gap, as in 1.50-2.25. Returns the length of the first number if the next
    /// has as many characters after its point; otherwise 0.
    /// </summary>
    public static int TouchingLength(ReadOnlySpan<byte> text)
    {
        var first = UpToSign(text);
        var second = UpToSign(text[first.Length..]);
        return AfterPoint(first) > 0 && AfterPoint(first) == AfterPoint(second) ? first.Length : 0;

        static ReadOnlySpan<byte> UpToSign(ReadOnlySpan<byte> text)
        {
            for (int i = 1; i < text.Length; i++)
            {
                if (text[i] is (byte)'-' or (byte)'+' && !IsExponentLetter(text[i - 1])) return text[..i];
            }

            return text;
        }

        static int AfterPoint(ReadOnlySpan<byte> number) =>
            number.IndexOf((byte)'.') is >= 0 and var point && IsNumber(number, new NumberStyle('.'))
                ? number.Length - point
                : 0;
    }

    public static bool IsDigits(ReadOnlySpan<byte> text) =>
        !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static bool IsExponentLetter(byte b) => (b | 0x20) is 'e' or 'd';

    private static int TakeDigits(scoped ref ReadOnlySpan<byte> text, scoped Span<byte> plain, ref int length)
    {
        int count = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? end : text.Length;
        length = Append(text[..count], plain, length);
        text = text[count..];
        return count;
    }

    private static int Append(ReadOnlySpan<byte> text, Span<byte> plain, int length)
    {
        text.CopyTo(plain[length..]);
        return length + text.Length;
    }
}
