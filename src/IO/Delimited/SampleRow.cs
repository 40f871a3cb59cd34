using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>One of the first rows of a table.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Text">The start of the line, quoted for a message.</param>
/// <param name="Cells">Its cells, up to the last that is not blank.</param>
/// <param name="TrailingBlanks">How many blank cells follow them.</param>
internal sealed partial record SampleRow(long Line, string Text, SampleCell[] Cells, int TrailingBlanks)
{
    public int Width => Cells.Length;

    public SampleCell First => Cells[0];

    public IEnumerable<SampleCell> Rest => Cells.Skip(1);

    public int Numbers => Cells.Count(cell => cell.IsNumber);

    public int LeadingBlanks => Cells.TakeWhile(cell => cell.IsBlank).Count();

    /// <summary>Whether it is all numbers, but for a label perhaps.</summary>
    public bool IsClean => Rest.All(cell => cell.IsNumber) && (First.IsNumber || Width > 1);

    /// <summary>Whether it is worded like "Table 1" or "A =", and so is more likely a title than names.</summary>
    public bool SoundsLikeTitle => Cells.Any(cell => !cell.IsQuoted && TitleWord().IsMatch(cell.Text));

    /// <summary>Whether the cells are <paramref name="start"/>, <paramref name="start"/> + 1 and so on.</summary>
    public static bool CountFrom(int start, IEnumerable<SampleCell> cells) =>
        cells.Any() && cells.Select((cell, k) => cell.Count == start + k).All(same => same);

    public static bool Count(IEnumerable<SampleCell> cells) => CountFrom(0, cells) || CountFrom(1, cells);

    [GeneratedRegex(
        @"\b(?:data|matrix|table|report|results)\b|[:=]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TitleWord();
}
