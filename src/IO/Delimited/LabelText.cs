namespace NumLinAlg;

/// <summary>
/// Writes and reads names and labels. A spreadsheet would run a cell such as =1+1 and turn 007 or 1-2 into a number or
/// a date, quoted or not; an apostrophe in front keeps it text.
/// </summary>
internal static class LabelText
{
    public const char Guard = '\'';

    /// <summary>The label in quotes, guarded if it needs that.</summary>
    public static string Write(string label) => Quote(NeedsGuard(label) ? Guard + label : label);

    public static string Quote(string text) => $"\"{text.Replace("\"", "\"\"").Replace('\0', ' ')}\"";

    public static string Read(ReadOnlySpan<byte> cell, bool quoted)
    {
        string text = CellText.Decode(cell).Trim();
        if (!quoted) return text;
        text = text.Replace("\"\"", "\"");
        return text.StartsWith(Guard) && NeedsGuard(text) ? text[1..].TrimStart() : text;
    }

    /// <summary>Also for a label that the reader would take for a value, such as NaN or NA, or for no label.</summary>
    private static bool NeedsGuard(string label)
    {
        string text = label.TrimStart(Guard).Trim();
        return text is "" or ['=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] || !new SampleCell(text, ';').IsText;
    }
}
