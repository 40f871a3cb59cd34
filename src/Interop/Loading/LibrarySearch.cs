using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// One search for a library: the first candidate that is accepted, and why each one before it was not. Files are found
/// here rather than by the system's loader, so that each can be inspected first. The working directory is never tried.
/// </summary>
internal sealed class LibrarySearch
{
    private readonly List<string> _failures = [];

    private LibrarySearch()
    {
    }

    public LapackLibrary? Library { get; private set; }

    /// <summary>A line for each place tried without success.</summary>
    public IReadOnlyList<string> Failures => _failures;

    /// <summary>Tries the application's folders for each vendor in turn, and then the system's.</summary>
    public static LibrarySearch For(params Vendor[] vendors)
    {
        var search = new LibrarySearch();
        if (!Platform.CanLoadLibraries)
        {
            search._failures.Add(Platform.Requirement);
            return search;
        }

        foreach (var vendor in vendors) search.TryFolders(ApplicationFolders(), vendor);
        foreach (var vendor in vendors) search.TryFolders(SystemFolders(), vendor);
        return search;
    }

    /// <summary>Tries one file, which may be any LAPACK, or one folder, for OpenBLAS and MKL.</summary>
    public static LibrarySearch At(string path)
    {
        var search = new LibrarySearch();
        path = Path.GetFullPath(path);
        if (File.Exists(path) || LibraryLoader.IsAccelerate(path))
        {
            search.TryFile(path, expected: null);
        }
        else if (Directory.Exists(path))
        {
            foreach (var vendor in (Vendor[])[Vendor.OpenBlas, Vendor.Mkl]) search.TryFolders([path], vendor);
        }
        else
        {
            search._failures.Add($"{path}: not found");
        }

        return search;
    }

    private void TryFolders(IEnumerable<string?> places, Vendor vendor)
    {
        if (Library is not null) return;
        string[] folders =
        [
            .. places.OfType<string>().Where(Path.IsPathFullyQualified)
                .Select(Path.TrimEndingDirectorySeparator).Distinct(),
        ];
        string[] names = Names(vendor);
        var files = folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .Where(File.Exists).ToList();
        if (files.Count == 0) _failures.Add($"{string.Join(" or ", names)}: not found in {string.Join(", ", folders)}");
        for (int i = 0; i < files.Count && Library is null; i++) TryFile(files[i], vendor);
    }

    private void TryFile(string path, Vendor? expected)
    {
        try
        {
            var library = LibraryLoader.Load(path);
            if (expected is null || library.Identity.Vendor == expected) Library = library;
            else _failures.Add(
                $"{path}: refused: it is {library.Identity.Version}, which only an explicit path may load");
        }
        catch (Exception problem) when (
            problem is BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            _failures.Add($"{path}: refused: {problem.Message}");
        }
    }

    // liblapack is left out: under that name a system usually has the reference build, slower than the managed kernels.
    private static string[] Names(Vendor vendor) =>
        vendor == Vendor.Mkl ? Versions("mkl_rt", 3, 2, 1)
        : OperatingSystem.IsWindows() ? ["numlinalg_openblas.dll", "libopenblas.dll", "openblas.dll"]
        : [.. Versions("numlinalg_openblas"), Platform.LibraryFile("openblasp", 0), .. Versions("openblas", 0, 3)];

    private static string[] Versions(string name, params int[] numbers) =>
        [.. numbers.Select(number => Platform.LibraryFile(name, number)), Platform.LibraryFile(name)];

    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "An empty location is skipped.")]
    private static IEnumerable<string?> ApplicationFolders()
    {
        // The assembly's own folder differs from the application's in a plug-in.
        string?[] homes = [AppContext.BaseDirectory, Path.GetDirectoryName(typeof(LibrarySearch).Assembly.Location)];
        foreach (string? home in homes.Where(home => !string.IsNullOrEmpty(home)))
        {
            yield return home;
            yield return Path.Combine(home!, "runtimes", Platform.RuntimeIdentifier, "native");
        }

        // The host lists the native folders of packages here, and the folder into which a single file unpacks.
        foreach (string folder in Split(AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string))
            yield return folder;
    }

    private static string[] SystemFolders()
    {
        string[] mkl = Environment.GetEnvironmentVariable("MKLROOT") is { Length: > 0 } root
            ? [Path.Combine(root, OperatingSystem.IsWindows() ? "bin" : "lib"), Path.Combine(root, "lib", "intel64")]
            : [];
        if (OperatingSystem.IsWindows()) return [.. mkl, .. Listed("PATH")];
        if (OperatingSystem.IsMacOS())
        {
            string[] homebrew = ["/opt/homebrew/opt/openblas/lib", "/usr/local/opt/openblas/lib"];
            return [.. mkl, .. Listed("DYLD_LIBRARY_PATH"), .. homebrew, "/usr/local/lib"];
        }

        string machine = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "aarch64" : "x86_64";
        string[] usual = ["/usr/local/lib", $"/usr/lib/{machine}-linux-gnu", "/usr/lib64", "/usr/lib"];
        return [.. mkl, .. Listed("LD_LIBRARY_PATH"), .. usual];
    }

    private static string[] Listed(string variable) => Split(Environment.GetEnvironmentVariable(variable));

    private static string[] Split(string? folders) => folders?.Split(Path.PathSeparator) ?? [];
}
