using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>One run of a command: its arguments, its terminal, its progress and its cancellation.</summary>
internal sealed class Job(ParseResult parsed, Terminal terminal, CommonOptions common, CancellationToken token)
    : IDisposable
{
    private readonly bool _quiet = parsed.GetValue(common.Quiet);

    public Terminal Terminal => terminal;

    public CancellationToken Token => token;

    public bool WantsJson => parsed.GetValue(common.Json);

    public string? BackendName => parsed.GetValue(common.Backend);

    /// <summary>
    /// The backend asked for. Here "auto" means the native library wherever one loads: a run is usually too short to
    /// repay compiling the managed kernels.
    /// </summary>
    public Backend ChooseBackend()
    {
        var backend = BackendName is { } name ? Backend.FromName(name) : Backend.Current;
        return backend == Backend.Auto && backend.LibraryName != Backend.Managed.Name
            ? Backend.FromName(backend.LibraryName)
            : backend;
    }

    public ProgressLine Progress { get; } = new(terminal, shown: !parsed.GetValue(common.Quiet));

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Tells the user something on standard error.</summary>
    public void Note(string text)
    {
        if (_quiet) return;
        Progress.Clear();
        terminal.Error.WriteLine($"note: {Display.Text(text)}");
    }

    public void Print(Report report)
    {
        Progress.Clear();
        report.Print(terminal);
    }

    public void Print(JsonObject json)
    {
        Progress.Clear();
        terminal.Text.WriteLine(json.ToJsonString());
    }

    public void Dispose() => Progress.Dispose();
}
