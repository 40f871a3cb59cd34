using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>The facts about this system that decide which native libraries suit it.</summary>
internal static class Platform
{
    /// <summary>The reason to give where <see cref="CanLoadLibraries"/> is false.</summary>
    public const string Requirement = "native libraries need a 64-bit process on Linux, Windows or macOS";

    /// <summary>
    /// The runtime identifier decides first, since a compatibility layer can make musl look like glibc.
    /// </summary>
    public static bool IsMusl { get; } =
        OperatingSystem.IsLinux()
        && (RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
            || RuntimeInformation.RuntimeIdentifier.StartsWith("alpine", StringComparison.Ordinal)
            || !NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "gnu_get_libc_version", out _));

    /// <summary>The identifier that names a runtime pack, such as linux-x64; never that of one distribution.</summary>
    public static string RuntimeIdentifier { get; } =
        OperatingSystem.IsWindows() ? $"win-{Architecture}"
        : OperatingSystem.IsMacOS() ? $"osx-{Architecture}"
        : OperatingSystem.IsLinux() ? $"linux-{(IsMusl ? "musl-" : "")}{Architecture}"
        : OperatingSystem.IsBrowser() ? "browser-wasm"
        : RuntimeInformation.RuntimeIdentifier;

    public static bool CanLoadLibraries =>
        Environment.Is64BitProcess
        && (OperatingSystem.IsLinux() || OperatingSystem.IsWindows() || OperatingSystem.IsMacOS());

    private static string Architecture => RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    /// <summary>The file name of a library, such as libmkl_rt.so.2 for ("mkl_rt", 2).</summary>
    public static string LibraryFile(string name, int? version = null)
    {
        string number = version is null ? "" : $".{version}";
        return OperatingSystem.IsWindows() ? $"{name}{number}.dll"
            : OperatingSystem.IsMacOS() ? $"lib{name}{number}.dylib"
            : $"lib{name}.so{number}";
    }
}
