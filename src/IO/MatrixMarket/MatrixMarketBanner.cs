using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>
/// The first line of a Matrix Market file. See R. Boisvert, R. Pozo and K. Remington, The Matrix Market Exchange
/// Formats: Initial Design, NISTIR 5935, 1996.
/// </summary>
internal sealed partial class MatrixMarketBanner
{
    private const int SearchLength = 4096;

    private MatrixMarketBanner(string text, long line)
    {
        string[] words = text.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        IsVector = Word(1, "object", "matrix", "vector") == "vector";
        IsCoordinate = Word(2, "format", "array", "coordinate") == "coordinate";
        string field = Word(3, "field", "real", "integer", "complex", "pattern", "double", "unsigned-integer");
        IsPattern = field == "pattern";
        Field = field switch
        {
            "real" or "double" => MatrixField.Real,
            "complex" => MatrixField.Complex,
            _ => MatrixField.Integral,
        };
        Symmetry = Word(4, "symmetry", "general", "symmetric", "skew-symmetric", "hermitian");
        if (IsPattern && !IsCoordinate) throw new MatrixFormatException(line, "an array cannot be a pattern");
        Line = line;

        string Word(int index, string what, params string[] known) =>
            index < words.Length && known.Contains(words[index])
                ? words[index]
                : throw new MatrixFormatException(
                    line,
                    $"the %%MatrixMarket line must give the {what} as one of {string.Join(", ", known.Take(4))}" +
                    (index < words.Length ? $", not {CellText.Quote(words[index])}" : ""));
    }

    public long Line { get; }

    public bool IsVector { get; }

    public bool IsCoordinate { get; }

    public bool IsPattern { get; }

    public MatrixField Field { get; }

    public string Symmetry { get; }

    public bool IsGeneral => Symmetry == "general";

    public bool IsSkew => Symmetry == "skew-symmetric";

    public bool IsHermitian => Symmetry == "hermitian";

    /// <summary>
    /// Reads the banner, passing over comments and a title. Without one, leaves the scanner where it is.
    /// </summary>
    public static MatrixMarketBanner? Find(CellScanner scanner)
    {
        var head = scanner.Source.Peek(SearchLength);
        string[] lines = CellText.Decode(head[..Math.Min(head.Length, SearchLength)])
            .Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        for (int i = 0; i < lines.Length && lines[i].TrimStart() is not [>= '0' and <= '9', ..]; i++)
        {
            if (Start().Match(lines[i]) is not { Success: true } match) continue;
            var banner = new MatrixMarketBanner(lines[i][match.Length..], scanner.Line + i);
            scanner.SkipLines(i + 1);
            return banner;
        }

        return null;
    }

    /// <summary>The refusal of a file that should have a banner.</summary>
    public static MatrixFormatException Missing(CellScanner scanner) => scanner.Source.Peek(1).IsEmpty
        ? new MatrixFormatException(scanner.Line, "the file is empty")
        : new MatrixFormatException(
            scanner.Line, "the %%MatrixMarket line that starts a Matrix Market file is missing",
            nameof(MatrixReadOptions.Format));

    [GeneratedRegex(
        @"^[\s\uFEFF]*(%%\s*(?=Matrix_?Market)|%*\s*(?=MatrixMarket\s+(matrix|vector)\s+(array|coordinate)))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Start();
}
