using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>The lines that say something about a delimited file before its table starts.</summary>
internal static partial class DelimitedPreamble
{
    /// <summary>A table cannot show a side of zero, so a comment on the first line gives the shape.</summary>
    public static string DescribeEmpty(int rows, int columns) => $"empty {rows}x{columns} matrix";

    /// <summary>The shape, if the file is such a comment with no table below.</summary>
    public static (int Rows, int Columns)? ReadEmptyShape(CellScanner scanner, MatrixReadOptions options)
    {
        if (EmptyShape().Match(CellText.Decode(scanner.PeekLine())) is not { Success: true } match) return null;
        long line = scanner.Line;
        long rows = long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        long columns = long.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
        if (rows != 0 && columns != 0) return null;
        options.RequireSize(rows, columns, line);
        if (scanner.NextRow())
            throw new MatrixFormatException(scanner.Line, $"line {line} says that the matrix is empty");
        return ((int)rows, (int)columns);
    }

    /// <summary>
    /// Passes Excel's line "sep=;" and returns its delimiter. Opening comments are passed too if they would crowd the
    /// table out of its sample; otherwise they stay, since one may be a row with a label.
    /// </summary>
    public static char? Skip(CellScanner scanner)
    {
        // With this delimiter a leading tab, which may be the empty corner of a header, stays unread.
        scanner.Delimiter = '\t';
        using var head = new ByteSource(Encoding.UTF8.GetBytes(scanner.PeekHead()));
        var probe = new CellScanner(head) { Delimiter = scanner.Delimiter };
        if (probe.NextRow() && DeclaredDelimiter(probe) is null) return null;

        if (!scanner.NextRow()) throw new MatrixFormatException(1, "the file is empty or holds only comments");
        scanner.LeaveRow();
        if (DeclaredDelimiter(scanner) is not { } declared) return null;
        scanner.SkipLines(1);
        return declared;
    }

    private static char? DeclaredDelimiter(CellScanner scanner) =>
        Separator().Match(CellText.Decode(scanner.PeekLine())) is { Success: true } match
            ? match.Groups[1].Value[0] : null;

    [GeneratedRegex(@"^# empty ([0-9]{1,10})x([0-9]{1,10}) matrix$")]
    private static partial Regex EmptyShape();

    [GeneratedRegex(@"^""?[Ss][Ee][Pp]=([,;\t|: ])""?$")]
    private static partial Regex Separator();
}
