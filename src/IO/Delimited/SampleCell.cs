using System.Buffers.Text;
using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>What the guesses about a table need to know of one cell.</summary>
internal readonly partial struct SampleCell
{
    public SampleCell(ReadOnlySpan<byte> cell, bool quoted, NumberStyle point, NumberStyle comma)
    {
        if (!Ascii.IsValid(cell)) cell = CellText.ToAscii(cell);
        IsQuoted = quoted;
        IsBlank = cell.IsEmpty;
        FitsPoint = NumberSyntax.IsNumber(cell, point);
        FitsComma = NumberSyntax.IsNumber(cell, comma);
        Separators = (byte)Math.Min(cell.Count((byte)'.') + cell.Count((byte)','), 2);
        HasComma = cell.Contains((byte)',');
        IsGrouped = FitsPoint != FitsComma &&
            !NumberSyntax.IsNumber(cell, new NumberStyle(FitsPoint ? '.' : ',', "' ", Pairs: true));
        Count = NumberSyntax.IsDigits(cell) && Utf8Parser.TryParse(cell, out int count, out _) ? count : -1;
        HasLeadingZero = Count >= 0 && cell is [(byte)'0', _, ..];
        EndsInPointZero = cell.EndsWith(".0"u8);
        IsSpoilt = !IsNumber && !IsBlank && LooksSpoilt(cell);
    }

    public bool IsQuoted { get; }

    public bool IsBlank { get; }

    /// <summary>Whether it is a number when the point marks decimals and the comma thousands.</summary>
    public bool FitsPoint { get; }

    /// <summary>Whether it is a number when the comma marks decimals and the point thousands.</summary>
    public bool FitsComma { get; }

    /// <summary>Its points and commas: 0, 1, or 2 for more.</summary>
    public byte Separators { get; }

    public bool HasComma { get; }

    /// <summary>Whether it needs a point or a comma to group thousands.</summary>
    public bool IsGrouped { get; }

    /// <summary>Its value when it is only digits; otherwise −1.</summary>
    public int Count { get; }

    public bool HasLeadingZero { get; }

    /// <summary>Whether it is like 2.0, which shows that its writer marks even whole numbers as floating.</summary>
    public bool EndsInPointZero { get; }

    public bool IsYear => Count is >= 1900 and <= 2100;

    /// <summary>Whether it seems meant as data although it is no number: 1.2.3, $5, 12kg, NA, #REF!.</summary>
    public bool IsSpoilt { get; }

    public bool IsNumber => FitsPoint || FitsComma;

    /// <summary>Whether it can pass for a name.</summary>
    public bool IsName => !IsNumber && !IsBlank && !IsSpoilt;

    public static bool LooksSpoilt(ReadOnlySpan<byte> ascii)
    {
        string text = Encoding.ASCII.GetString(ascii[..Math.Min(ascii.Length, 64)]);
        return NumberOrGap().IsMatch(text) && !DateOrIndex().IsMatch(text);
    }

    [GeneratedRegex(
        @"^(?:[-+.,(\[{<>~=$'""]* ?[0-9]|#[A-Z#]|(?:n/?a|n\.a\.|null|none|missing|true|false|<na>|-+|\.|\?)$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberOrGap();

    /// <summary>Labels that start with a digit: dates, times, quarters, and R's [1,] and [,1].</summary>
    [GeneratedRegex(
        @"^(?:[0-9]{4}-[0-9]{2}|[0-9]{1,4}/[0-9]{1,2}/[0-9]{1,4}|[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4}|" +
        @"[0-9]{1,2}:[0-9]{2}|[0-9]{4}Q[1-4]$|\[[0-9]+,\]$|\[,[0-9]+\]$)")]
    private static partial Regex DateOrIndex();
}
