namespace NumLinAlg;

/// <summary>A matrix file is malformed, ambiguous or over a size limit.</summary>
public sealed class MatrixFormatException : FormatException
{
    internal MatrixFormatException(long? line, string cause, string? option = null, Exception? inner = null)
        : base(Describe(line, cause, option), inner)
    {
        Line = line;
        Cause = cause;
        Option = option;
    }

    /// <summary>The line at fault, counted from 1; null for binary data and for faults of the whole file.</summary>
    public long? Line { get; }

    /// <summary>What is wrong, without the line or the advice.</summary>
    public string Cause { get; }

    /// <summary>The name of the <see cref="MatrixReadOptions"/> property that can settle it, if there is one.</summary>
    public string? Option { get; }

    private static string Describe(long? line, string cause, string? option) =>
        $"Cannot read the matrix{(line is null ? "" : $" at line {line}")}: {cause}." +
        (option is null ? "" : $" If the file is as you meant it, set {nameof(MatrixReadOptions)}.{option}.");
}
