// Starting programs, and the places that every target shares.

#nullable enable

using System.Diagnostics;
using System.Runtime.InteropServices;
// Cake keeps the names File and Directory for itself.
using Folders = System.IO.Directory;
using Files = System.IO.File;
using Path = System.IO.Path;

/// <summary>A program to run from the repository's root. A null in <c>Variables</c> unsets that variable.</summary>
record Shell(string Program, params string[] Arguments)
{
    public Dictionary<string, string?> Variables { get; init; } = [];
    public string Folder { get; init; } = "";
    public bool ShowOutput { get; init; }
    public TimeSpan Limit { get; init; } = TimeSpan.FromMinutes(30);

    /// <summary>Runs the program and returns its output; throws with that output if it fails.</summary>
    public string Run()
    {
        var (status, output) = TryRun();
        return status == 0
            ? output
            : throw new CakeException($"`{this}` exited with status {status}.\n{(ShowOutput ? "" : output)}");
    }

    public (int Status, string Output) TryRun()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
        {
            if (value is null) start.Environment.Remove(name);
            else start.Environment[name] = value;
        }

        var output = new StringBuilder();
        using var process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => Keep(line.Data);
        process.ErrorDataReceived += (_, line) => Keep(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        if (!process.WaitForExit(Limit))
        {
            process.Kill(entireProcessTree: true);
            Keep($"Stopped after {Limit.TotalMinutes} minutes.");
        }

        // Drains the pipes, without waiting on a server that the program left holding them.
        process.WaitForExitAsync().Wait(TimeSpan.FromSeconds(5));
        lock (output) return (process.ExitCode, output.ToString());

        void Keep(string? line)
        {
            if (line is null) return;
            lock (output) output.AppendLine(line);
            if (ShowOutput) Console.WriteLine(line);
        }
    }

    public override string ToString() => string.Join(' ', [Program, .. Arguments]);
}

static string HostRid =>
    (OperatingSystem.IsWindows() ? "win-"
        : OperatingSystem.IsMacOS() ? "osx-"
        : RuntimeInformation.RuntimeIdentifier.Contains("musl") || Files.Exists("/etc/alpine-release") ? "linux-musl-"
        : "linux-")
    + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

static string Artifact(params string[] parts) => Path.GetFullPath(Path.Combine(["artifacts", .. parts]));

static string Run(string program, params string[] arguments) => new Shell(program, arguments).Run();

static void Say(string message) => Console.Error.WriteLine(message);

static bool IsInstalled(string program) =>
    (System.Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => Files.Exists(Path.Combine(folder, program)));

static string EmptyFolder(string folder)
{
    if (Folders.Exists(folder)) Folders.Delete(folder, recursive: true);
    return Folders.CreateDirectory(folder).FullName;
}

/// <summary>Fills a folder unless it exists. It appears whole or not at all, so a broken run leaves no trap.</summary>
static string MakeOnce(string folder, Action<string> fill)
{
    if (Folders.Exists(folder)) return folder;
    var draft = EmptyFolder(Artifact("drafts", Guid.NewGuid().ToString("N")));
    fill(draft);
    Folders.CreateDirectory(Path.GetDirectoryName(folder)!);
    Folders.Move(draft, folder);
    return folder;
}
