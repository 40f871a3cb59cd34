namespace NumLinAlg;

/// <summary>The options that settle how a matrix is written, and the writing itself.</summary>
internal sealed class OutputOptions
{
    private readonly Option<(MatrixFileFormat Format, char? Delimiter)?> _format =
        Flags.Choice<(MatrixFileFormat, char?)>(
            "--format", "The format to write, instead of the extension's, or csv on standard output.",
            ("mtx", (MatrixFileFormat.MatrixMarket, null)), ("csv", (MatrixFileFormat.Delimited, ',')),
            ("tsv", (MatrixFileFormat.Delimited, '\t')), ("txt", (MatrixFileFormat.Delimited, ' ')),
            ("npy", (MatrixFileFormat.Npy, null)));

    private readonly Option<bool> _coordinate =
        Flags.Switch("--coordinate", "Write Matrix Market as a list of the nonzero entries.");

    public OutputOptions(Command command)
    {
        command.Add(_format);
        command.Add(_coordinate);
    }

    public static Option<string> PathOption(string description) =>
        new("--output", "-o") { Description = description, HelpName = "file" };

    /// <summary>Finds what would stop a file from being written, before the work that fills it.</summary>
    public static void RequireDestination(string path)
    {
        if (path == "") throw ToolException.Usage("The name of the file to write is empty");
        if (Directory.Exists(path)) throw new ToolException($"Cannot write {path}: it is a folder.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new ToolException($"Cannot write {path}: there is no such folder.");
    }

    /// <summary>Checks the options against the destination, which is null when no matrix is to be written.</summary>
    public void Validate(Job job, string? path)
    {
        if (path is null)
        {
            if (job.Has(_format) || job.Has(_coordinate))
                throw ToolException.Usage("--format and --coordinate need --output");
            return;
        }

        if (path == "-" && job.WantsJson)
            throw ToolException.Usage("--json and the matrix cannot share standard output");
        if (path != "-") RequireDestination(path);
        var format = Options(job, path).Format;
        if (format is null)
            throw ToolException.Usage(
                $"Cannot tell the format from the name {path}: end it in .mtx, .csv, .tsv or .npy, or use --format");
        if (job.Get(_coordinate) && format != MatrixFileFormat.MatrixMarket)
            throw ToolException.Usage("--coordinate is only for Matrix Market");
        if (path == "-" && format == MatrixFileFormat.Npy && job.Terminal.OutputIsScreen)
            throw ToolException.Usage("The .npy format is binary, so send it to a file or a pipe");
    }

    public void Write<T>(Job job, string path, Matrix<T> a) where T : INumberBase<T>
    {
        if (path == "-")
        {
            job.Progress.Clear();
            MatrixFile.Write(job.Terminal.Output, a, Options(job, path), cancellationToken: job.Token);
            return;
        }

        job.Progress.Begin($"Writing {path}");
        ToolException.OnFile("write", path, () =>
        {
            MatrixFile.Write(path, a, Options(job, path), job.Progress, job.Token);
            return true;
        });
    }

    private MatrixWriteOptions Options(Job job, string path) => new()
    {
        Format = job.Get(_format)?.Format ?? (path != "-" ? MatrixFile.FormatOf(path)
            : job.Get(_coordinate) ? MatrixFileFormat.MatrixMarket : MatrixFileFormat.Delimited),
        Delimiter = job.Get(_format)?.Delimiter,
        Coordinate = job.Get(_coordinate),
    };
}
