namespace NumLinAlg;

/// <summary>Writes a file beside its destination and renames it into place, so a failure loses nothing.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write, CancellationToken token = default)
    {
        path = Path.GetFullPath(path);
        if (Directory.Exists(path)) throw new IOException($"'{path}' is a folder, not a file.");
        bool exists = File.Exists(path);
        if (exists && TryWriteInPlace(path, write)) return;
        if (exists) path = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

        string folder = Path.GetDirectoryName(path)!;
        if (!Directory.Exists(folder)) throw new DirectoryNotFoundException($"The folder '{folder}' does not exist.");
        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        try
        {
            // A process that is told to stop may be gone before the write gets to notice.
            using var cleanUp = token.Register(() => File.Delete(temporary));
            using (stream)
            {
                if (exists && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            token.ThrowIfCancellationRequested();
            File.Move(temporary, path, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>
    /// A pipe or a device must be written, never replaced. They cannot be told from an empty file, but that has nothing
    /// to lose. Opening the destination also honours its being read-only, which a rename would not.
    /// </summary>
    private static bool TryWriteInPlace(string path, Action<Stream> write)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (stream.CanSeek && stream.Length > 0) return false;
        try
        {
            write(stream);
            return true;
        }
        catch
        {
            if (stream.CanSeek && stream.Length > 0) stream.SetLength(0);
            throw;
        }
    }
}
