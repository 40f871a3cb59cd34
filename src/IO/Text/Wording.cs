namespace NumLinAlg;

/// <summary>Pieces of notes and messages.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A property of the options as a note names it. The tool puts its own flag in place of this.</summary>
    public static string Option(string property) => $"{nameof(MatrixReadOptions)}.{property}";
}
