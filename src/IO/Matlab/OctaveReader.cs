using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>
/// Reads one variable of Octave's text format, in which comments give each variable's name, type and size. For some
/// types the numbers below them are not the matrix.
/// </summary>
internal static partial class OctaveReader
{
    public static bool IsAt(string head) =>
        head.Contains("# name: ", StringComparison.Ordinal) && Start().IsMatch(head);

    public static StoredArray<T> Read<T>(CellScanner scanner, MatrixReadOptions options) where T : INumberBase<T>
    {
        var choice = new NameChoice(options.Name, "variable");
        StoredArray<T>? chosen = null;
        MatrixFormatException? refusal = null;
        List<string> notes = [];
        while (MoveToVariable(scanner) is { } heading)
        {
            long line = scanner.Line;
            string name = heading.Groups["name"].Value, type = heading.Groups["type"].Value;
            scanner.SkipLines(1);
            if (type.Contains("string", StringComparison.Ordinal)) choice.PassOver(name);
            else if (!choice.Offer(name)) continue;
            else if (PlainType().IsMatch(type)) chosen = ReadVariable<T>(scanner, heading, line, options, notes);
            else refusal = NotPlain(line, name, type);
        }

        notes.InsertRange(0, choice.Settle());
        return chosen ?? throw refusal!;
    }

    /// <summary>Passes lines up to the next "# name:", and returns the comments that start there.</summary>
    private static Match? MoveToVariable(CellScanner scanner)
    {
        while (!scanner.Source.Peek(1).IsEmpty)
        {
            var line = scanner.PeekLine();
            if (line.StartsWith("# name: "u8) && Heading().Match(scanner.PeekHead()) is { Success: true } heading)
                return heading;

            // The rows of another variable are no idle text, however long they are.
            if (line is [(byte)' ', _, ..]) scanner.PassLine();
            else scanner.SkipLines(1);
        }

        return null;
    }

    private static StoredArray<T> ReadVariable<T>(
        CellScanner scanner, Match heading, long line, MatrixReadOptions options, List<string> notes)
        where T : INumberBase<T>
    {
        // Integer and logical matrices give their size on a line of its own, and then an entry to a line, by columns.
        bool byColumns = heading.Groups["ndims"].Success;
        if (byColumns && heading.Groups["ndims"].Value != "2")
            throw new MatrixFormatException(line, $"the array has {heading.Groups["ndims"].Value} dimensions, not 2");
        long rows = Side("rows"), columns = Side("columns");
        options.RequireSize(rows, columns, line);
        if (byColumns) scanner.SkipLines(3);

        var (lines, perLine) = byColumns ? (rows * columns, 1) : (columns == 0 ? 0 : rows, columns);
        var collector = new RowCollector<T>(scanner, options);
        scanner.Delimiter = ' ';
        scanner.CommentIsRow = comment => comment.StartsWith("# name: "u8);
        while (scanner.NextRow() && scanner.PeekLine() is not [(byte)'#', ..])
        {
            while (scanner.NextCell(out var cell)) collector.Add(cell.SequenceEqual("NA"u8) ? "NaN"u8 : cell);
            collector.EndRow();
        }

        scanner.LeaveRow();
        var found = collector.ToMatrix();
        if (found.Rows != lines || (lines > 0 && found.Columns != perLine))
            throw new MatrixFormatException(line, $"the numbers below do not make a {rows}×{columns} matrix");
        var a = byColumns || lines == 0
            ? Matrix.Create((int)rows, (int)columns, (i, j) => found[j * (int)rows + i, 0])
            : found;
        notes.AddRange(collector.Notes);
        return new(a, MatrixFileFormat.Delimited, collector.Field, notes);

        long Side(string name) =>
            heading.Groups[name].Success ? long.Parse(heading.Groups[name].Value, CultureInfo.InvariantCulture) : 1;
    }

    private static MatrixFormatException NotPlain(long line, string name, string type) => new(
        line,
        $"the variable {CellText.Quote(name)} has Octave's type {CellText.Quote(type)}, " +
        "which is not saved as a table; save it with -v7 instead");

    [GeneratedRegex(
        @"\A(?:(?:#.*| *)\n)*?# name: .*\n# type: " +
        @"(?:.*\n# (?:rows|ndims|nnz|elements|size|base)\b|.*(?:scalar|bool|sparse matrix)\n(?!#))")]
    private static partial Regex Start();

    [GeneratedRegex(
        @"\A# name: (?<name>.*)\n# type: (?<type>.*)\n" +
        @"(?:# rows: (?<rows>[0-9]{1,10})\s+# columns: (?<columns>[0-9]{1,10})|" +
        @"# ndims: (?<ndims>[0-9]+)\s+(?<rows>[0-9]{1,10}) (?<columns>[0-9]{1,10}))?")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^(?:global |float |complex |bool |null_|u?int[0-9]+ )*(?:matrix|scalar|bool)$")]
    private static partial Regex PlainType();
}
