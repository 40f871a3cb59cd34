namespace NumLinAlg;

/// <summary>
/// Semicolons end rows, as in MATLAB, when equally many numbers stand between them and the text is one line or has
/// them only at the ends of lines. Where each such row is also one number, like 1,2 or 1 200, the text is ambiguous.
/// </summary>
internal static class SemicolonRule
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    public static bool EndsRows(CellScanner scanner, MatrixReadOptions options, string? fileName)
    {
        if (options is { Delimiter: not (null or ',' or ' ') } or { DecimalSeparator: ',' } or { Header: true })
            return false;
        string head = scanner.PeekHead();
        if (!head.Contains(';')) return false;
        bool isWhole = scanner.Source.Remaining <= CellScanner.Lookahead;
        string[] lines =
            [.. head.Split('\n', Tidy).SkipLast(isWhole ? 0 : 1).Where(line => line[0] is not ('#' or '%'))];
        if (!lines.Any(line => line.Contains(';'))) return false;
        if (lines.Length > 1 && lines.Any(line => line.TrimEnd(';', ' ').Contains(';'))) return false;

        string[] rows = [.. lines.SelectMany(line => line.Split(';', Tidy))];
        string[][] parts = [.. rows.Select(row => row.Split([',', ' ', '\t'], Tidy))];
        if (parts is [] || !parts.All(row => row.Length > 1 && row.Length == parts[0].Length && row.All(IsNumber)))
            return false;
        if (!rows.All(row => new SampleCell(row, ';').IsNumber)) return true;
        if (rows.Zip(parts, IsPlainlyOneNumber).Any(plain => plain)) return false;

        if (!rows.Any(row => row.Contains(',')))
            return options.Delimiter == ' ' ? true : throw DelimiterRule.SpaceInDoubt(scanner.Line, ';');
        if (parts.All(row => row[^1].Length >= 3)) return false;
        if (options.DecimalSeparator == '.' || options.Delimiter == ',') return true;
        if (options.LikelyDecimalSeparator == ',' || MayBeOurOwn(head, lines, fileName)) return false;
        throw MatrixFormatException.Ambiguous(
            scanner.Line, "the commas may separate the entries of rows that semicolons end, or mark decimals",
            nameof(options.DecimalSeparator), '.', ',');
    }

    private static bool IsNumber(string text) =>
        NumberSyntax.IsNumber(Encoding.UTF8.GetBytes(text), new NumberStyle('.'));

    /// <summary>Nobody types a row as 1,05 or 1 234,5 or 1.234,5.</summary>
    private static bool IsPlainlyOneNumber(string row, string[] parts) =>
        parts.Skip(1).Any(part => part is ['0', >= '0' and <= '9', ..]) ||
        (row.Contains(',') && row.AsSpan().ContainsAny(' ', '.'));

    /// <summary>
    /// The writer spells one row with decimal commas just so, and that must read back. It ends the line, and would have
    /// used spaces in a .txt or .dat file.
    /// </summary>
    private static bool MayBeOurOwn(string head, string[] lines, string? fileName) =>
        lines is [[.., not ';']] && head.EndsWith('\n') &&
        Path.GetExtension(fileName)?.ToLowerInvariant() is not (".txt" or ".dat" or ".m");
}
