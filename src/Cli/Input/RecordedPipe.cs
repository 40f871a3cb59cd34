namespace NumLinAlg;

/// <summary>
/// A pipe that can be read again from its start, as a file is when it turns out complex or sparse. What has passed is
/// kept in memory, and beyond a few megabytes in a temporary file that has no name.
/// </summary>
internal sealed class RecordedPipe(Stream pipe, bool ownsPipe) : ForwardStream
{
    private const int MostInMemory = 16 << 20;

    /// <summary>Null once there was no room to keep it.</summary>
    private Stream? _record = new MemoryStream();
    private bool _ended;

    /// <summary>A link such as /dev/stdin has a length of its own, so it is followed first.</summary>
    public static bool IsNeededFor(string path) => path == "-" || (File.Exists(path) &&
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is not FileInfo { Exists: true, Length: > 0 });

    public RecordedPipe Rewind()
    {
        if (_record is null) throw new IOException("It must be read twice, and no temporary file could keep it.");
        _record.Position = 0;
        return this;
    }

    public override int Read(Span<byte> buffer)
    {
        if (_record?.Read(buffer) is > 0 and int replayed) return replayed;

        // A terminal would wait for a second end of input.
        int count = _ended ? 0 : pipe.Read(buffer);
        _ended = count == 0;
        Record(buffer[..count]);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) _record?.Dispose();
        if (disposing && ownsPipe) pipe.Dispose();
        base.Dispose(disposing);
    }

    private static FileStream OpenTemporary()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    private void Record(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (_record is MemoryStream { Length: > MostInMemory } memory)
            {
                _record = OpenTemporary();
                memory.WriteTo(_record);
            }

            _record?.Write(bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Most input is read only once, and does not need the record.
            _record?.Dispose();
            _record = null;
        }
    }
}
