using System.Globalization;

namespace NumLinAlg;

/// <summary>
/// What was measured with one library on one kind of processor. The text has a line for each operation and element
/// type: their names, and then managed time ÷ native time at each of <see cref="Orders"/>, or - where not measured.
/// </summary>
/// <param name="Kind">The kind of processor, as <see cref="ProcessorKind"/> names it.</param>
/// <param name="Library">The library.</param>
/// <param name="Source">The machine and the library's version, for a person.</param>
/// <param name="Text">The ratios.</param>
internal sealed record TimingTable(string Kind, Vendor Library, string Source, string Text)
{
    public static ReadOnlySpan<int> Orders => [2, 4, 8, 16, 32, 64, 128, 256, 500, 1000, 2000];

    /// <summary>How a line begins.</summary>
    public static string Label(Operation operation, Type element) => $"{operation,-21}{element.Name,-8}";

    /// <summary>The volume of an operation on square matrices of this order; see <see cref="Route"/>.</summary>
    public static long Volume(Operation operation, long order) =>
        operation is Operation.MultiplyVector or Operation.LuCondition ? order * order : order * order * order;

    /// <summary>The measured cells of a line, by ascending order; none if there is no such line.</summary>
    public List<(int Order, double Ratio)> Row(Operation operation, Type element)
    {
        List<(int, double)> cells = [];
        string label = $"\n{Label(operation, element)}", text = $"\n{Text}\n";
        int start = text.IndexOf(label, StringComparison.Ordinal);
        if (start < 0) return cells;
        start += label.Length;
        string[] words = text[start..text.IndexOf('\n', start)]
            .Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        for (int i = 0; i < words.Length; i++)
        {
            if (words[i] != "-") cells.Add((Orders[i], double.Parse(words[i], CultureInfo.InvariantCulture)));
        }

        return cells;
    }
}
