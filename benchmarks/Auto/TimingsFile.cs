using System.Text.RegularExpressions;

namespace NumLinAlg.Benchmarks;

/// <summary>The source file of <see cref="Timings.Measured"/>, in which lines are replaced one by one.</summary>
internal static partial class TimingsFile
{
    private const string Indent = "            ";

    public static string Path { get; } = System.IO.Path.GetFullPath(
        Artifacts.Locate("..", "src", "Api", "Backends", "Routing", "Timings.cs"));

    /// <summary>The line that names the orders.</summary>
    public static string Heading =>
        "Order".PadRight(TimingTable.Label(default, typeof(double)).Length)
        + string.Concat(TimingTable.Orders.ToArray().Select(order => $"{order,6}"));

    public static string Line(string label, IReadOnlyList<double> ratios) =>
        label + string.Concat(Enumerable.Range(0, TimingTable.Orders.Length)
            .Select(i => i < ratios.Count ? $"{Math.Min(ratios[i], 99),6:F2}" : $"{"-",6}"));

    /// <summary>Puts the lines of a table in place of those with the same labels, and keeps all else.</summary>
    public static void Merge(TimingTable fresh)
    {
        var tables = Read();
        int index = tables.FindIndex(table => table.Kind == fresh.Kind && table.Library == fresh.Library);
        if (index < 0) tables.Add(fresh);
        else tables[index] = fresh with { Text = $"{fresh.Text}\n{tables[index].Text}" };

        string[] lines =
        [
            "// Written by `./build.sh bench auto`. Each figure is managed time ÷ native time.", "",
            "namespace NumLinAlg;", "",
            "/// <summary>The measurements by which <see cref=\"Backend.Auto\"/> chooses.</summary>",
            "internal static class Timings", "{",
            "    /// <summary>A table for each kind of processor and library.</summary>",
            "    public static TimingTable[] Measured =>", "    [", .. tables.SelectMany(Write), "    ];", "}", "",
        ];
        File.WriteAllText(Path, string.Join('\n', lines));
    }

    private static List<TimingTable> Read() =>
    [
        .. Table().Matches(File.ReadAllText(Path)).Select(match => new TimingTable(
            match.Groups["kind"].Value, Enum.Parse<Vendor>(match.Groups["library"].Value), match.Groups["source"].Value,
            match.Groups["text"].Value)),
    ];

    private static IEnumerable<string> Write(TimingTable table)
    {
        yield return $"        new(\"{table.Kind}\", Vendor.{table.Library}, \"{table.Source}\", \"\"\"";
        yield return Indent + Heading;
        string[] lines = table.Text.Split('\n', StringSplitOptions.TrimEntries);
        foreach (var (operation, element) in AutoCommand.Rows)
        {
            string label = TimingTable.Label(operation, element);
            if (Array.Find(lines, line => line.StartsWith(label, StringComparison.Ordinal)) is { } newest)
                yield return Indent + newest;
        }

        yield return $"{Indent}\"\"\"),";
    }

    [GeneratedRegex(""""new\("(?<kind>[^"]*)", Vendor\.(?<library>\w+), "(?<source>[^"]*)", """(?<text>[^"]*)"""\)"""")]
    private static partial Regex Table();
}
