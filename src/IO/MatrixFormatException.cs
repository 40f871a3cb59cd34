namespace NumLinAlg;

/// <summary>A matrix file is malformed, ambiguous or over a size limit.</summary>
public sealed class MatrixFormatException : FormatException
{
    internal MatrixFormatException(long? line, string cause, string? option = null, Exception? inner = null)
        : base(cause, inner)
    {
        Line = line;
        Cause = cause;
        Option = option;
    }

    /// <summary>The line at fault, counted from 1; null for binary data and for faults of the whole file.</summary>
    /// <remarks>In a workbook it is the row.</remarks>
    public long? Line { get; }

    /// <summary>What is wrong, without the line or the advice.</summary>
    public string Cause { get; }

    /// <summary>The name of the <see cref="MatrixReadOptions"/> property that can settle it, if there is one.</summary>
    public string? Option { get; }

    /// <summary>The values of <see cref="Option"/> to choose from; none where the reader cannot list them.</summary>
    public IReadOnlyList<object> OptionValues { get; internal init; } = [];

    /// <summary>Whether the cause is a complex entry, so that the file must be read as <see cref="Complex"/>.</summary>
    public bool NeedsComplex { get; internal init; }

    /// <summary>Whether the file lists a sparse matrix that is too large to expand: use <c>ReadSparse</c>.</summary>
    public bool NeedsSparse { get; internal init; }

    /// <summary>The line, the cause and the advice.</summary>
    public override string Message =>
        $"Cannot read the matrix{(Line is null ? "" : $" at line {Line}")}: {Cause}." +
        (Option is null ? "" : $" If the file is as you meant it, set {nameof(MatrixReadOptions)}.{Option}{Values}.") +
        (NeedsSparse ? $" {nameof(MatrixFile)}.{nameof(MatrixFile.ReadSparse)} reads it without expanding it." : "");

    // Names are listed in the cause.
    private string Values =>
        OptionValues is [] or [string, ..] ? "" : $" to {string.Join(" or ", OptionValues.Select(Literal))}";

    /// <summary>The refusal of a file that has more than one plausible reading.</summary>
    internal static MatrixFormatException Ambiguous(long? line, string cause, string option, params object[] values) =>
        new(line, cause, option) { OptionValues = values };

    private static string Literal(object value) => value switch
    {
        '\t' => @"'\t'",
        char mark => $"'{mark}'",
        bool answer => answer ? "true" : "false",
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };
}
