// Starting programs, and the places that every target shares.

#nullable enable

using System.Diagnostics;
using System.Runtime.InteropServices;
// Cake keeps the names File and Directory for itself.
using Folders = System.IO.Directory;
using Files = System.IO.File;
using Path = System.IO.Path;

/// <summary>A program to run from the repository's root.</summary>
record Shell(string Program, params string[] Arguments)
{
    public Dictionary<string, string> Variables { get; init; } = [];
    public string Folder { get; init; } = "";
    public TimeSpan Limit { get; init; } = TimeSpan.FromMinutes(15);

    public Shell With(params (string Name, string Value)[] variables)
    {
        var all = new Dictionary<string, string>(Variables);
        foreach (var (name, value) in variables) all[name] = value;
        return this with { Variables = all };
    }

    /// <summary>Runs the program and returns its output; throws with that output if it fails.</summary>
    public string Run()
    {
        var (status, output) = TryRun();
        return status == 0 ? output : throw new CakeException($"`{this}` exited with status {status}.\n{output}");
    }

    public (int Status, string Output) TryRun()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables) start.Environment[name] = value;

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
        .Any(folder => Files.Exists(Executable(folder, program)));

static string Executable(string folder, string name) =>
    Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

static string EmptyFolder(string folder)
{
    if (Folders.Exists(folder)) Folders.Delete(folder, recursive: true);
    return Folders.CreateDirectory(folder).FullName;
}

static string MakeOnce(string folder, Action<string> fill) => Folders.Exists(folder) ? folder : MakeAnew(folder, fill);

/// <summary>Fills a folder. It appears whole or not at all, so a broken run leaves no trap.</summary>
static string MakeAnew(string folder, Action<string> fill)
{
    var draft = EmptyFolder(Artifact("drafts", Guid.NewGuid().ToString("N")));
    fill(draft);
    Folders.Delete(EmptyFolder(folder));
    Folders.Move(draft, folder);
    return folder;
}

/// <summary>Copies a file, or the target of a link, making the folder that it goes in.</summary>
static void Duplicate(string source, string destination)
{
    Folders.CreateDirectory(Path.GetDirectoryName(destination)!);
    Files.Copy(source, destination, overwrite: true);
}

static string Find(string root, string name) =>
    FindAll(root, name).FirstOrDefault() ?? throw new CakeException($"{root} has no {name}.");

static IEnumerable<string> FindAll(string root, string name) =>
    Folders.Exists(root)
        ? Folders.EnumerateFiles(root, name, SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        : [];
