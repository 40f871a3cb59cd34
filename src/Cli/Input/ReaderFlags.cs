using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>
/// A flag for each property of <see cref="MatrixReadOptions"/>, for all of a command's files or for one.
/// </summary>
internal sealed partial class ReaderFlags
{
    private static readonly MatrixReadOptions Defaults = new();

    private static readonly (string Word, char Mark)[] Delimiters =
    [
        ("comma", ','), ("semicolon", ';'), ("tab", '\t'), ("space", ' '), ("bar", '|'), ("colon", ':'),
        (",", ','), (";", ';'), ("\t", '\t'), (@"\t", '\t'), (" ", ' '), ("|", '|'), (":", ':'),
    ];

    private readonly Option<MatrixFileFormat?> _format;
    private readonly Option<char?> _delimiter, _decimal;
    private readonly Option<Answer?> _header, _rowLabels;
    private readonly Option<int?> _skipLines;
    private readonly Option<bool> _skipEmptyRows;
    private readonly Option<string> _name, _columns, _encoding;
    private readonly Option<long?> _maxEntries, _maxBytes;
    private readonly Dictionary<string, Option> _byProperty;

    /// <param name="command">The command that takes the flags.</param>
    /// <param name="file">The letter of one file, as in --a-header. Such flags are left out of the help.</param>
    public ReaderFlags(Command command, char? file = null)
    {
        string start = file is null ? "--" : $"--{file}-";
        _name = Flags.Text($"{start}name", "The sheet, array or variable to read, where a file has several.", "name");
        _name.Aliases.Add($"{start}sheet");
        _columns = Flags.Text(
            $"{start}columns", "The columns to read: names, or positions from 1, as in load,3,5-7.", "list");
        _format = Flags.Choice(
            $"{start}input-format", "The format to read, instead of telling it from the content.",
            ("mtx", MatrixFileFormat.MatrixMarket), ("csv", MatrixFileFormat.Delimited), ("npy", MatrixFileFormat.Npy),
            ("npz", MatrixFileFormat.Npz), ("xlsx", MatrixFileFormat.Xlsx), ("mat", MatrixFileFormat.Mat),
            ("literal", MatrixFileFormat.Literal), ("json", MatrixFileFormat.Literal),
            ("tsv", MatrixFileFormat.Delimited), ("txt", MatrixFileFormat.Delimited));
        _delimiter = Flags.Choice($"{start}delimiter", "What separates the cells that are read.", Delimiters);
        _decimal = Flags.DecimalSeparator($"{start}decimal", "The decimal separator that is read.");
        _header = Flags.YesOrNo($"{start}header", "Whether a row names the columns.");
        _rowLabels = Flags.YesOrNo($"{start}row-labels", "Whether the first column holds labels.");
        _skipLines = Flags.Number<int>($"{start}skip-lines", "Lines to pass over first.", least: 0);
        _skipEmptyRows = Flags.Switch($"{start}skip-empty-rows", "Pass over rows whose values are all missing.");
        _encoding = Flags.Text(
            $"{start}encoding", "The encoding of text with no byte-order mark, such as windows-1251.", "name");
        _maxEntries = Flags.Number<long>(
            $"{start}max-entries", $"The most entries to read. [default: {Defaults.MaxEntries}]", least: 0);
        _maxBytes = Flags.Number<long>(
            $"{start}max-bytes", $"The most bytes to read, once decompressed. [default: {Defaults.MaxBytes}]",
            least: 0);
        _byProperty = new()
        {
            [nameof(Defaults.Name)] = _name,
            [nameof(Defaults.Columns)] = _columns,
            [nameof(Defaults.Format)] = _format,
            [nameof(Defaults.Delimiter)] = _delimiter,
            [nameof(Defaults.DecimalSeparator)] = _decimal,
            [nameof(Defaults.Header)] = _header,
            [nameof(Defaults.RowLabels)] = _rowLabels,
            [nameof(Defaults.SkipLines)] = _skipLines,
            [nameof(Defaults.SkipEmptyRows)] = _skipEmptyRows,
            [nameof(Defaults.Encoding)] = _encoding,
            [nameof(Defaults.MaxEntries)] = _maxEntries,
            [nameof(Defaults.MaxBytes)] = _maxBytes,
        };
        foreach (var option in _byProperty.Values)
        {
            option.Hidden = file is not null;
            command.Add(option);
        }
    }

    /// <summary>The options, changed by the flags that were given.</summary>
    public MatrixReadOptions Apply(Job job, MatrixReadOptions options) => options with
    {
        Name = job.Get(_name) ?? options.Name,
        Columns = job.Get(_columns)?.Split(',') ?? options.Columns,
        Format = job.Get(_format) ?? options.Format,
        Delimiter = job.Get(_delimiter) ?? options.Delimiter,
        DecimalSeparator = job.Get(_decimal) ?? options.DecimalSeparator,
        Header = job.Get(_header) is { } header ? header == Answer.Yes : options.Header,
        RowLabels = job.Get(_rowLabels) is { } labels ? labels == Answer.Yes : options.RowLabels,
        SkipLines = job.Get(_skipLines) ?? options.SkipLines,
        SkipEmptyRows = job.Get(_skipEmptyRows) || options.SkipEmptyRows,
        Encoding = job.Get(_encoding) is { } name ? FindEncoding(name) : options.Encoding,
        MaxEntries = job.Get(_maxEntries) ?? options.MaxEntries,
        MaxBytes = job.Get(_maxBytes) ?? options.MaxBytes,
    };

    /// <summary>A reader's note, with each property that it names replaced by its flag.</summary>
    public string Reword(string note) => PropertyName().Replace(note, match => match.Groups[1].Value switch
    {
        nameof(Defaults.Header) => $"{_header.Name} yes",
        nameof(Defaults.RowLabels) => $"{_rowLabels.Name} yes",
        var property => _byProperty.GetValueOrDefault(property)?.Name ?? match.Value,
    });

    /// <summary>The sentence that says which flag can settle a refusal, and when to use it; or nothing.</summary>
    public string Advice(MatrixFormatException error)
    {
        if (error.Option is null || !_byProperty.TryGetValue(error.Option, out var flag)) return "";
        string settings = error.OptionValues is [] or [string, ..] || flag == _skipEmptyRows
            ? flag.Name
            : string.Join(" or ", error.OptionValues.Select(value => $"{flag.Name} {WordFor(value)}"));
        return (error.Option, error.OptionValues) switch
        {
            (nameof(Defaults.Name), _) => $" To choose one, use {settings}.",
            (nameof(Defaults.Columns), _) => $" To choose the columns that are data, use {settings}.",
            (nameof(Defaults.Format), _) => $" If it is a plain table, use {settings} csv.",
            (nameof(Defaults.Header), [true]) => $" If that row names the columns, use {settings}.",
            (nameof(Defaults.RowLabels), [true]) => $" If the first column holds labels, use {settings}.",
            (nameof(Defaults.SkipLines), [var line]) => $" If the matrix starts below line {line}, use {settings}.",
            (nameof(Defaults.SkipEmptyRows), _) => $" If it is no row of the matrix, use {settings}.",
            _ => $" If the file is as you meant it, use {settings}.",
        };
    }

    private static string WordFor(object value) => value switch
    {
        bool answer => answer ? "yes" : "no",
        '.' => "point",
        char mark => Delimiters.First(known => known.Mark == mark).Word,
        _ => $"{value}",
    };

    private static Encoding FindEncoding(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ??
        Encoding.GetEncodings()
            .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding() ??
        throw ToolException.Usage($"There is no encoding '{name}'; try a name such as utf-8 or windows-1252");

    [GeneratedRegex(nameof(MatrixReadOptions) + @"\.(\w+)")]
    private static partial Regex PropertyName();
}
