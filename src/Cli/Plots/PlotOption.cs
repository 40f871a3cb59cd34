namespace NumLinAlg;

/// <summary>The flag that asks for a plot, and the writing of it.</summary>
internal sealed class PlotOption
{
    private readonly Option<string> _path;

    public PlotOption(Command command, string description) =>
        command.Add(_path = Flags.Text("--plot", description, "file.svg"));

    /// <summary>Finds what would stop the plot from being written, before the work that it shows.</summary>
    public void Validate(Job job)
    {
        if (job.Get(_path) is not { } path) return;
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw ToolException.Usage($"--plot writes SVG, so the name must end in .svg, unlike '{path}'");
        OutputOptions.RequireDestination(path);
    }

    /// <summary>Draws and writes the plot, if one was asked for.</summary>
    public void Write(Job job, Func<byte[]> draw)
    {
        if (job.Get(_path) is not { } path) return;
        job.Progress.Begin($"Drawing {path}");
        byte[] svg = draw();
        ToolException.OnFile("write", path, () => AtomicFile.Write(path, stream => stream.Write(svg), job.Token));
    }
}
