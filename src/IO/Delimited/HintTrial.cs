namespace NumLinAlg;

/// <summary>Tries a hint on the first rows before it is given, and drops one that leads to no matrix.</summary>
internal static class HintTrial<T> where T : INumberBase<T>
{
    /// <summary>A file may need a second option, which the first then leads to.</summary>
    private const int FurtherHints = 1;

    public static MatrixFormatException Verify(
        MatrixFormatException error, TableWindow window, MatrixReadOptions options)
    {
        // This option always does what it says, even if a later row has a fault of its own.
        if (error.Option == nameof(options.SkipEmptyRows) || !window.Holds(error.Line ?? 0)) return error;
        object[] values = [.. error.OptionValues.Where(
            value => Works(window, With(options, error.Option!, value), error.Option!, FurtherHints))];
        return values is []
            ? new MatrixFormatException(error.Line, error.Cause)
            : MatrixFormatException.Ambiguous(error.Line, error.Cause, error.Option!, values);
    }

    private static bool Works(TableWindow window, MatrixReadOptions options, string tried, int furtherHints)
    {
        try
        {
            using var source = new ByteSource(window.Bytes);
            var scanner = new CellScanner(source) { Line = window.FirstLine };
            scanner.SkipLines((int)Math.Max(options.SkipLines - (window.FirstLine - 1), 0));
            new DelimitedReader<T>(scanner, options with { MaxEntries = long.MaxValue }, keepLabels: false, [])
                .ReadRows(int.MaxValue);
            return true;
        }
        catch (MatrixFormatException next)
        {
            return next.NeedsComplex || (furtherHints > 0 && next.Option is { } option && option != tried &&
                next.OptionValues.Any(value => Works(window, With(options, option, value), option, furtherHints - 1)));
        }
    }

    private static MatrixReadOptions With(MatrixReadOptions options, string option, object value) => option switch
    {
        nameof(options.Header) => options with { Header = (bool)value },
        nameof(options.RowLabels) => options with { RowLabels = (bool)value },
        nameof(options.SkipLines) => options with { SkipLines = (int)value },
        nameof(options.SkipEmptyRows) => options with { SkipEmptyRows = (bool)value },
        nameof(options.Delimiter) => options with { Delimiter = (char)value },
        _ => options with { DecimalSeparator = (char)value },
    };
}
