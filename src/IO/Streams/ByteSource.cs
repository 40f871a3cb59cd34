using System.Buffers;

namespace NumLinAlg;

/// <summary>A buffered input that can be looked into. It keeps the byte limit, reports progress and cancels.</summary>
internal sealed class ByteSource : ForwardStream
{
    private const int BlockSize = 1 << 17;

    private readonly Stream? _stream;
    private readonly long _maxBytes;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _token;
    private byte[] _buffer;
    private int _start, _end;
    private long _fetched;

    /// <summary>Reads a stream, and leaves it open.</summary>
    public ByteSource(Stream stream, long maxBytes, IProgress<double>? progress, CancellationToken token)
    {
        (_stream, _maxBytes, _progress, _token) = (stream, maxBytes, progress, token);
        _buffer = ArrayPool<byte>.Shared.Rent(BlockSize);

        // Devices and the files of /proc seek, but give their length as zero.
        if (stream.CanSeek && stream.Length > stream.Position) Expected = stream.Length - stream.Position;
    }

    /// <summary>Reads a copy of some bytes.</summary>
    public ByteSource(ReadOnlySpan<byte> bytes)
    {
        _buffer = ArrayPool<byte>.Shared.Rent(bytes.Length);
        bytes.CopyTo(_buffer);
        _fetched = _end = bytes.Length;
        IsDrained = true;
    }

    /// <summary>Whether everything that is left is in the buffer.</summary>
    public bool IsDrained { get; private set; }

    public long Consumed => _fetched - (_end - _start);

    /// <summary>The bytes left, where that is known.</summary>
    public long? Remaining => IsDrained ? _end - _start : Expected - Consumed;

    /// <summary>The length of the whole input, where that is known.</summary>
    public long? Expected { get; init; }

    public bool OwnsStream { get; init; }

    /// <summary>A source over a decoder of this one, under the same token and limit.</summary>
    public ByteSource Through(Stream decoder) => new(decoder, _maxBytes, null, _token) { OwnsStream = true };

    /// <summary>The unread bytes: at least so many, unless the input ends first. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Peek(int least)
    {
        if (_end - _start < least && !IsDrained) Fill(least);
        return new ReadOnlySpan<byte>(_buffer, _start, _end - _start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int count) => _start += count;

    /// <summary>Passes so many bytes, or all that are left, and returns how many that was.</summary>
    public long Skip(long count)
    {
        long left = count;
        while (left > 0 && Peek(1).Length is > 0 and var buffered)
        {
            int step = (int)Math.Min(left, buffered);
            Advance(step);
            left -= step;
        }

        return count - left;
    }

    public override int Read(Span<byte> buffer)
    {
        var unread = Peek(1);
        int count = Math.Min(unread.Length, buffer.Length);
        unread[..count].CopyTo(buffer);
        Advance(count);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = [];
            if (OwnsStream) _stream?.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Fill(int least)
    {
        byte[] old = _buffer;
        if (least > old.Length / 2) _buffer = ArrayPool<byte>.Shared.Rent(2 * least);
        old.AsSpan(_start.._end).CopyTo(_buffer);
        if (old != _buffer) ArrayPool<byte>.Shared.Return(old);
        (_start, _end) = (0, _end - _start);
        while (_end < _buffer.Length && !IsDrained)
        {
            _token.ThrowIfCancellationRequested();
            int count = Fetch(_buffer.AsSpan(_end));
            IsDrained = count == 0;
            _end += count;
            _fetched += count;
        }

        if (Math.Max(_fetched, Expected ?? 0) > _maxBytes) throw MatrixReadOptions.TooManyBytes(_maxBytes);
        if (Expected is > 0 and var length) _progress?.Report(Math.Min(1, (double)_fetched / length));
    }

    private int Fetch(Span<byte> buffer)
    {
        try
        {
            return _stream!.Read(buffer);
        }
        catch (DecoderFallbackException error)
        {
            throw new MatrixFormatException(
                null, "the text is not in the encoding given", nameof(MatrixReadOptions.Encoding), error);
        }
    }
}
