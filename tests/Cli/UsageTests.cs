using System.Diagnostics;

namespace NumLinAlg.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("analyse a.csv", "'analyse'; did you mean analyze? See")]
    [InlineData("inv a.csv --json", "did you mean inverse?")]
    [InlineData("eigenvalues a.csv", "did you mean eigen?")]
    [InlineData("frobnicate", "no command 'frobnicate'. See")]
    [InlineData("solve a.csv", "<B> is missing. The right-hand sides")]
    [InlineData("convert a.csv", "<out> is missing")]
    [InlineData("convert a.csv b.csv -o c.csv", "once")]
    [InlineData("analyze a.csv --plot", "--plot needs a value")]
    [InlineData("analyze a.csv --haeder yes", "did you mean --header?")]
    [InlineData("solve a b --b-colums=2", "did you mean --b-columns?")]
    [InlineData("gallery hilbret", "did you mean hilbert?")]
    [InlineData("convert - - --output-decimal comma --format npy", "only for delimited")]
    [InlineData("analyze", "analyze --help")]
    [InlineData("analyze a.csv b.csv", "b.csv")]
    [InlineData("analyze --jsn", "--jsn")]
    [InlineData("analyze --jsn a.csv", "--jsn; did you mean --json?")]
    [InlineData("analyze - --tolerance -1", "from 0 up")]
    [InlineData("analyze - --header maybe", "yes, no")]
    [InlineData("analyze - --encoding klingon", "klingon")]
    [InlineData("analyze - --plot a.png", ".svg")]
    [InlineData("solve - -", "Only one")]
    [InlineData("solve a.csv - --json --output -", "standard output")]
    [InlineData("convert - a.xlsx", "--format")]
    [InlineData("gallery magic", "no matrix 'magic'")]
    [InlineData("gallery hilbert 3 4", "square")]
    [InlineData("gallery hilbert -3", "'-3'")]
    [InlineData("gallery hilbert --seed 2", "does not apply")]
    public void Wrong_usage_is_one_line_and_status_2(string command, string cause) =>
        Pipe("1", command.Split(' ')).AssertRefused(2, cause);

    [Theory]
    [InlineData("analyze @missing.csv", "", "Cannot read @missing.csv: there is no such file")]
    [InlineData("analyze .", "", "it is a folder")]
    [InlineData("analyze - --json", "", "empty")]
    [InlineData("analyze -", "1,2\n3,x", "line 2: 'x' in column 2")]
    [InlineData("analyze -", "1,Inf", "row 1, column 2 is infinite")]
    [InlineData("analyze - --max-entries 1e0", "1,2", "--max-entries")]
    [InlineData("analyze - --backend /no/such/library.so", "1", "not available")]
    [InlineData("convert - /no/such/folder/a.csv", "1", "no such folder")]
    [InlineData("gallery hadamard 6", "", "6")]
    [InlineData("gallery hilbert 100000", "", "not 100000")]
    public void Bad_input_is_one_line_and_status_1(string command, string input, string cause) =>
        Pipe(input, command.Split(' ')).AssertRefused(1, cause);

    [Theory]
    [InlineData("--help", "analyze")]
    [InlineData("analyze --help", "analyze")]
    [InlineData("solve -h", "solve")]
    [InlineData("inverse --help", "inverse")]
    [InlineData("eigen --help", "eigen")]
    [InlineData("svd --help", "svd")]
    [InlineData("convert --help", "convert")]
    [InlineData("gallery --help", "gallery")]
    [InlineData("doctor --help", "doctor")]
    public void Help_has_examples(string command, string example) =>
        Assert.Contains($"Examples:\n  numlinalg {example}", Run(command.Split(' ')).Text);

    [Fact]
    public void The_doctor_checks_the_backend_and_explains_a_missing_one()
    {
        Assert.Contains("passed", Run("doctor").Text);
        string report = Run("doctor", "--json", "--backend", "auto").Json.GetProperty("report").GetString();
        Assert.Matches(@"^Backend: +auto\n", report);
        if (Backend.Auto.LibraryName != "managed") Assert.Contains("Choice:", report);
        Assert.Equal(
            "managed", Run("doctor", "--json", "--backend", "managed").Json.GetProperty("backend").GetString());

        var missing = Run("doctor", "--backend", "/no/such/library.so");
        Assert.Equal(1, missing.Status);
        Assert.Contains("Tried:", Encoding.UTF8.GetString(missing.Bytes));
    }

    [Fact]
    public void Notes_go_to_standard_error_unless_quiet()
    {
        Assert.Contains("Took line 1 as the header", Pipe("a,b\n1,2", "analyze", "-", "--json").Error);
        Assert.Equal("", Pipe("a,b\n1,2", "analyze", "-", "--quiet").Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_hang_up_during_a_write_leaves_no_file()
    {
        if (!OperatingSystem.IsLinux()) return;

        // Under nohup the signal is ignored, and the tool would inherit that.
        string ignored = File.ReadLines("/proc/self/status")
            .First(line => line.StartsWith("SigIgn:", StringComparison.Ordinal));
        Assert.SkipWhen(Convert.ToInt32(ignored[^1..], 16) % 2 == 1, "SIGHUP is ignored here.");
        using var folder = new ScratchFolder();
        using var tool = Process.Start(new ProcessStartInfo(
            "dotnet", [typeof(Tool).Assembly.Location, "gallery", "hilbert", "4000", "-o", folder["a.csv.gz"], "-q"])
        {
            RedirectStandardError = true,
        });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (folder.Names is [] && !tool.HasExited) await Task.Delay(10, patience.Token);

        Process.Start("sh", ["-c", $"kill -HUP {tool.Id}"]).Dispose();
        await tool.WaitForExitAsync(patience.Token);
        Assert.True(tool.ExitCode > 128);
        Assert.Empty(folder.Names);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Long_work_shows_progress_and_stops_on_an_interrupt()
    {
        if (OperatingSystem.IsWindows()) return;

        // Standard input stays open, so the tool is still reading when the signal comes.
        using var tool = Process.Start(new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, "analyze", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        Assert.Equal("Reading standard input...", await tool.StandardError.ReadLineAsync(patience.Token));

        // A background job ignores SIGINT, and passes that on; SIGTERM takes the same path through the tool.
        Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]).Dispose();
        await tool.WaitForExitAsync(patience.Token);
        Assert.True(tool.ExitCode > 128);
        Assert.Equal("", await tool.StandardOutput.ReadToEndAsync());
    }
}
