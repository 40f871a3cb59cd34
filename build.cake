// The build. Start it with build.sh or build.ps1; `./build.sh help` lists the targets.

#load "build/shell.cake"
#load "build/debian.cake"
#load "build/conda.cake"
#load "build/openblas.cake"
#load "build/libraries.cake"
#load "build/peers.cake"
#load "build/checks.cake"
#load "build/coverage.cake"
#load "build/lint.cake"
#load "build/site.cake"
#load "build/compatibility.cake"
#load "build/packages.cake"
#load "build/outside.cake"
#load "build/platforms.cake"
#load "build/emulators.cake"
#load "build/refusals.cake"

Task("test")
    .Description("Runs every test project on each backend present, then the library's on Auto and under stress.")
    .IsDependentOn("test-libraries")
    .Does(() =>
    {
        foreach (var project in Projects("tests", "*.Tests.csproj"))
            Suite(project, () => new Shell("dotnet", Build(project)));
        Suite("auto", () => Variant("auto"));
        Suite("managed, tiny blocks, 8 workers, assertions on", () =>
            WithAssertions(Variant("managed", (TinyBlocks, "1"), ("DOTNET_PROCESSOR_COUNT", "8"))));
    });

// The bootstrappers start these two programs themselves, so that each has the caller's folder and terminal.
Task("tool")
    .IsDependentOn("openblas")
    .Does(() =>
    {
        Say("Building numlinalg.");
        Build(ToolProject, "--output", "src/Cli/bin/tool");
    });

Task("benchmarks")
    .IsDependentOn("openblas")
    .IsDependentOn("mkl-library")
    .IsDependentOn("peers")
    .Does(() => Build("benchmarks/NumLinAlg.Benchmarks.csproj"));

Task("help").Does(() =>
{
    (string Name, string Description)[] commands =
    [
        ("run ARGS", "Builds what is missing and runs the numlinalg tool."),
        ("bench [FILTER]", "Runs the benchmarks and writes a table of ratios; --quick and --list may come first."),
        ("bench auto", "Measures where Auto should use a native library, and rewrites its table."),
        .. Tasks.Where(task => task.Description is not null).Select(task => (task.Name, task.Description))
            .OrderBy(task => task.Name is not ("test" or "lint" or "pack")),
    ];
    Console.WriteLine("Usage: ./build.sh COMMAND\n");
    foreach (var (name, description) in commands) Console.WriteLine($"  {name,-16}{description}");
    Console.WriteLine("\nWith --strict, a native library that cannot be fetched is an error.");
});

try
{
    RunTarget(Argument("target", "help"));
}
catch (Exception problem) when (problem.GetBaseException() is CakeException cause)
{
    Say(cause.Message.TrimEnd());
    System.Environment.Exit(1);
}

if (!Tally.Close()) System.Environment.Exit(1);
