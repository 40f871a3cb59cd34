using System.Diagnostics;
using System.Text.Json;

namespace NumLinAlg.Benchmarks;

/// <summary>Measures a row in a new copy of this program, which prints its readings as a line of JSON.</summary>
internal static class ChildProcess
{
    public const string Switch = "--child";

    /// <summary>
    /// The readings of a timed row, or of the one contender <paramref name="index"/> of a memory row.
    /// </summary>
    public static Reading[] Ask(Comparison comparison, int index, bool quick)
    {
        string[] arguments = [typeof(ChildProcess).Assembly.Location, Switch, comparison.Key, $"{index}"];
        var start = new ProcessStartInfo("dotnet", quick ? [.. arguments, "--quick"] : arguments)
        {
            RedirectStandardOutput = true,
        };
        foreach (var (name, value) in comparison.Variables) start.Environment[name] = value;

        using var child = Process.Start(start)!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0
            ? JsonSerializer.Deserialize<Reading[]>(output.TrimEnd().Split('\n')[^1])!
            : throw new InvalidOperationException($"The child process exited with status {child.ExitCode}.");
    }

    public static int Answer(string key, int index, bool quick)
    {
        var comparison = Catalog.All.Single(candidate => candidate.Key == key);
        var readings = comparison.Target.IsMemory
            ? [Referee.PeakMemory(comparison, index)]
            : Referee.Time(comparison, quick);
        Console.WriteLine(JsonSerializer.Serialize(readings));
        return 0;
    }
}
