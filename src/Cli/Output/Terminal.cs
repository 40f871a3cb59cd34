namespace NumLinAlg;

/// <summary>The standard streams, and whether a person is looking at them.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Standard output as UTF-8 text.</summary>
    public TextWriter Text { get; } = new StreamWriter(Output, Utf8, leaveOpen: true) { AutoFlush = true };

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public int Width { get; init; } = 80;

    /// <summary>How long work goes on before its progress is shown.</summary>
    public TimeSpan ProgressDelay { get; init; } = Timeout.InfiniteTimeSpan;

    public static Terminal Standard()
    {
        bool screen = !Console.IsOutputRedirected;
        if (OperatingSystem.IsWindows() && (screen || !Console.IsErrorRedirected)) Console.OutputEncoding = Utf8;
        var error = new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true };
        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), TextWriter.Synchronized(error))
        {
            OutputIsScreen = screen,
            ErrorIsScreen = !Console.IsErrorRedirected,
            ProgressDelay = TimeSpan.FromSeconds(Console.IsErrorRedirected ? 3 : 0.7),
            Width = screen && Console.WindowWidth > 0 ? Console.WindowWidth : 80,
        };
    }
}
