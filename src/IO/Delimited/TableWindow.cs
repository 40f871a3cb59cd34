namespace NumLinAlg;

/// <summary>A copy of the first lines of a table, from which its layout is settled.</summary>
/// <param name="Bytes">The text.</param>
/// <param name="FirstLine">The number of its first line.</param>
/// <param name="IsWhole">Whether the table has no more text.</param>
internal sealed record TableWindow(byte[] Bytes, long FirstLine, bool IsWhole)
{
    private const int ShortLength = 1 << 15, LongLength = 1 << 21, LeastLines = 8;

    /// <summary>Looks ahead of the scanner without moving it.</summary>
    public static TableWindow Take(CellScanner scanner)
    {
        for (int length = ShortLength; ; length *= 2)
        {
            var text = scanner.Source.Peek(length + 1);
            if (text.Length <= length) return new(text.ToArray(), scanner.Line, IsWhole: true);
            text = text[..length];
            int lines = CountLineEnds(text);
            if (lines < LeastLines && length < LongLength) continue;
            int end = lines > 1 ? text.LastIndexOfAny("\r\n"u8) : text.LastIndexOfAny(",;|\t "u8);
            return new((end < 0 ? text : text[..end]).ToArray(), scanner.Line, IsWhole: false);
        }
    }

    public bool Holds(long line) => IsWhole || line < FirstLine + CountLineEnds(Bytes);

    private static int CountLineEnds(ReadOnlySpan<byte> text) =>
        Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'));
}
