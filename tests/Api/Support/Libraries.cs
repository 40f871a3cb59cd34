using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

/// <summary>The native libraries that tests of the loader need. A test is skipped where one cannot be had.</summary>
internal static class Libraries
{
    public static string Reference => Present(TestBackends.ReferencePath);

    public static string OpenBlas => Present(Path.Combine(AppContext.BaseDirectory, "libnumlinalg_openblas.so"));

    /// <summary>Reference LAPACK with some of its exports replaced; an address of 0 removes one.</summary>
    public static LapackLibrary Altered(params (string Name, nint Address)[] changes)
    {
        var replaced = changes.ToDictionary();
        return new LapackLibrary(
            "altered", name => replaced.TryGetValue(name, out nint address) ? address : Export(name));
    }

    public static nint Export(string name) =>
        NativeLibrary.TryGetExport(NativeLibrary.Load(Reference), name, out nint address) ? address : 0;

    public static string Present(string path)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists(path), $"{path} is missing.");

        // The test libraries are made for the build machine, which under emulation is not this one.
        using var file = File.OpenRead(path);
        file.Position = 18;
        int machine = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 183 : 62;
        Assert.SkipUnless(file.ReadByte() == machine, $"{path} is for another architecture.");
        return path;
    }
}
