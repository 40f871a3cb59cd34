namespace NumLinAlg;

/// <summary>The options that settle how a file is read, and the reading itself.</summary>
internal sealed class InputOptions
{
    private static readonly MatrixReadOptions Defaults = new();

    private readonly Option<MatrixFileFormat?> _format = Flags.Choice(
        "--input-format", "The format to read, instead of telling it from the content.",
        ("mtx", MatrixFileFormat.MatrixMarket), ("csv", MatrixFileFormat.Delimited), ("npy", MatrixFileFormat.Npy),
        ("tsv", MatrixFileFormat.Delimited), ("txt", MatrixFileFormat.Delimited));

    private readonly Option<char?> _delimiter = Flags.Choice(
        "--delimiter", "What separates the cells that are read.",
        ("comma", ','), ("semicolon", ';'), ("tab", '\t'), ("space", ' '), ("bar", '|'), ("colon", ':'),
        (",", ','), (";", ';'), ("\t", '\t'), (@"\t", '\t'), (" ", ' '), ("|", '|'), (":", ':'));

    private readonly Option<char?> _decimal = Flags.Choice(
        "--decimal", "The decimal separator that is read.", ("point", '.'), ("comma", ','), (".", '.'), (",", ','));

    private readonly Option<Answer?> _header = Flags.YesOrNo("--header", "Whether a row names the columns.");

    private readonly Option<Answer?> _rowLabels =
        Flags.YesOrNo("--row-labels", "Whether the first column holds labels.");

    private readonly Option<int?> _skipLines = Flags.Number<int>("--skip-lines", "Lines to pass over first.", least: 0);

    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The encoding of text with no byte-order mark, such as windows-1251.",
        HelpName = "name",
    };

    private readonly Option<long?> _maxEntries = Flags.Number<long>(
        "--max-entries", $"The most entries to read. [default: {Defaults.MaxEntries}]", least: 0);

    private readonly Option<long?> _maxBytes = Flags.Number<long>(
        "--max-bytes", $"The most bytes to read, once decompressed. [default: {Defaults.MaxBytes}]", least: 0);

    public InputOptions(Command command)
    {
        Option[] all =
            [_format, _delimiter, _decimal, _header, _rowLabels, _skipLines, _encoding, _maxEntries, _maxBytes];
        foreach (var option in all) command.Add(option);
    }

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>Reads a matrix to compute with.</summary>
    public Input ReadFinite(Job job, string path)
    {
        var input = ReadFloating(job, path);
        Note(job, path, input.Notes);
        if (input.Real is { } real) RequireFinite<double>(real, path);
        else RequireFinite<Complex>(input.Complex!, path);
        return input;
    }

    /// <summary>A file is tried as real first, which takes a third of the memory. A pipe has only one try.</summary>
    public Input ReadFloating(Job job, string path)
    {
        try
        {
            if (CanReadTwice(path) && Read<double>(job, path) is var real)
                return new(real.Matrix, null, real.Field, real.Notes);
        }
        catch (ToolException error) when (error.Status == ExitStatus.Refused)
        {
            // Unless the cause is a complex entry, the next try meets it too.
        }

        var contents = Read<Complex>(job, path);
        return contents.Field == MatrixField.Complex
            ? new(null, contents.Matrix, contents.Field, contents.Notes)
            : new(contents.Matrix.Convert<double>(), null, contents.Field, contents.Notes);
    }

    /// <summary>A link such as /dev/stdin has a length of its own, so it is followed first.</summary>
    public static bool CanReadTwice(string path) => path != "-" && File.Exists(path) &&
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is FileInfo { Exists: true, Length: > 0 };

    public static void Note(Job job, string path, IEnumerable<string> notes)
    {
        foreach (string note in notes) job.Note($"{NameOf(path)}: {note}");
    }

    public MatrixFileContents<T> Read<T>(Job job, string path) where T : INumberBase<T>
    {
        var options = Options(job);
        return Guard(job, path, () => path == "-"
            ? MatrixFile.ReadContents<T>(job.Terminal.Input, options, job.Progress, job.Token)
            : MatrixFile.ReadContents<T>(path, options, job.Progress, job.Token));
    }

    /// <summary>Runs work on a file's blocks of rows, and then shows the notes. The file may be of any length.</summary>
    public TResult ReadBlocks<T, TResult>(Job job, string path, Func<MatrixBlockReader<T>, TResult> work)
        where T : INumberBase<T>
    {
        var options = Options(job) with { MaxBytes = job.Get(_maxBytes) ?? long.MaxValue };
        return Guard(job, path, () =>
        {
            using var blocks = path == "-"
                ? MatrixFile.OpenBlocks<T>(job.Terminal.Input, options, job.Progress, job.Token)
                : MatrixFile.OpenBlocks<T>(path, options, job.Progress, job.Token);
            var result = work(blocks);
            Note(job, path, blocks.Notes);
            return result;
        });
    }

    private static TResult Guard<TResult>(Job job, string path, Func<TResult> read)
    {
        job.Progress.Begin($"Reading {NameOf(path)}");
        try
        {
            return ToolException.OnFile("read", NameOf(path), read);
        }
        catch (MatrixFormatException error)
        {
            throw new ToolException(
                $"{NameOf(path)}{(error.Line is null ? "" : $", line {error.Line}")}: {error.Cause}." +
                (Advice(error.Option) is { } advice ? $" If the file is as you meant it, use {advice}." : ""));
        }
    }

    private static void RequireFinite<T>(ReadOnlyMatrixSpan<T> a, string path) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                if (T.IsFinite(a[i, j])) continue;
                throw new ToolException(
                    $"{NameOf(path)}: the entry in row {i + 1}, column {j + 1} is " +
                    $"{(T.IsNaN(a[i, j]) ? "NaN" : "infinite")}, but every entry must be finite.");
            }
        }
    }

    private static string? Advice(string? option) => option switch
    {
        nameof(Defaults.Format) => "--input-format csv",
        nameof(Defaults.Delimiter) => "--delimiter tab or --delimiter space",
        nameof(Defaults.DecimalSeparator) => "--decimal point or --decimal comma",
        nameof(Defaults.Header) => "--header yes or --header no",
        nameof(Defaults.RowLabels) => "--row-labels yes or --row-labels no",
        nameof(Defaults.SkipLines) => "--skip-lines",
        nameof(Defaults.Encoding) => "--encoding",
        nameof(Defaults.MaxEntries) => "--max-entries",
        nameof(Defaults.MaxBytes) => "--max-bytes",
        _ => null,
    };

    private static Encoding FindEncoding(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ??
        Encoding.GetEncodings()
            .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding() ??
        throw ToolException.Usage($"There is no encoding '{name}'; try a name such as utf-8 or windows-1252");

    private MatrixReadOptions Options(Job job) => new()
    {
        Format = job.Get(_format),
        Delimiter = job.Get(_delimiter),
        DecimalSeparator = job.Get(_decimal),
        Header = job.Get(_header) is { } header ? header == Answer.Yes : null,
        RowLabels = job.Get(_rowLabels) is { } labels ? labels == Answer.Yes : null,
        SkipLines = job.Get(_skipLines) ?? 0,
        Encoding = job.Get(_encoding) is { } name ? FindEncoding(name) : null,
        MaxEntries = job.Get(_maxEntries) ?? Defaults.MaxEntries,
        MaxBytes = job.Get(_maxBytes) ?? Defaults.MaxBytes,
    };
}
