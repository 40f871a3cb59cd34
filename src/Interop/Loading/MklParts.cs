using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>
/// MKL's entry library, mkl_rt, loads the rest of MKL on first use and ends the process if any part is missing. So the
/// parts that it will ask for are found and inspected first. Which they are depends on the processor and on the
/// variables MKL_INTERFACE_LAYER and MKL_THREADING_LAYER.
/// </summary>
internal sealed class MklParts
{
    private readonly string _folder;
    private readonly int? _version;

    private MklParts(string entry)
    {
        _folder = Path.GetDirectoryName(entry)!;

        // MKL.NET's packages drop the number from the entry library alone.
        var cores = Directory.EnumerateFiles(_folder, "*mkl_core*");
        _version = VersionOf(entry) ?? VersionOf(Target(entry)) ?? cores.Max(VersionOf);
    }

    /// <summary>Whether a file is named as the entry library is.</summary>
    public static bool IsEntry(string path) =>
        Path.GetFileName(path).Contains("mkl_rt", StringComparison.OrdinalIgnoreCase);

    /// <summary>Checks that MKL is whole, and returns the path by which to load its entry library.</summary>
    /// <exception cref="BadImageFormatException">A part is missing or damaged; the message names it.</exception>
    public static string Require(string entry)
    {
        // MKL looks beside the path by which it was loaded, so a lone link must give way to its target.
        if (!Directory.EnumerateFiles(Path.GetDirectoryName(entry)!, "*mkl_core*").Any()) entry = Target(entry);
        var parts = new MklParts(entry);
        parts.RequirePart("mkl_core", "core library (on Linux MKL.NET ships it in a second package)");
        parts.RequireInterface();
        parts.RequireThreading();
        parts.RequireKernels("mkl_");
        parts.RequireKernels("mkl_vml_");
        return entry;
    }

    // On Windows the interface is inside the entry library.
    private void RequireInterface()
    {
        if (OperatingSystem.IsWindows()) return;
        string layer = Setting("MKL_INTERFACE_LAYER");
        string compiler = layer.Contains("GNU", StringComparison.Ordinal) ? "gf" : "intel";
        string integers = layer.Contains("ILP64", StringComparison.Ordinal) ? "ilp64" : "lp64";
        RequirePart($"mkl_{compiler}_{integers}", "interface layer");
    }

    private void RequireThreading()
    {
        bool windows = OperatingSystem.IsWindows();
        (string Layer, string[] Runtimes) needs = Setting("MKL_THREADING_LAYER") switch
        {
            "SEQUENTIAL" => ("mkl_sequential", []),
            "GNU" when OperatingSystem.IsLinux() => ("mkl_gnu_thread", ["libgomp.so.1", "libgomp.so"]),
            "TBB" => ("mkl_tbb_thread", [windows ? "tbb12.dll" : Platform.LibraryFile("tbb", 12)]),
            _ => ("mkl_intel_thread", [windows ? "libiomp5md.dll" : Platform.LibraryFile("iomp5")]),
        };
        RequirePart(needs.Layer, "threading layer");
        if (needs.Runtimes.Length == 0 || needs.Runtimes.Any(TryLoadRuntime)) return;
        throw new BadImageFormatException(
            $"MKL's threads need {needs.Runtimes[0]}, which cannot be loaded from beside it or from the system; " +
            "MKL_THREADING_LAYER=SEQUENTIAL runs MKL without threads");
    }

    // Once it is in the process, MKL finds it by name wherever it came from.
    private bool TryLoadRuntime(string name)
    {
        string beside = Path.Combine(_folder, name);
        if (!File.Exists(beside)) return NativeLibrary.TryLoad(name, out _);
        LibraryImage.InspectPart(beside);
        return NativeLibrary.TryLoad(beside, out _);
    }

    // MKL takes the kernels made for an Intel processor where it finds them, and otherwise the default ones.
    private void RequireKernels(string prefix)
    {
        string tuned = prefix + (Avx512F.IsSupported ? "avx512" : Avx2.IsSupported ? "avx2" : "mc3");
        bool hasTuned = Processor.IsIntel && File.Exists(PathOf(tuned));
        RequirePart(hasTuned ? tuned : prefix + "def", "library of CPU kernels");
    }

    private void RequirePart(string name, string role)
    {
        string path = PathOf(name);
        if (!File.Exists(path))
            throw new BadImageFormatException($"{Path.GetFileName(path)}, MKL's {role}, is not beside it");
        LibraryImage.InspectPart(path);
    }

    private string PathOf(string name) => Path.Combine(_folder, Platform.LibraryFile(name, _version));

    private static string Target(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

    private static string Setting(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.ToUpperInvariant() ?? "";

    // As in libmkl_rt.so.3, mkl_rt.3.dll and libmkl_rt.2.dylib.
    private static int? VersionOf(string path) =>
        Path.GetFileName(path).Split('.').Where(part => part.Length == 1 && char.IsAsciiDigit(part[0]))
            .Select(part => (int?)(part[0] - '0')).FirstOrDefault();
}
