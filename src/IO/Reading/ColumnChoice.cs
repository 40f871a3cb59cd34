using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>Finds the columns that <see cref="MatrixReadOptions.Columns"/> asks for.</summary>
internal static partial class ColumnChoice
{
    private const int MostListed = 12;

    /// <summary>Their positions from 0, in the order asked for.</summary>
    /// <param name="wanted">Names, positions from 1 and ranges.</param>
    /// <param name="names">The name at each position; empty without a header.</param>
    /// <param name="width">The number of columns in the file.</param>
    public static int[] Resolve(IReadOnlyList<string> wanted, string[] names, int width) =>
        [.. wanted.SelectMany(item => Named(item, names) is { } position ? [position] : Numbered(item, names, width))];

    /// <summary>A copy of some columns, in the order given.</summary>
    public static Matrix<T> Gather<T>(Matrix<T> a, int[] columns) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, columns.Length, (i, j) => a[i, columns[j]]);

    private static int? Named(string item, string[] names)
    {
        int[] matches = Matches(StringComparison.Ordinal);
        if (matches is []) matches = Matches(StringComparison.OrdinalIgnoreCase);
        return matches switch
        {
            [] => null,
            [var position] => position,
            _ => throw Fault(
                $"columns {matches[0] + 1} and {matches[1] + 1} are both named {CellText.Quote(item)}"),
        };

        int[] Matches(StringComparison comparison) =>
            [.. Enumerable.Range(0, names.Length).Where(j => names[j].Equals(item.Trim(), comparison))];
    }

    private static IEnumerable<int> Numbered(string item, string[] names, int width)
    {
        if (Positions().Match(item) is { Success: true } match)
        {
            int first = int.Parse(match.Groups["first"].Value, CultureInfo.InvariantCulture);
            int last = !match.Groups["last"].Success ? first
                : match.Groups["last"].Length == 0 ? width
                : int.Parse(match.Groups["last"].Value, CultureInfo.InvariantCulture);
            if (first >= 1 && first <= last && last <= width) return Enumerable.Range(first - 1, last - first + 1);
        }

        string[] known = [.. names.Where(name => name != "").Select(name => CellText.Quote(name))];
        string listed = known is [] ? ""
            : $", named {string.Join(", ", known.Take(MostListed))}{(known.Length > MostListed ? " and so on" : "")}";
        throw Fault($"there is no column {CellText.Quote(item)}: the columns are 1 to {width}{listed}");
    }

    private static MatrixFormatException Fault(string cause) => new(null, cause, nameof(MatrixReadOptions.Columns));

    [GeneratedRegex(@"^ *(?<first>[0-9]{1,9})(?:-(?<last>[0-9]{0,9}))? *$")]
    private static partial Regex Positions();
}
