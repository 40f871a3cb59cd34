// Building projects, running tests and counting the results. A failure is counted, and the remaining checks still run.

#nullable enable

using System.Text.RegularExpressions;

const string SuiteProject = "tests/Api/NumLinAlg.Tests.csproj";
const string ToolProject = "src/Cli/NumLinAlg.Cli.csproj";
const string TestBackends = "NUMLINALG_TEST_BACKENDS";
const string TinyBlocks = "NUMLINALG_TEST_TINY_BLOCKS";

static class Tally
{
    public static int Passed { get; set; }
    public static int Failed { get; set; }
    public static int Skipped { get; set; }
    public static List<string> Broken { get; } = [];
    public static HashSet<string> Built { get; } = [];

    /// <summary>Prints the closing line, if anything was counted, and tells whether all is well.</summary>
    public static bool Close()
    {
        foreach (var name in Broken) Console.WriteLine($"FAILED: {name}");
        if (Passed + Failed > 0)
            Console.WriteLine($"{Passed} passed, {Failed} failed{(Skipped > 0 ? $", {Skipped} skipped" : "")}");
        return Failed == 0;
    }
}

static IEnumerable<string> Projects(string parent, string pattern) =>
    Folders.GetDirectories(parent).SelectMany(folder => Folders.GetFiles(folder, pattern)).Order();

/// <summary>Builds a project once, leaving the analyzers to lint, and returns the path of its assembly.</summary>
static string Build(string project, params string[] options)
{
    if (Tally.Built.Add(Path.GetFullPath(project))) Dotnet(["build", project, "-p:RunAnalyzers=false", .. options]);
    return Path.Combine(
        Path.GetDirectoryName(project)!, "bin/Release/net10.0", Path.GetFileNameWithoutExtension(project) + ".dll");
}

/// <summary>Builds the libraries of a source tree into a folder, with their comments and dependencies.</summary>
static void GatherAssemblies(string root, string folder)
{
    // Between them, these two bring the core. An early release has only the first.
    foreach (var project in new[] { $"{root}/src/IO", $"{root}/src/MathNet" }.Where(Folders.Exists))
        Dotnet("publish", project, "-p:RunAnalyzers=false", $"-p:PublishDir={folder}");
}

/// <summary>Runs a tool from a folder's own manifest, which keeps its download out of every other command.</summary>
static string RunLocalTool(string folder, params string[] arguments)
{
    new Shell("dotnet", "tool", "restore") { Folder = folder }.Run();
    return new Shell("dotnet", arguments) { Folder = folder }.Run();
}

static string Dotnet(params string[] arguments) =>
    Run("dotnet", [.. arguments, "--configuration", "Release", "--verbosity", "quiet", "-clp:NoSummary"]);

/// <summary>One test, which passes unless <paramref name="check"/> throws.</summary>
static void Check(string name, Action check) => Attempt(name, () =>
{
    check();
    Tally.Passed++;
});

static void Expect(bool condition, string complaint)
{
    if (!condition) throw new CakeException(complaint);
}

/// <summary>Runs an xunit program and adds its counts to the tally.</summary>
static void Suite(string name, Func<Shell> prepare) => Attempt(name, () =>
{
    var shell = prepare();
    var (status, output) = (shell with { Arguments = [.. shell.Arguments, "-noLogo", "-noColor"] }).TryRun();
    var summary = Regex.Match(output, @"Total: (\d+), Errors: \d+, Failed: (\d+), Skipped: (\d+), Not Run: (\d+)");
    Expect(summary.Success, $"The run ended with status {status} before its summary, or found no test.\n{output}");

    int Count(int group) => int.Parse(summary.Groups[group].Value);
    int passed = Count(1) - Count(2) - Count(3) - Count(4);
    Tally.Passed += passed;
    Tally.Failed += Count(2);
    Tally.Skipped += Count(3);
    Expect(status == 0 && passed > 0, output);
    Console.WriteLine($"   {passed} tests passed, {Count(3)} skipped");
});

/// <summary>The library's suite without its slow tests, on the given backends. Profiling would only slow it.</summary>
static Shell Variant(string backends, params (string Name, string Value)[] variables) =>
    new Shell("dotnet", Build(SuiteProject), "-trait-", "Speed=Slow")
        .With([(TestBackends, backends), ("DOTNET_TieredPGO", "0"), .. variables]);

/// <summary>The same run of the library's suite, built in the configuration that keeps Debug.Assert.</summary>
static Shell WithAssertions(Shell suite)
{
    Run("dotnet", "build", SuiteProject, "--configuration", "Checked", "--verbosity", "quiet", "-p:RunAnalyzers=false");
    return suite with { Arguments = [suite.Arguments[0].Replace("Release", "Checked"), .. suite.Arguments[1..]] };
}

static void Attempt(string name, Action work)
{
    Console.WriteLine($"== {name}");
    var clock = Stopwatch.StartNew();
    int failedBefore = Tally.Failed;
    try
    {
        work();
        Console.WriteLine($"   ok, {clock.Elapsed.TotalSeconds:F0} s");
    }
    catch (Exception problem)
    {
        Console.WriteLine(problem is CakeException ? problem.Message : problem);
        Tally.Failed = Math.Max(Tally.Failed, failedBefore + 1);
        Tally.Broken.Add(name);
    }
}
