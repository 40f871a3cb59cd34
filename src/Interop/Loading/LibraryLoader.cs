using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Loads one file, after the checks that keep a bad one from ending the process. Nothing is ever unloaded.
/// </summary>
internal static class LibraryLoader
{
    // A library reached by two paths has one pool of threads and buffers, and so must have one gate.
    private static readonly Dictionary<nint, LapackLibrary> s_loaded = [];

    /// <summary>Whether a path names Apple's Accelerate, which lives in the system's cache and is no file.</summary>
    public static bool IsAccelerate(string path) =>
        OperatingSystem.IsMacOS()
        && path.StartsWith("/System/Library/Frameworks/Accelerate.framework/", StringComparison.Ordinal);

    /// <exception cref="BadImageFormatException">The library must not be used; the message says why.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LapackLibrary Load(string path)
    {
        if (!Platform.CanLoadLibraries) throw new BadImageFormatException(Platform.Requirement);

        var needs = LibraryImage.Inspect(path);
        string file = MklParts.IsEntry(path) ? MklParts.Require(path) : path;
        lock (s_loaded)
        {
            nint handle = StartsThreadsAsItLoads(path, needs)
                ? ThreadSupply.LoadWithoutThreads(() => Open(file))
                : Open(file);
            nint Find(string name) => NativeLibrary.TryGetExport(handle, name, out nint address) ? address : 0;
            var symbols = SymbolTable.Of(Find);
            if (IsAccelerate(path) && symbols?.Suffix != SymbolTable.AccelerateSuffix)
                throw new BadImageFormatException("Accelerate has a current LAPACK only from macOS 13.3");

            nint key = symbols?.Routine("dgetrf") ?? handle;
            if (s_loaded.TryGetValue(key, out var known)) return known;
            var library = s_loaded[key] = new LapackLibrary(path, Find);

            // In an orderly exit OpenBLAS unmaps its buffers, even from under a call on a background thread. A signal
            // that nobody handles raises no event, but nor does it run the library's clean-up.
            AppDomain.CurrentDomain.ProcessExit += (_, _) => library.Gate.Close();
            return library;
        }
    }

    // OpenMP starts its threads on first use, and would take a narrowed set of processors to be all that there are.
    private static bool StartsThreadsAsItLoads(string path, IEnumerable<string> needs) =>
        Path.GetFileName(path).Contains("openblas", StringComparison.OrdinalIgnoreCase)
        && !needs.Any(name => name.Contains("omp", StringComparison.Ordinal));

    private static nint Open(string path)
    {
        try
        {
            return NativeLibrary.Load(path);
        }
        catch (Exception problem) when (problem is DllNotFoundException or BadImageFormatException)
        {
            // The system's own words are on the last line, after general advice.
            string reason = OperatingSystem.IsWindows() && LibraryImage.MissingImports(path) is [_, ..] missing
                ? $"it needs {string.Join(" and ", missing)}, which Windows cannot find"
                : $"the system could not load it: {problem.Message.Trim().Split('\n')[^1]}";
            throw new BadImageFormatException(reason, problem);
        }
    }
}
