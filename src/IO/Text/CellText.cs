using System.Text.Unicode;

namespace NumLinAlg;

/// <summary>Turns the bytes of a cell into text.</summary>
internal static class CellText
{
    /// <summary>Stands for every kind of space and apostrophe that groups thousands.</summary>
    public const char GroupMark = '\'';

    private const int MostShown = 40;

    /// <summary>UTF-8 where that is valid, as text in a code page hardly ever is; otherwise Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> cell) => Utf8.IsValid(cell)
        ? Encoding.UTF8.GetString(cell)
        : CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(cell);

    public static bool IsBlank(ReadOnlySpan<byte> cell) => cell.IsEmpty || (cell[0] > 127 && ToAscii(cell).Length == 0);

    /// <summary>
    /// The cell with typographic signs and digits made plain, '$' for a currency and '_' for the rest.
    /// </summary>
    public static byte[] ToAscii(ReadOnlySpan<byte> cell)
    {
        string text = Decode(cell).Replace("\uFEFF", "").Replace("\u200B", "").Replace("\u200E", "").Trim();
        return Encoding.ASCII.GetBytes([.. text.Replace("∞", "Inf").Select(Plain)]);

        static char Plain(char c) => c switch
        {
            '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
            '\u00A0' or '\u2009' or '\u202F' or '\u2019' => GroupMark,
            >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
            <= '\x7F' => c,
            _ => char.GetUnicodeCategory(c) is UnicodeCategory.CurrencySymbol ? '$' : '_',
        };
    }

    /// <summary>The cell in quotes for a message: short, on one line and free of control characters.</summary>
    public static string Quote(ReadOnlySpan<byte> cell) => Quote(Decode(cell));

    public static string Quote(string text)
    {
        var shown = new StringBuilder("'");
        foreach (var rune in text.EnumerateRunes())
        {
            if (shown.Length > MostShown) return shown.Append("…'").ToString();
            bool hidden = Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            shown.Append(rune.Value == '\t' ? " " : hidden ? "\uFFFD" : rune.ToString());
        }

        return shown.Append('\'').ToString();
    }
}
