using System.IO.Compression;

namespace NumLinAlg;

/// <summary>
/// Decompresses gzip data, and refuses it when it was cut short or is followed by anything but zeros.
/// <see cref="GZipStream"/> ends both silently, which would drop the last rows of a table.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly WatchedInput _input;
    private readonly GZipStream _decoder;

    public WholeGzipStream(ByteSource compressed)
    {
        _input = new WatchedInput(compressed);
        _decoder = new GZipStream(_input, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = _decoder.Read(buffer);
            return count > 0 || _input.StoppedInPadding() ? count : throw Damaged(null);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) _decoder.Dispose();
        base.Dispose(disposing);
    }

    private static MatrixFormatException Damaged(Exception? error) =>
        new(null, "the gzip data is cut short or damaged", inner: error);

    /// <summary>
    /// Shows where the decoder stopped, which it does at the first byte after a whole member that starts no other.
    /// Trailing zeros are handed over in reads of their own, and then one byte that is not gzip. So the data is whole
    /// just when the last read was one of those.
    /// </summary>
    private sealed class WatchedInput(ByteSource source) : ForwardStream
    {
        private const byte NotGzip = 0xFF;

        private bool _inPadding, _ended;

        public override int Read(Span<byte> buffer)
        {
            var unread = source.Peek(1);
            if (unread.IsEmpty)
            {
                (_inPadding, _ended) = (!_ended, true);
                buffer[0] = NotGzip;
                return _inPadding ? 1 : 0;
            }

            unread = unread[..Math.Min(unread.Length, buffer.Length)];
            int data = unread.LastIndexOfAnyExcept((byte)0) + 1;
            _inPadding = data == 0;
            return source.Read(buffer[..(_inPadding ? unread.Length : data)]);
        }

        public bool StoppedInPadding()
        {
            for (var rest = source.Peek(1); _inPadding && !rest.IsEmpty; rest = source.Peek(1))
            {
                _inPadding = !rest.ContainsAnyExcept((byte)0);
                source.Advance(rest.Length);
            }

            return _inPadding;
        }
    }
}
