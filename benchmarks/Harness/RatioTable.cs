using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Text;
using BenchmarkDotNet.Environments;

namespace NumLinAlg.Benchmarks;

/// <summary>The Markdown table of ratios. Each line is printed as soon as it is known.</summary>
internal sealed class RatioTable
{
    private static readonly string[] Headings =
        ["Group", "Case", "Threads", "Ours", "Baseline", "Ratio", "Target", "Result", "Allocated", "Others"];

    private readonly StringBuilder text = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly int[] widths;
    private int met, missed;

    public RatioTable(List<Comparison> rows)
    {
        int Widest(Func<Comparison, string> cell) => Math.Max(6, rows.Max(row => cell(row).Length));
        widths =
            [Widest(row => row.Group), Widest(row => row.Name), 7, 8, 17, 6, Widest(row => row.Target.Text), 6, 9, 6];
        WriteCells(Headings);
        WriteCells([.. widths.Select(width => new string('-', width))]);
    }

    public int Failures { get; private set; }

    public void Add(Comparison comparison, Reading[] readings)
    {
        var target = comparison.Target;
        var ours = readings.SingleOrDefault(reading => reading.Role == Role.Ours);
        if (ours is null)
        {
            WriteCells(comparison.Group, comparison.Name, "", "", "", "", target.Text, "not run", "", "no library");
            return;
        }

        var baseline = readings.Where(reading => reading.Role == Role.Baseline).MinBy(reading => reading.Value);
        string ratio = baseline is null ? ""
            : target.IsSpeedup ? $"{baseline.Value / ours.Value:F1}× faster"
            : $"{ours.Value / baseline.Value:F2}";
        WriteCells(
            comparison.Group, comparison.Name, $"{comparison.Threads}", Value(ours),
            baseline is null ? "" : Named(baseline), ratio, target.Text, Judge(target, ours, baseline),
            Bytes(ours.Allocated), string.Join(", ", readings.Except([ours, baseline]).Select(other => Named(other!))));

        string Value(Reading reading) => target.IsMemory ? Bytes(reading.Value) : Seconds(reading.Value);
        string Named(Reading reading) =>
            reading.Role == Role.Missing ? $"baseline {reading.Name} is missing" : $"{reading.Name} {Value(reading)}";
    }

    public void AddFailure(Comparison comparison, Exception problem)
    {
        Failures++;
        string cause = problem.Message.Split('\n')[0];
        WriteCells(comparison.Group, comparison.Name, "", "", "", "", comparison.Target.Text, "FAILED", "", cause);
    }

    /// <summary>Adds the totals and what the figures were measured on, and saves the table.</summary>
    public void Finish(bool quick, string fileName)
    {
        Write($"\n{met} met, {missed} missed, {Failures} failed, in {clock.Elapsed.TotalSeconds:F0} s.\n");
        if (!quick)
        {
            Write("- A time is the minimum over BenchmarkDotNet's iterations; a slow baseline or peer is run once.");
            Write("- The ratio is ours ÷ the best baseline. A bare call is timed with the copying of its input.");
            foreach (string line in HostEnvironmentInfo.GetCurrent().ToFormattedString().Take(3)) Write($"- {line}");
        }

        int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        Write($"- .NET {Environment.Version}, {(Vector128.IsHardwareAccelerated ? $"{bits}-bit" : "no")} vectors");
        foreach (var library in BareLapack.Loaded) Write($"- {library.Description}");
        if (PythonProcess.Versions is { } versions) Write($"- {versions}");

        string path = Path.Combine(Directory.CreateDirectory(Artifacts.Locate("benchmarks")).FullName, fileName);
        File.WriteAllText(path, text.ToString());
        Console.Error.WriteLine($"\nSaved as {path}");
    }

    private string Judge(Target target, Reading ours, Reading? baseline)
    {
        if (target.IsMet is null || (target.NeedsBaseline && baseline is null)) return "";
        if (target.IsMet(ours.Value, baseline?.Value ?? double.NaN)
            && !(target.ForbidsAllocation && ours.Allocated > 0))
        {
            met++;
            return "met";
        }

        missed++;
        return "MISSED";
    }

    private void WriteCells(params string[] cells) =>
        Write($"| {string.Join(" | ", cells.Select((cell, column) => cell.PadRight(widths[column])))} |");

    private void Write(string line)
    {
        Console.WriteLine(line);
        text.Append(line).Append('\n');
    }

    private static string Seconds(double seconds) => Scaled(seconds * 1e9, ["ns", "µs", "ms", "s"]);

    private static string Bytes(double bytes) => Scaled(bytes, ["B", "kB", "MB", "GB"]);

    private static string Scaled(double value, string[] units)
    {
        int unit = 0;
        for (; value >= 999.5 && unit < units.Length - 1; unit++) value /= 1000;
        return $"{value:G3} {units[unit]}";
    }
}
