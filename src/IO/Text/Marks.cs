namespace NumLinAlg;

/// <summary>The delimiters and decimal separators that the options may name.</summary>
internal static class Marks
{
    public static bool IsDelimiter(char mark) => mark is ',' or ';' or '\t' or '|' or ':' or ' ';

    public static void Validate(MatrixFileFormat? format, char? delimiter, char? decimalSeparator, string name)
    {
        if (format is { } given && !Enum.IsDefined(given))
            throw new ArgumentException($"{given} is not a {nameof(MatrixFileFormat)}.", name);
        if (delimiter is { } mark && !IsDelimiter(mark))
            throw new ArgumentException(
                $"The delimiter must be ',', ';', '|', ':', a tab or a space, not '{mark}'.", name);
        if (decimalSeparator is not (null or '.' or ','))
            throw new ArgumentException($"The decimal separator must be '.' or ',', not '{decimalSeparator}'.", name);
    }
}
