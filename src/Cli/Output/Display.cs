namespace NumLinAlg;

/// <summary>Numbers and untrusted text, as people are shown them.</summary>
internal static class Display
{
    /// <summary>The text without characters that could steer a terminal, reorder a line or break XML.</summary>
    public static string Text(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Harmless(text) : text;

    private static string Harmless(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.OtherNotAssigned
            ? Rune.ReplacementChar
            : rune));

    /// <summary>Three digits, as in 0.0152, 2984 or 3.25e11.</summary>
    public static string Number(double x) =>
        double.IsNaN(x) ? "NaN" : (x < 0 ? "-" : "") + Number(Magnitude.FromValue(Math.Abs(x)));

    public static string Number(Magnitude x)
    {
        if (double.IsInfinity(x.Log)) return x.Log > 0 ? "∞" : "0";
        if (x.Value is >= 1e-3 and < 99_999.5) return x.Value.ToString(x.Value < 999.5 ? "G3" : "F0");
        double exponent = Math.Floor(x.Log10), mantissa = Math.Round(Math.Pow(10, x.Log10 - exponent), 2);
        return mantissa < 10 ? $"{mantissa:0.##}e{exponent:F0}" : $"1e{exponent + 1:F0}";
    }

    /// <summary>Every digit of an entry.</summary>
    public static string Entry<T>(T x, string? format = null) where T : INumberBase<T> => x is Complex z
        ? $"{Entry(z.Real, format)}{(z.Imaginary < 0 ? '-' : '+')}{Entry(Math.Abs(z.Imaginary), format)}i"
        : (x + T.Zero).ToString(format, null).Replace('E', 'e');

    /// <summary>The digits of a double that survive a relative error.</summary>
    public static int DigitsKept(double relativeError) =>
        (int)Math.Clamp(Math.Floor(-Math.Log10(relativeError)), 0, 16);

    public static string Bytes(double count) => count < 1e9 ? $"{count / 1e6:F0} MB" : $"{count / 1e9:0.#} GB";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
