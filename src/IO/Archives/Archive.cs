using System.IO.Compression;
using System.IO.Hashing;

namespace NumLinAlg;

/// <summary>A zip archive whose members are held to the byte limit and to their checksums.</summary>
internal sealed class Archive : IDisposable
{
    private readonly ZipArchive _zip;
    private readonly long _maxBytes;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _token;

    public Archive(Stream seekable, long maxBytes, IProgress<double>? progress, CancellationToken token)
    {
        (Bytes, _maxBytes, _progress, _token) = (seekable, maxBytes, progress, token);
        _zip = Guard(() => new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true));
        Members = Guard(() => _zip.Entries);
    }

    /// <summary>The archive as it is stored.</summary>
    public Stream Bytes { get; }

    public IReadOnlyList<ZipArchiveEntry> Members { get; }

    public static bool IsAt(ByteSource source) => source.Peek(4) is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>An archive lists its members at its end, so one that arrives by a pipe must be kept.</summary>
    public static MemoryStream CopyToMemory(ByteSource source)
    {
        var copy = new MemoryStream();
        for (var bytes = source.Peek(1); !bytes.IsEmpty; bytes = source.Peek(1))
        {
            if (copy.Length + bytes.Length > Array.MaxLength)
                throw new MatrixFormatException(null, "an archive of over 2 GB must be read from a file of its own");
            copy.Write(bytes);
            source.Advance(bytes.Length);
        }

        return copy;
    }

    /// <summary>The member at a path, in any letter case and with either kind of slash.</summary>
    public ZipArchiveEntry? Find(string path) => Members.FirstOrDefault(
        member => member.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    /// <summary>The content of a member. Reading it to the end checks it.</summary>
    public ByteSource Open(ZipArchiveEntry member) => Open(member, _progress);

    /// <summary>Checks all members, for a library that will unpack them with no limit and no checksum.</summary>
    public void RequireSound()
    {
        if (Members.Sum(member => (double)member.Length) > _maxBytes) throw MatrixReadOptions.TooManyBytes(_maxBytes);
        foreach (var member in Members)
        {
            using var content = Open(member, progress: null);
            content.Skip(long.MaxValue);
        }
    }

    public void Dispose() => _zip.Dispose();

    /// <summary>A damaged directory can also make the zip reader seek to where no stream can.</summary>
    private static TResult Guard<TResult>(Func<TResult> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or NotSupportedException
            or IOException or OverflowException)
        {
            throw Damaged(error);
        }
    }

    private static MatrixFormatException Damaged(Exception? error) =>
        new(null, "the zip archive is cut short or damaged", inner: error);

    private ByteSource Open(ZipArchiveEntry member, IProgress<double>? progress)
    {
        if (member.Length < 0) throw Damaged(null);
        var content = new CheckedMember(member, Guard(member.Open));
        return new ByteSource(content, _maxBytes, progress, _token) { Expected = member.Length, OwnsStream = true };
    }

    private sealed class CheckedMember(ZipArchiveEntry member, Stream content) : ForwardStream
    {
        private readonly Crc32 _checksum = new();
        private long _seen;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                int count = content.Read(buffer);
                _checksum.Append(buffer[..count]);
                _seen += count;
                bool sound = count > 0
                    ? _seen <= member.Length
                    : _seen == member.Length && _checksum.GetCurrentHashAsUInt32() == member.Crc32;
                return sound ? count : throw Damaged(null);
            }
            catch (Exception error) when (error is InvalidDataException or ArgumentException)
            {
                throw Damaged(error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing) content.Dispose();
            base.Dispose(disposing);
        }
    }
}
