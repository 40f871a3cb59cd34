namespace NumLinAlg;

/// <summary>Reads a command's files as its flags say, and words the reader's notes and refusals.</summary>
internal sealed class InputOptions
{
    /// <summary>A file of this many bytes takes long enough to be worth a word beforehand.</summary>
    private const long LargeFile = 1L << 30;

    /// <summary>The flags for all files, and then any for one file, which override them.</summary>
    private readonly ReaderFlags[] _flags;

    public InputOptions(Command command) => _flags = [new ReaderFlags(command)];

    private InputOptions(ReaderFlags[] flags) => _flags = flags;

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>A reader for one of the command's files, which also has flags of its own such as --a-header.</summary>
    public InputOptions ForFile(Command command, char letter) => new([.. _flags, new ReaderFlags(command, letter)]);

    /// <summary>Reads a matrix to compute with.</summary>
    public Input ReadFinite(Job job, string path, char? likelyDecimalSeparator = null)
    {
        var input = ReadFloating(job, path, likelyDecimalSeparator);
        Note(job, path, input.Notes);
        if (input.Real is { } real) RequireFinite<double>(real, path);
        else RequireFinite<Complex>(input.Complex!, path);
        return input;
    }

    /// <summary>A file is tried as real first, which takes half the memory. The notes are left to the caller.</summary>
    public Input ReadFloating(Job job, string path, char? likelyDecimalSeparator = null)
    {
        try
        {
            return Input.Of(Read<double>(job, path, likelyDecimalSeparator));
        }
        catch (ToolException error) when (error.InnerException is MatrixFormatException { NeedsComplex: true })
        {
            return Input.Of(Read<Complex>(job, path, likelyDecimalSeparator));
        }
    }

    /// <summary>Reads a sparse matrix, and shows the notes.</summary>
    public SparseFile ReadSparse(Job job, string path, bool finite)
    {
        try
        {
            return new(ReadSparse<double>(job, path, finite), null);
        }
        catch (ToolException error) when (error.InnerException is MatrixFormatException { NeedsComplex: true })
        {
            return new(null, ReadSparse<Complex>(job, path, finite));
        }
    }

    public MatrixFileContents<T> Read<T>(Job job, string path, char? likelyDecimalSeparator = null)
        where T : INumberBase<T>
    {
        var options = Options(job, new() { LikelyDecimalSeparator = likelyDecimalSeparator });
        if (new FileInfo(path) is { Exists: true, Length: >= LargeFile and var length } && length <= options.MaxBytes)
            job.Note($"{path} has {Display.Bytes(length)}, and reading it may take a minute and about as much memory.");
        return Guard(job, path, () => job.Pipe(path) is { } pipe
            ? MatrixFile.ReadContents<T>(pipe, options, job.Progress, job.Token)
            : MatrixFile.ReadContents<T>(path, options, job.Progress, job.Token));
    }

    /// <summary>
    /// Runs work on a file's blocks of rows, and then shows the notes. The file may be of any length.
    /// </summary>
    public TResult ReadBlocks<T, TResult>(Job job, string path, Func<MatrixBlockReader<T>, TResult> work)
        where T : INumberBase<T>
    {
        var options = Options(job, new() { MaxBytes = long.MaxValue });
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

    public void Note(Job job, string path, IEnumerable<string> notes)
    {
        foreach (string note in notes) job.Note($"{NameOf(path)}: {_flags[^1].Reword(note)}");
    }

    private static void RequireFinite<T>(ReadOnlyMatrixSpan<T> a, string path) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                if (!T.IsFinite(column[i])) throw NotFinite(path, i, j, column[i]);
            }
        }
    }

    private static ToolException NotFinite<T>(string path, int row, int column, T entry)
        where T : INumberBase<T> => new(
        $"{NameOf(path)}: the entry in row {row + 1}, column {column + 1} is " +
        $"{(T.IsNaN(entry) ? "NaN" : "infinite")}, but every entry must be finite.");

    private SparseMatrix<T> ReadSparse<T>(Job job, string path, bool finite) where T : INumberBase<T>
    {
        var options = Options(job, new());
        var contents = Guard(job, path, () => job.Pipe(path) is { } pipe
            ? MatrixFile.ReadSparseContents<T>(pipe, options, job.Progress, job.Token)
            : MatrixFile.ReadSparseContents<T>(path, options, job.Progress, job.Token));
        Note(job, path, contents.Notes);
        foreach (var (i, j, value) in finite ? contents.Matrix.EnumerateEntries() : [])
        {
            if (!T.IsFinite(value)) throw NotFinite(path, i, j, value);
        }

        return contents.Matrix;
    }

    private TResult Guard<TResult>(Job job, string path, Func<TResult> read)
    {
        job.Progress.Begin($"Reading {NameOf(path)}");
        try
        {
            return ToolException.OnFile("read", NameOf(path), read);
        }
        catch (MatrixFormatException error)
        {
            string place = error.Line is null ? "" : $", line {error.Line}";
            throw new ToolException($"{NameOf(path)}{place}: {error.Cause}.{_flags[^1].Advice(error)}", inner: error);
        }
    }

    private MatrixReadOptions Options(Job job, MatrixReadOptions defaults) =>
        _flags.Aggregate(defaults, (options, flags) => flags.Apply(job, options));
}
