using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Says on standard error what long work is doing: one line that rewrites itself on a screen, and a line for each stage
/// anywhere else. Quick work shows nothing.
/// </summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
    private const int LongestStage = 50;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Terminal _terminal;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private readonly Timer? _timer;
    private string? _stage;
    private double _fraction;
    private int _drawn;

    public ProgressLine(Terminal terminal, bool shown)
    {
        _terminal = terminal;
        if (shown) _timer = new Timer(_ => Draw(), null, terminal.ProgressDelay, Tick);
    }

    public void Begin(string stage)
    {
        string text = Display.Text(stage);
        lock (_lock) (_stage, _fraction) = (text.Length > LongestStage ? text[..LongestStage] + "…" : text, 0);
    }

    public void Report(double value) => Volatile.Write(ref _fraction, value);

    /// <summary>Takes the line away until the next stage begins.</summary>
    public void Clear()
    {
        lock (_lock)
        {
            if (_drawn > 0) _terminal.Error.Write($"\r{new string(' ', _drawn)}\r");
            (_stage, _drawn) = (null, 0);
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        Clear();
    }

    private void Draw()
    {
        lock (_lock)
        {
            if (_stage is null) return;
            if (!_terminal.ErrorIsScreen)
            {
                _terminal.Error.WriteLine($"{_stage}...");
                _stage = null;
                return;
            }

            char frame = Spinner[(int)(_clock.Elapsed / Tick) % Spinner.Length];
            string percent = _fraction > 0 ? $" {100 * _fraction:F0}%" : "";
            string line = $"{frame} {_stage}{percent}, {_clock.Elapsed.TotalSeconds:F0} s";
            _drawn = Math.Max(_drawn, line.Length);
            _terminal.Error.Write($"\r{line.PadRight(_drawn)}");
        }
    }
}
