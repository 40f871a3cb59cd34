using System.Globalization;
using System.Text;

namespace NumLinAlg;

/// <summary>Prints a matrix in right-aligned columns, leaving out the middle of a large one.</summary>
internal static class MatrixFormatter
{
    private const int MostRows = 12;
    private const int MostColumns = 8;
    private const int Gap = -1;

    public static string Format<T>(Matrix<T> a, string? format, IFormatProvider? provider) where T : INumberBase<T>
    {
        provider ??= CultureInfo.InvariantCulture;
        format ??= Scalar.IsFloating<T>() ? "G6" : null;
        var text = new StringBuilder().Append(provider, $"{a.Rows}×{a.Columns} Matrix<{typeof(T).Name}>");
        if (a.IsEmpty) return text.ToString();

        int[] rows = Shown(a.Rows, MostRows);
        string[][] columns = [.. Shown(a.Columns, MostColumns).Select(j => rows.Select(i => Cell(i, j)).ToArray())];
        for (int i = 0; i < rows.Length; i++)
        {
            text.AppendLine();
            foreach (string[] column in columns) text.Append(column[i].PadLeft(column.Max(cell => cell.Length) + 2));
        }

        return text.ToString();

        string Cell(int i, int j) => (i, j) switch
        {
            (Gap, Gap) => "⋱",
            (Gap, _) => "⋮",
            (_, Gap) => "…",
            _ => Format(a[i, j], format, provider),
        };
    }

    /// <summary>One number; a complex one reads 1+2i.</summary>
    public static string Format<T>(T x, string? format, IFormatProvider provider) where T : INumberBase<T> =>
        x is Complex z
            ? z.Real.ToString(format, provider) + (z.Imaginary < 0 ? "-" : "+") +
                Math.Abs(z.Imaginary).ToString(format, provider) + "i"
            : x.ToString(format, provider);

    private static int[] Shown(int count, int most) => count <= most
        ? [.. Enumerable.Range(0, count)]
        : [.. Enumerable.Range(0, most / 2), Gap, .. Enumerable.Range(count - (most / 2 - 1), most / 2 - 1)];
}
