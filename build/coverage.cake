// Line coverage of src, by coverlet.

#nullable enable

using System.Text.Json.Nodes;

Task("coverage")
    .Description("Measures which lines of src the tests reach, and lists the rest in artifacts/coverage/unreached.txt.")
    .IsDependentOn("libraries")
    .Does(() =>
    {
        const double LeastShare = 0.95;
        var results = EmptyFolder(Artifact("coverage"));
        foreach (var name in new[] { "IO", "Cli", "MathNet" })
            Check(name, () => Covered(Find($"tests/{name}", "*.Tests.csproj"), results).Run());

        // Counting makes the kernels many times slower, so the slow tests are left out. Tiny blocks let the quick ones
        // reach the blocked code, and the variables reach the code for the other vector widths.
        Shell Library(string filter) => Covered(SuiteProject, results, "--filter", filter).With((TinyBlocks, "1"));
        Check("the library", () => Library("Speed!=Slow").With((TestBackends, "managed,openblas")).Run());
        foreach (var (name, value) in new[] { ("NUMLINALG_TEST_EMULATE_512", "1"), ("DOTNET_EnableAVX2", "0") })
        {
            Check($"the kernels, {name}={value}", () =>
                Library("FullyQualifiedName~KernelTests").With((TestBackends, "managed"), (name, value)).Run());
        }

        Check($"at least {LeastShare:P0} of the lines are reached", () =>
        {
            double share = ReportCoverage(FindAll(results, "coverage.json"), Artifact("coverage", "unreached.txt"));
            Expect(share >= LeastShare, "artifacts/coverage/unreached.txt lists the lines that are not.");
        });
    });

/// <summary>A run of a test project that leaves a coverage.json below the given folder.</summary>
static Shell Covered(string project, string results, params string[] options)
{
    const string Collector = "XPlat Code Coverage;Format=json;SingleHit=true;ExcludeByFile=**/obj/**;" +
        "Include=[NumLinAlg]*,[NumLinAlg.IO]*,[NumLinAlg.Cli]*,[NumLinAlg.MathNet]*";
    Build(project);
    return new Shell(
        "dotnet",
        [
            "test", project, "--no-build", "--configuration", "Release", "--collect", Collector,
            "--results-directory", results, .. options,
        ]) { Limit = TimeSpan.FromHours(1) };
}

/// <summary>Prints the coverage of each project, writes the unreached lines, and returns the share reached.</summary>
static double ReportCoverage(IEnumerable<string> reports, string list)
{
    // Coverlet nests its counts by assembly, file, class and method. A line counts once, however many methods it is in.
    var lines = (
        from report in reports
        from assembly in JsonNode.Parse(Files.ReadAllText(report))!.AsObject()
        from file in assembly.Value!.AsObject()
        from type in file.Value!.AsObject()
        from method in type.Value!.AsObject()
        from line in method.Value!["Lines"]!.AsObject()
        group (int)line.Value! by (File: Path.GetRelativePath("src", file.Key), Number: int.Parse(line.Key)) into counts
        orderby counts.Key
        select (counts.Key.File, counts.Key.Number, Reached: counts.Sum() > 0)).ToList();

    Files.WriteAllLines(list, lines.Where(line => !line.Reached).GroupBy(line => line.File)
        .Select(file => $"src/{file.Key}: {string.Join(' ', file.Select(line => line.Number))}"));
    foreach (var project in lines.GroupBy(line => line.File.Split(Path.DirectorySeparatorChar)[0]))
        Console.WriteLine($"   src/{project.Key}: {project.Count(line => line.Reached)} of {project.Count()} lines");
    double share = (double)lines.Count(line => line.Reached) / lines.Count;
    Console.WriteLine($"   src: {share:P2}");
    return share;
}
