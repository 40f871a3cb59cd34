using System.IO.Compression;

namespace NumLinAlg;

/// <summary>
/// Decompresses gzip data and refuses it when it was cut short. <see cref="GZipStream"/> ends such data silently, which
/// would drop the last rows of a table. So a member of our own follows the input: it decodes only after a whole one.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private static readonly byte[] Seal = "\0end of the gzip data\0"u8.ToArray();
    private static readonly byte[] SealMember = Compress(Seal);

    private readonly ByteSource _decoded;

    public WholeGzipStream(ByteSource compressed) => _decoded = compressed.Through(
        new GZipStream(new Joined(compressed, new MemoryStream(SealMember)), CompressionMode.Decompress), Seal.Length);

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var unread = _decoded.Peek(Seal.Length + 1);
            if (_decoded.IsDrained && !unread.EndsWith(Seal)) throw Damaged(null);
            return _decoded.Read(buffer[..Math.Min(buffer.Length, unread.Length - Seal.Length)]);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) _decoded.Dispose();
        base.Dispose(disposing);
    }

    private static MatrixFormatException Damaged(Exception? error) =>
        new(null, "the gzip data is cut short or damaged", inner: error);

    private static byte[] Compress(byte[] bytes)
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest)) gzip.Write(bytes);
        return member.ToArray();
    }

    private sealed class Joined(Stream first, Stream second) : ForwardStream
    {
        public override int Read(Span<byte> buffer) => first.Read(buffer) is > 0 and var n ? n : second.Read(buffer);
    }
}
