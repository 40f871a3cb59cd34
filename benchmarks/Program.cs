using System.Globalization;
using System.Text;
using NumLinAlg;
using NumLinAlg.Benchmarks;

const string Usage = """
    Usage: ./build.sh bench [--quick] [--list] [FILTER...]
      FILTER   runs the rows whose "group: case" contains it; * matches anything, and case is ignored
      --quick  times with a plain stopwatch, for tuning
      --list   names the rows without running them
    `./build.sh bench auto --help` describes the measurements behind Backend.Auto.
    """;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// The main thread's stack is the system's choice; a new thread has the size that the project file asks for.
int status = 0;
var thread = new Thread(() => status = Run(args));
thread.Start();
thread.Join();
return status;

static int Run(string[] args)
{
    if (args is ["auto", .. var rest]) return AutoCommand.Run(rest);
    bool quick = args.Contains("--quick");
    if (args is [ChildProcess.Switch, var key, var contender, ..])
        return ChildProcess.Answer(key, int.Parse(contender, CultureInfo.InvariantCulture), quick);

    string[] filters = [.. args.Except(["--quick", "--list", ""])];
    var comparisons = Catalog.Matching(filters);
    if (comparisons.Count == 0 || filters.Any(filter => filter.StartsWith('-')))
    {
        Console.Error.WriteLine($"No row matches '{string.Join("' or '", filters)}'.\n{Usage}");
        return 2;
    }

    if (args.Contains("--list"))
    {
        comparisons.ForEach(comparison => Console.WriteLine(comparison.Key));
        return 0;
    }

    var table = new RatioTable(comparisons);
    var chart = new SpeedChart();
    foreach (var comparison in comparisons)
    {
        try
        {
            var readings = Referee.Measure(comparison, quick);
            table.Add(comparison, readings);
            chart.Add(comparison, readings);
        }
        catch (BackendUnavailableException)
        {
            table.Add(comparison, []);
        }
        catch (Exception problem)
        {
            Console.Error.WriteLine(problem);
            table.AddFailure(comparison, problem);
        }
    }

    table.Finish(quick, fileName: quick ? "quick.md" : filters.Length > 0 ? "filtered.md" : "ratios.md");
    if (!quick) chart.Save();
    return table.Failures == 0 ? 0 : 1;
}
