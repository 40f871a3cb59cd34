using System.Diagnostics;

namespace NumLinAlg.Tests;

/// <summary>Runs a test in a new copy of this program, for what depends on how a process starts or ends.</summary>
internal static class OwnProcess
{
    private const string Marker = "NUMLINALG_TEST_CHILD";

    /// <summary>
    /// In the parent, starts the calling test again with these variables; in the child, runs the body. The child must
    /// end with the given status.
    /// </summary>
    public static void Run(Dictionary<string, string> variables, Action body, int status = 0)
    {
        if (Environment.GetEnvironmentVariable(Marker) is not null)
        {
            body();
            return;
        }

        Assert.SkipWhen(IsEmulated, "This program cannot start itself under an emulator.");
        var test = TestContext.Current;
        string[] arguments = ["-method", $"{test.TestClass.TestClassName}.{test.TestMethod.MethodName}", "-failSkips"];
        string host = Environment.ProcessPath;
        bool muxer = Path.GetFileNameWithoutExtension(host) == "dotnet";
        var start = new ProcessStartInfo(host, muxer ? [typeof(OwnProcess).Assembly.Location, .. arguments] : arguments)
        {
            RedirectStandardOutput = true,
        };
        foreach (var (name, value) in variables.Append(new(Marker, "1"))) start.Environment[name] = value;

        using var child = Process.Start(start);
        var output = child.StandardOutput.ReadToEndAsync();
        if (!child.WaitForExit(TimeSpan.FromMinutes(3))) child.Kill();
        child.WaitForExit();
        Assert.True(child.ExitCode == status, $"The child exited with status {child.ExitCode}.\n{output.Result}");
    }

    public static bool IsEmulated =>
        !AppContext.BaseDirectory.StartsWith(
            Path.Combine(SharedFiles.RepositoryRoot(), "tests"), StringComparison.Ordinal);
}
