using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Finds the C library's functions in the running program, whichever C library that is.</summary>
internal static class Posix
{
    /// <summary>The function's address, or 0 if it is missing or the system is not Linux.</summary>
    public static nint Find(string name) =>
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint at)
            ? at
            : 0;
}
