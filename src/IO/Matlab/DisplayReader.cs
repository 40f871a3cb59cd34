using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>
/// Reads a matrix as MATLAB and Octave display it when that is no plain table: under a common factor such as
/// "1.0e+03 *", or in blocks headed "Columns 1 through 6".
/// </summary>
internal static partial class DisplayReader
{
    public static bool IsAt(string head) =>
        (head.Contains('*') || head.Contains("Column", StringComparison.Ordinal)) && Start().IsMatch(head);

    public static StoredArray<T> Read<T>(CellScanner scanner, MatrixReadOptions options) where T : INumberBase<T>
    {
        List<string> notes = [];
        List<RowCollector<T>> blocks = [new(scanner, options)];
        string exponent = "";
        long columnsBefore = 0;
        scanner.Delimiter = ' ';
        while (scanner.NextRow())
        {
            string line = CellText.Decode(scanner.PeekLine());
            bool started = blocks[0].Rows > 0;
            if (BlockHeading().Match(line) is { Success: true } heading)
            {
                columnsBefore += blocks[^1].Columns;
                if (heading.Groups["first"].Value != $"{columnsBefore + 1}")
                    throw new MatrixFormatException(scanner.Line, $"column {columnsBefore + 1} should come next");
                if (blocks[^1].Rows > 0) blocks.Add(new(scanner, options));
            }
            else if (!started && Factor().Match(line) is { Success: true } factor)
            {
                exponent = factor.Groups["exponent"].Value;
                notes.Add($"Multiplied the entries by the common factor 1{exponent} on line {scanner.Line}.");
            }
            else if (started || !Title().IsMatch(line))
            {
                while (scanner.NextCell(out var cell)) blocks[^1].Add(Scaled(cell, exponent));
                blocks[^1].EndRow();
            }
        }

        if (blocks.Count > 1) notes.Add($"Joined {blocks.Count} blocks of columns.");
        notes.AddRange(blocks.SelectMany(block => block.Notes).Distinct());
        var field = blocks.Any(block => block.Field == MatrixField.Complex) ? MatrixField.Complex : MatrixField.Real;
        return new(Join(blocks, scanner.Line, options), MatrixFileFormat.Delimited, field, notes);
    }

    /// <summary>The factor joins the text, so that each entry is rounded only once.</summary>
    private static ReadOnlySpan<byte> Scaled(ReadOnlySpan<byte> cell, string exponent) => exponent == ""
        ? cell
        : Encoding.UTF8.GetBytes(Digits().Replace(CellText.Decode(cell), digits => digits.Value + exponent));

    private static Matrix<T> Join<T>(List<RowCollector<T>> blocks, long line, MatrixReadOptions options)
        where T : INumberBase<T>
    {
        int rows = blocks[0].Rows;
        if (rows == 0) throw new MatrixFormatException(line, "the file holds text but no numbers below it");
        if (blocks.Any(block => block.Rows != rows))
            throw new MatrixFormatException(line, "the blocks of columns do not all have the same number of rows");
        options.RequireSize(rows, blocks.Sum(block => (long)block.Columns), line);
        return Matrix.FromColumns([.. blocks.SelectMany(block => block.ToMatrix().ToColumnArrays())]);
    }

    [GeneratedRegex(
        @"\A(?>\s*(?:(?:>>.*|[\w.]+ =|```\w*)\s+)*)" +
        @"(?:1\.0+e[+-][0-9]+ +\*|Columns? 1(?: (?:through|and|to) [0-9]+):?)[ \t]*\n")]
    private static partial Regex Start();

    [GeneratedRegex(@"^(?:>>|[\w.]+ =\s*$)")]
    private static partial Regex Title();

    [GeneratedRegex(@"^1\.0+(?<exponent>e[+-][0-9]+) +\*\s*$")]
    private static partial Regex Factor();

    [GeneratedRegex(@"^Columns? (?<first>[0-9]+)(?: (?:through|and|to) [0-9]+)?:?\s*$")]
    private static partial Regex BlockHeading();

    [GeneratedRegex("[0-9.]+")]
    private static partial Regex Digits();
}
