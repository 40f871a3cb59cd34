namespace NumLinAlg;

/// <summary>A buffered output that formats numbers, reports progress and cancels.</summary>
internal sealed class ByteSink(Stream stream, long entries, IProgress<double>? progress, CancellationToken token)
{
    /// <summary>More than the longest floating-point or built-in number.</summary>
    private const int NumberRoom = 64;

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _used;

    /// <summary>How many entries the writer has dealt with.</summary>
    public long Done { get; set; }

    public void Write(char ascii)
    {
        if (_used == _buffer.Length) Flush();
        _buffer[_used++] = (byte)ascii;
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_used == _buffer.Length) Flush();
            int count = Math.Min(bytes.Length, _buffer.Length - _used);
            bytes[..count].CopyTo(_buffer.AsSpan(_used));
            _used += count;
            bytes = bytes[count..];
        }
    }

    public void WriteComment(char mark, string? comment)
    {
        if (comment is null) return;
        foreach (var line in comment.AsSpan().EnumerateLines())
            Write($"{mark} {line}".TrimEnd().Replace('\0', ' ') + "\n");
    }

    /// <summary>Writes the shortest text that reads back as this real number.</summary>
    /// <returns>The text of a finite floating-point number, which may still be changed; otherwise nothing.</returns>
    public Span<byte> WriteNumber<T>(T x) where T : INumberBase<T>
    {
        if (!T.IsFinite(x))
        {
            Write(T.IsNaN(x) ? "NaN"u8 : T.IsNegative(x) ? "-Inf"u8 : "Inf"u8);
            return [];
        }

        if (typeof(T) == typeof(BigInteger) || typeof(T) == typeof(Rational))
        {
            Write(x.ToString(null, CultureInfo.InvariantCulture));
            return [];
        }

        if (_buffer.Length - _used < NumberRoom) Flush();
        x.TryFormat(_buffer.AsSpan(_used), out int length, default, CultureInfo.InvariantCulture);
        _used += length;
        return _buffer.AsSpan(_used - length, length);
    }

    public void Flush()
    {
        token.ThrowIfCancellationRequested();
        stream.Write(_buffer, 0, _used);
        _used = 0;
        if (entries > 0) progress?.Report((double)Done / entries);
    }
}
