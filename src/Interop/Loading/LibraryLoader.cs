using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Loads one file, after the checks that keep a bad one from ending the process. Nothing is ever unloaded.
/// </summary>
internal static class LibraryLoader
{
    // A library reached by two paths has one pool of threads and buffers, and so must have one gate.
    private static readonly Dictionary<nint, LapackLibrary> s_loaded = [];

    /// <exception cref="BadImageFormatException">The library must not be used; the message says why.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LapackLibrary Load(string path)
    {
        if (!Platform.CanLoadLibraries)
            throw new BadImageFormatException("native libraries need a 64-bit process on Linux, Windows or macOS");

        // The loaders of Windows and macOS make these checks themselves.
        if (OperatingSystem.IsLinux()) ElfFile.Inspect(path, RuntimeInformation.ProcessArchitecture, Platform.IsMusl);
        RequireMklCore(path);
        lock (s_loaded)
        {
            nint handle = Open(path);
            nint Find(string name) => NativeLibrary.TryGetExport(handle, name, out nint address) ? address : 0;
            nint key = Find("dgetrf_") is not 0 and var routine ? routine : handle;
            if (s_loaded.TryGetValue(key, out var known)) return known;

            var library = s_loaded[key] = new LapackLibrary(path, Find);

            // As the process ends, OpenBLAS unmaps its buffers, even from under a call on a background thread.
            AppDomain.CurrentDomain.ProcessExit += (_, _) => library.Gate.Close();
            return library;
        }
    }

    private static nint Open(string path)
    {
        try
        {
            return NativeLibrary.Load(path);
        }
        catch (Exception problem) when (problem is DllNotFoundException or BadImageFormatException)
        {
            // The system's own words are on the last line, after general advice.
            string reason = problem.Message.Trim().Split('\n')[^1];
            throw new BadImageFormatException($"the system could not load it: {reason}", problem);
        }
    }

    // MKL's entry library loads the rest on first use, and ends the process if it is not there.
    private static void RequireMklCore(string path)
    {
        if (!Path.GetFileName(path).Contains("mkl_rt", StringComparison.OrdinalIgnoreCase)) return;
        string?[] homes = [path, File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName];
        var folders = homes.Select(Path.GetDirectoryName).OfType<string>();
        if (folders.Any(folder => Directory.EnumerateFiles(folder, "*mkl_core*").Any())) return;
        throw new BadImageFormatException(
            "MKL's core library (mkl_core) is not beside it; on Linux MKL.NET ships that in a second package");
    }
}
