using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Says on standard error what long work is doing: one line that rewrites itself on a screen, and anywhere else a line
/// for each stage and each half minute. Quick work shows nothing.
/// </summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
    private const int LongestStage = 50, BarWidth = 10;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100), Reminder = TimeSpan.FromSeconds(30);

    private readonly Terminal _terminal;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private readonly Timer? _timer;
    private string? _stage;
    private double _fraction;
    private int _drawn;

    /// <summary>When the stage was last told in a line of its own; null if it has not been.</summary>
    private TimeSpan? _told;

    public ProgressLine(Terminal terminal, bool shown)
    {
        _terminal = terminal;
        if (shown) _timer = new Timer(_ => Draw(), null, terminal.ProgressDelay, Tick);
    }

    public void Begin(string stage)
    {
        string text = Display.Text(stage);
        if (text.Length > LongestStage) text = text[..LongestStage] + "…";
        lock (_lock) (_stage, _fraction, _told) = (text, 0, null);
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

    /// <summary>Nothing for work that does not say how far it has come.</summary>
    private static string Bar(double fraction) =>
        fraction > 0 ? new string('█', (int)(Math.Min(fraction, 1) * BarWidth)).PadRight(BarWidth, '░') + " " : "";

    private void Draw()
    {
        lock (_lock)
        {
            if (_stage is null) return;
            string percent = _fraction > 0 ? $" {100 * _fraction:F0}%" : "";
            string status = $"{_stage}{percent}, {_clock.Elapsed.TotalSeconds:F0} s";
            if (!_terminal.ErrorIsScreen)
            {
                if (_clock.Elapsed - _told < Reminder) return;
                _terminal.Error.WriteLine($"{(_told is null ? _stage : status)}...");
                _told = _clock.Elapsed;
                return;
            }

            string line = $"{Spinner[(int)(_clock.Elapsed / Tick) % Spinner.Length]} {Bar(_fraction)}{status}";
            _drawn = Math.Max(_drawn, line.Length);
            _terminal.Error.Write($"\r{line.PadRight(_drawn)}");
        }
    }
}
