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

    /// <summary>Passes over the opening comments. Returns the delimiter if Excel's line "sep=;" declares it.</summary>
    public static char? Skip(CellScanner scanner)
    {
        // With this delimiter a leading tab, which may be the empty corner of a header, stays unread.
        scanner.Delimiter = '\t';
        RefuseOctaveLists(scanner);
        if (!scanner.NextRow()) throw new MatrixFormatException(1, "the file is empty or holds only comments");
        scanner.LeaveRow();
        if (Separator().Match(CellText.Decode(scanner.PeekLine())) is not { Success: true } match) return null;
        scanner.SkipLines(1);
        return match.Groups[1].Value[0];
    }

    /// <summary>
    /// Octave's text format is a table under comments, except that for these types the table is no matrix.
    /// </summary>
    private static void RefuseOctaveLists(CellScanner scanner)
    {
        var head = scanner.Source.Peek(512);
        if (OctaveList().Match(CellText.Decode(head[..Math.Min(head.Length, 512)])) is not { Success: true } match)
            return;
        throw new MatrixFormatException(
            scanner.Line, $"this is Octave's own format for a {match.Groups[1]} matrix; save full(A) instead");
    }

    [GeneratedRegex(@"^# empty ([0-9]{1,10})x([0-9]{1,10}) matrix$")]
    private static partial Regex EmptyShape();

    [GeneratedRegex(@"^""?[Ss][Ee][Pp]=([,;\t|: ])""?$")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^# type: (?:complex |float )*(sparse|diagonal|permutation) ", RegexOptions.Multiline)]
    private static partial Regex OctaveList();
}
