using System.Text.Json;
using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>One run of a command: its arguments, its terminal, its progress and its cancellation.</summary>
internal sealed class Job(ParseResult parsed, Terminal terminal, CommonOptions common, CancellationToken token)
    : IDisposable
{
    private readonly bool _quiet = parsed.GetValue(common.Quiet);
    private readonly Dictionary<string, RecordedPipe> _pipes = [];

    public Terminal Terminal => terminal;

    public CancellationToken Token => token;

    public bool WantsJson => parsed.GetValue(common.Json);

    public string? BackendName => parsed.GetValue(common.Backend);

    /// <summary>The backend that the option names, or else the one that the environment does.</summary>
    public Backend ChooseBackend() => BackendName is { } name ? Backend.FromName(name) : Backend.Current;

    public ProgressLine Progress { get; } = new(terminal, shown: !parsed.GetValue(common.Quiet));

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>An input from its start if it is a pipe or a device; null for an ordinary file.</summary>
    public Stream? Pipe(string path)
    {
        if (_pipes.TryGetValue(path, out var pipe)) return pipe.Rewind();
        if (!RecordedPipe.IsNeededFor(path)) return null;
        var stream = path == "-"
            ? terminal.Input
            : File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return _pipes[path] = new RecordedPipe(stream, ownsPipe: path != "-");
    }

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
        using (var writer = new Utf8JsonWriter(terminal.Output)) json.WriteTo(writer);
        terminal.Text.WriteLine();
    }

    public void Dispose()
    {
        Progress.Dispose();
        foreach (var pipe in _pipes.Values) pipe.Dispose();
    }
}
