using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>
/// The entries of a matrix in aligned columns: all of them for a file or a pipe, a corner for a screen.
/// </summary>
internal static class EntryTable
{
    private const int MostRowsOnScreen = 14, Gap = 2;

    /// <summary>So many columns still fit a screen with every digit.</summary>
    private const int MostColumnsInFull = 3;

    /// <param name="report">The report to end with the table.</param>
    /// <param name="heading">What the matrix is.</param>
    /// <param name="a">The matrix.</param>
    /// <param name="labels">The names to show beside and above it.</param>
    /// <param name="terminal">Where the report goes.</param>
    /// <param name="flag">The flag that writes the whole matrix to a file.</param>
    public static void Add<T>(
        Report report, string heading, Matrix<T> a, Labels labels, Terminal terminal, string flag = "--output")
        where T : INumberBase<T>
    {
        if (a.IsEmpty) return;
        bool screen = terminal.OutputIsScreen;
        string? format = screen && a.Columns > MostColumnsInFull && a is not Matrix<Rational> ? "G6" : null;
        int rows = screen ? Math.Min(a.Rows, MostRowsOnScreen) : a.Rows;
        int indent = labels.Rows.Take(rows).Select(label => Gap + label.Length).DefaultIfEmpty().Max();
        List<int> widths = [];
        for (int j = 0, used = indent; j < a.Columns; j++)
        {
            // Nothing follows the last column, so a long vector is formatted only once.
            int width = screen || j + 1 < a.Columns ? Width(j) : 0;
            used += width;
            if (screen && j > 0 && used > terminal.Width) break;
            widths.Add(width);
        }

        report.Line();
        report.Line(heading, Tone.Heading);
        if (labels.Columns.Count > 0) report.Line(Row("", j => labels.Columns[j]));
        report.Lines(Enumerable.Range(0, rows).Select(i => Row(labels.Rows.ElementAtOrDefault(i), j => Cell(i, j))));
        string[] missing =
        [
            .. new (int Count, string Noun)[] { (a.Rows - rows, "more row"), (a.Columns - widths.Count, "more column") }
                .Where(part => part.Count > 0).Select(part => Count(part.Count, part.Noun)),
        ];
        if (missing is not []) report.Line($"  … and {string.Join(" and ", missing)}; {flag} FILE keeps them all");

        string Cell(int i, int j) => Entry(a[i, j], format);

        // A sign hangs into the gap, and one more space keeps it clear of the column before.
        int Width(int j) => Gap + 1 + Enumerable.Range(0, rows).Select(i => Cell(i, j))
            .Append(labels.Columns.ElementAtOrDefault(j) ?? "").Max(cell => cell.TrimStart('-').Length);

        string Row(string? label, Func<int, string> cellAt)
        {
            var line = new StringBuilder(indent == 0 ? "" : $"  {label}".PadRight(indent));
            for (int j = 0; j < widths.Count; j++)
            {
                string cell = cellAt(j);
                line.Append(((cell.StartsWith('-') ? " " : "  ") + cell).PadRight(widths[j]));
            }

            return line.ToString().TrimEnd();
        }
    }
}
