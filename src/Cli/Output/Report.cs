using Spectre.Console;
using Spectre.Console.Rendering;

namespace NumLinAlg;

/// <summary>How a line of a report is coloured on a screen.</summary>
internal enum Tone
{
    Plain,
    Heading,
    Good,
    Doubtful,
    Bad,
    Chart,
}

/// <summary>
/// Lines and labelled fields: coloured and wrapped on a screen, plain anywhere else. Never read as markup.
/// </summary>
internal sealed class Report
{
    private const int BufferSize = 1 << 15;

    private readonly List<(string? Label, IEnumerable<string> Texts, Tone Tone)> _lines = [];

    public void Line(string text = "", Tone tone = Tone.Plain) => _lines.Add((null, [text], tone));

    /// <summary>Many lines, which are made only as they are printed.</summary>
    public void Lines(IEnumerable<string> texts) => _lines.Add((null, texts, Tone.Plain));

    /// <summary>A labelled line. An empty label carries on from the field above.</summary>
    public void Field(string label, string text, Tone tone = Tone.Plain) => _lines.Add((label, [text], tone));

    public void Print(Terminal terminal)
    {
        int indent = _lines.Max(line => line.Label?.Length ?? 0) + 2;
        var lines = _lines.SelectMany(line => line.Texts.Select(text => (line.Label, Display.Text(text), line.Tone)));
        if (!terminal.OutputIsScreen)
        {
            using var buffered = new StreamWriter(terminal.Output, terminal.Text.Encoding, BufferSize, leaveOpen: true);
            foreach (var (label, text, _) in lines) buffered.WriteLine(label?.PadRight(indent) + text);
            return;
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Text) });
        console.Profile.Width = terminal.Width;
        foreach (var (label, text, tone) in lines)
        {
            var value = new Text(text, StyleOf(tone));
            console.Write(label is null ? value : Labelled(label, value, indent));
            if (label is null) console.WriteLine();
        }
    }

    private static Grid Labelled(string label, IRenderable value, int indent) => new Grid()
        .AddColumn(new GridColumn().Width(indent).NoWrap().PadRight(0))
        .AddColumn()
        .AddRow(new Text(label, new Style(decoration: Decoration.Bold)), value);

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Heading => new Style(decoration: Decoration.Bold),
        Tone.Good => new Style(Color.Green),
        Tone.Doubtful => new Style(Color.Olive),
        Tone.Bad => new Style(Color.Red),
        Tone.Chart => new Style(Color.Teal),
        _ => Style.Plain,
    };
}
