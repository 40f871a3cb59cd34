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

    private readonly Option<char?> _decimal = Flags.DecimalSeparator(
        "--output-decimal", "The decimal separator to write. With commas, CSV has semicolons between its cells.");

    public OutputOptions(Command command)
    {
        command.Add(_format);
        command.Add(_coordinate);
        command.Add(_decimal);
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
            if (job.Has(_decimal)) throw ToolException.Usage("--output-decimal needs --output");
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
        if (job.Get(_decimal) == ',' && format != MatrixFileFormat.Delimited)
            throw ToolException.Usage("--output-decimal comma is only for delimited text");
        if (path == "-" && format == MatrixFileFormat.Npy && job.Terminal.OutputIsScreen)
            throw ToolException.Usage("The .npy format is binary, so send it to a file or a pipe");
    }

    /// <summary>Checks the destinations of several results, of which any may be null.</summary>
    public void ValidateAll(Job job, params string?[] paths)
    {
        string[] given = [.. paths.OfType<string>()];
        if (given is []) Validate(job, null);
        foreach (string path in given) Validate(job, path);
        if (given.DistinctBy(Path.GetFullPath).Count() < given.Length)
            throw ToolException.Usage("Each result needs a file of its own");
    }

    /// <summary>Whether the destination can take a list of entries, which only Matrix Market is.</summary>
    public bool CanList(Job job, string path) => Options(job, path).Format == MatrixFileFormat.MatrixMarket ||
        (path == "-" && !job.Has(_format) && !job.Has(_decimal));

    public void Write<T>(Job job, string path, Matrix<T> a, Labels? labels = null) where T : INumberBase<T>
    {
        var options = Options(job, path);
        if (options.Format == MatrixFileFormat.Delimited)
            options = options with { RowLabels = labels?.Rows, ColumnNames = labels?.Columns };
        else if (labels is { IsEmpty: false }) job.Note($"Only delimited text holds labels, so {path} has none.");
        Write(
            job, path, stream => MatrixFile.Write(stream, a, options, cancellationToken: job.Token),
            () => MatrixFile.Write(path, a, options, job.Progress, job.Token));
    }

    public void WriteSparse<T>(Job job, string path, SparseMatrix<T> a) where T : INumberBase<T>
    {
        var options = Options(job, path) with { Format = MatrixFileFormat.MatrixMarket };
        Write(
            job, path, stream => MatrixFile.WriteSparse(stream, a, options, cancellationToken: job.Token),
            () => MatrixFile.WriteSparse(path, a, options, job.Progress, job.Token));
    }

    private static void Write(Job job, string path, Action<Stream> toStream, Action toFile)
    {
        if (path == "-")
        {
            job.Progress.Clear();
            toStream(job.Terminal.Output);
        }
        else
        {
            job.Progress.Begin($"Writing {path}");
            ToolException.OnFile("write", path, toFile);
        }
    }

    private MatrixWriteOptions Options(Job job, string path) => new()
    {
        Format = job.Get(_format)?.Format ?? (path != "-" ? MatrixFile.FormatOf(path)
            : job.Get(_coordinate) ? MatrixFileFormat.MatrixMarket : MatrixFileFormat.Delimited),
        Delimiter = (job.Get(_format)?.Delimiter, job.Get(_decimal)) is (',', ',') ? ';' : job.Get(_format)?.Delimiter,
        DecimalSeparator = job.Get(_decimal),
        Coordinate = job.Get(_coordinate),
    };
}
