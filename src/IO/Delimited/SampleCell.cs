using System.Buffers.Text;
using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>What the rules about a table need to know of one cell.</summary>
internal sealed partial class SampleCell
{
    private const int LongestJudged = 64;

    public SampleCell(string text, char delimiter)
        : this(
            Encoding.UTF8.GetBytes(text.Trim()), quoted: false, NumberStyle.Of(delimiter, '.', grouped: true),
            NumberStyle.Of(delimiter, ',', grouped: true))
    {
    }

    public SampleCell(ReadOnlySpan<byte> cell, bool quoted, NumberStyle point, NumberStyle comma)
    {
        Text = LabelText.Read(cell, quoted);
        if (!Ascii.IsValid(cell)) cell = CellText.ToAscii(cell);
        IsQuoted = quoted;
        IsBlank = cell.IsEmpty;
        FitsPoint = NumberSyntax.IsNumber(cell, point);
        FitsComma = NumberSyntax.IsNumber(cell, comma);

        // The comma of a complex number such as (1,2) is no separator of digits.
        bool isPair = point.Pairs && cell is [(byte)'(', .., not ((byte)'i' or (byte)'j'), (byte)')'];
        HasComma = !isPair && cell.Contains((byte)',');
        Separators = Math.Min(cell.Count((byte)'.') + (HasComma ? cell.Count((byte)',') : 0), 2);
        IsGrouped = FitsPoint != FitsComma &&
            !NumberSyntax.IsNumber(cell, new NumberStyle(FitsPoint ? '.' : ',', "' ", Pairs: true, Percent: true));
        IsSpaced = IsNumber && cell.Contains((byte)' ') &&
            !NumberSyntax.IsNumber(cell, NumberStyle.Of(' ', '.', true)) &&
            !NumberSyntax.IsNumber(cell, NumberStyle.Of(' ', ',', true));
        Count = NumberSyntax.IsDigits(cell) && Utf8Parser.TryParse(cell, out int count, out _) ? count : -1;
        if (IsNumber || IsBlank || (quoted && cell[0] == LabelText.Guard)) return;

        string start = Encoding.ASCII.GetString(cell[..Math.Min(cell.Length, LongestJudged)]);
        IsSpoilt = NumberOrGap().IsMatch(start) && !DateOrIndex().IsMatch(start);
        IsFormula = Formula().IsMatch(Text);
    }

    /// <summary>The cell as a name or a label would have it.</summary>
    public string Text { get; }

    public bool IsQuoted { get; }

    public bool IsBlank { get; }

    /// <summary>Whether it is a number when the point marks decimals and the comma thousands.</summary>
    public bool FitsPoint { get; }

    /// <summary>Whether it is a number when the comma marks decimals and the point thousands.</summary>
    public bool FitsComma { get; }

    /// <summary>Its points and commas: 0, 1, or 2 for more.</summary>
    public int Separators { get; }

    public bool HasComma { get; }

    /// <summary>Whether it needs a point or a comma to group thousands.</summary>
    public bool IsGrouped { get; }

    /// <summary>Whether it needs an ordinary space to group thousands.</summary>
    public bool IsSpaced { get; }

    /// <summary>Its value when it is only digits; otherwise −1.</summary>
    public int Count { get; } = -1;

    /// <summary>Whether it seems meant as data although it is no number: 1.2.3, $5, 12kg, NA, #REF!, ****.</summary>
    public bool IsSpoilt { get; }

    /// <summary>Whether it is a value written as mathematics: sqrt(2), -i, pi/2, -x.</summary>
    public bool IsFormula { get; }

    public bool IsNumber => FitsPoint || FitsComma;

    /// <summary>Whether it can pass for a name.</summary>
    public bool IsName => !IsNumber && !IsBlank && !IsSpoilt;

    /// <summary>Whether it shows that its column holds text, and not values that cannot be read.</summary>
    public bool IsText => IsName && !IsFormula && (IsQuoted || Text.Any(char.IsLetterOrDigit));

    public bool HasLeadingZero => IsNumber && Text is ['0', >= '0' and <= '9', ..];

    /// <summary>Whether it is like 2.0, which shows that its writer marks even whole numbers as floating.</summary>
    public bool EndsInPointZero => Text is [.., '.' or ',', '0'];

    public bool IsPercentage => IsNumber && Text.EndsWith('%');

    public bool IsYear => Count is >= 1900 and <= 2100;

    /// <summary>Whether it is a dash or the like, which stands for "no unit".</summary>
    public bool IsDash => Text.Trim('[', ']', '(', ')').Trim('-', '–', '—') == "" && !IsBlank;

    /// <summary>
    /// Whether it is the name that pandas gives to its own index when it reads that back as a column.
    /// </summary>
    public bool NamesOldIndex => Text == "Unnamed: 0" || Text.StartsWith("Unnamed: 0.", StringComparison.Ordinal);

    /// <summary>Whether it is a usual name for a column of row numbers.</summary>
    public bool NamesIndex => Text.ToLowerInvariant() is "index" or "id" or "row" or "#";

    [GeneratedRegex(
        @"^(?:[-+.,(\[{<>~=$'""]* ?[0-9]|#[A-Z#]|(?:n/?a|n\.a\.|null|none|missing|true|false|<na>|-+|\.+|\?|\*+)$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberOrGap();

    /// <summary>Labels that start with a digit: dates, times, quarters, and R's [1,] and [,1].</summary>
    [GeneratedRegex(
        @"^(?:[0-9]{4}-[0-9]{2}|[0-9]{1,4}/[0-9]{1,2}/[0-9]{1,4}|[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4}|" +
        @"[0-9]{1,2}:[0-9]{2}|[0-9]{1,2}[- ][A-Z][a-z]{2,8}[- ][0-9]{2}|[0-9]{4}Q[1-4]$|" +
        @"\[[0-9]+,\]$|\[,[0-9]+\]$)")]
    private static partial Regex DateOrIndex();

    [GeneratedRegex(
        @"^(?:[-+−=]\(?[\p{L}√]|√|[iI]$|(?:[pP]i|PI|π)(?:[*/^].*)?$|e\^|" +
        @"(?i:sqrt|exp|log|ln|a?sin|a?cos|a?tan)[(\[](?:[-0-9.]|pi|π))",
        RegexOptions.CultureInvariant)]
    private static partial Regex Formula();
}
