namespace NumLinAlg;

/// <summary>
/// Takes off the layers that a file's first bytes announce. A source that has none is returned as it is.
/// </summary>
internal static class Decoding
{
    private const int HeadLength = 512;

    public static ByteSource Decompress(ByteSource source) =>
        source.Peek(2) is [0x1F, 0x8B, ..] ? source.Through(new WholeGzipStream(source)) : source;

    /// <summary>Text whose ASCII characters are single bytes: UTF-8, or a code page that was not named.</summary>
    public static ByteSource ToText(ByteSource source, Encoding? given)
    {
        var head = source.Peek(HeadLength);
        head = head[..Math.Min(head.Length, HeadLength)];
        if (ForeignFormat(head) is { } foreign)
            throw new MatrixFormatException(null, $"this is {foreign}");

        var (encoding, markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (given ?? UnmarkedUtf16(head), 0),
        };
        if (encoding is null && head.Contains((byte)0))
            throw new MatrixFormatException(null, "this is binary data, and in none of the formats that can be read");

        source.Advance(markLength);
        return encoding is null
            ? source
            : source.Through(Encoding.CreateTranscodingStream(source, encoding, Encoding.UTF8, leaveOpen: true));
    }

    /// <summary>A table is nearly all ASCII, so in UTF-16 nearly every second byte is zero.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int little = 0, big = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i] >= '\t' && head[i + 1] == 0) little++;
            if (head[i] == 0 && head[i + 1] >= '\t') big++;
        }

        return 3 * little > head.Length ? Encoding.Unicode : 3 * big > head.Length ? Encoding.BigEndianUnicode : null;
    }

    private static string? ForeignFormat(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive such as .xlsx or .npz, not text",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an .xls or a password-protected workbook; save it as plain .xlsx or CSV",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file; save the matrix as CSV or .npy",
        [0x1F, 0x8B, ..] => "compressed twice; unpack it first",
        [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, ..] =>
            "compressed by something other than gzip; unpack it first",
        _ when head.Length > 262 && head[257..].StartsWith("ustar"u8) => "a tar archive; unpack it first",
        _ => null,
    };
}
