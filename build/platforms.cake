// Other processors, systems and native libraries. docs/platforms.md says what each target shows.

#nullable enable

using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

// The targets for which there are emulators and libraries: Debian and its kin on x64.
static bool IsReferenceMachine => HasApt && HostRid == "linux-x64";

Task("platforms")
    .Description("Runs outside, publishing, refusals, vector-widths, mkl, arm64 and wine, where they can run.")
    .IsDependentOn("outside")
    .IsDependentOn("refusals")
    .IsDependentOn("publishing")
    .IsDependentOn("vector-widths")
    .IsDependentOn("mkl")
    .IsDependentOn("arm64")
    .IsDependentOn("wine");

Task("vector-widths")
    .Description("Runs the managed suite with tiny blocks on every vector width but this machine's own.")
    .IsDependentOn("openblas")
    .Does(() =>
    {
        if (Vector512.IsHardwareAccelerated) Width("256-bit vectors", "DOTNET_EnableAVX512", "0");
        else if (Avx2.IsSupported) Width("512-bit vectors, in software", "NUMLINALG_TEST_EMULATE_512", "1");
        if (Vector256.IsHardwareAccelerated) Width("128-bit vectors", "DOTNET_EnableAVX2", "0");
        Width("no vectors", "DOTNET_EnableHWIntrinsic", "0");

        static void Width(string name, string variable, string value) =>
            Suite(name, () => Variant("managed", (TinyBlocks, "1"), (variable, value)));
    });

Task("mkl")
    .Description("Runs the suite on MKL, and loads MKL from a folder laid out as MKL.NET's packages lay it out.")
    .WithCriteria(IsReferenceMachine && HasMicromamba)
    .IsDependentOn("libraries")
    .IsDependentOn("pack")
    .Does(() =>
    {
        // Otherwise MKL's last bits depend on the alignment of its arrays, and so differ from one call to the next.
        Suite("the suite on MKL", () => Variant("mkl", ("MKL_CBWR", "AUTO")));
        Check("MKL in MKL.NET's layout", () =>
        {
            var folder = LinkMkl(Path.Combine(PublishProbe("plain", null), "runtimes/linux-x64/native"));
            Files.Move(Path.Combine(folder, "libmkl_rt.so.3"), Path.Combine(folder, "libmkl_rt.so"));
            var (status, output) = Probe("plain", null, "mkl").TryRun();
            Folders.Delete(folder, recursive: true);
            Expect(status == 0, output);
            ExpectText(output, "Math Kernel Library");
        });
        Check("a sequential MKL says that it has one thread", () => ExpectText(
            Probe("plain", null, "auto").With(
                ("NUMLINALG_BACKEND", Path.Combine(Conda("mkl"), "lib")), ("MKL_THREADING_LAYER", "SEQUENTIAL")).Run(),
            @"Native threads: +1\b"));
    });

/// <summary>Fills a folder with links to MKL's files, but for those that match <paramref name="without"/>.</summary>
static string LinkMkl(string folder, string without = "^$")
{
    EmptyFolder(folder);
    foreach (var file in Folders.GetFiles(Path.Combine(Conda("mkl"), "lib")))
    {
        var name = Path.GetFileName(file);
        if (Regex.IsMatch(name, @"^libmkl_.*\.3$|^libiomp5") && !Regex.IsMatch(name, without))
            Files.CreateSymbolicLink(Path.Combine(folder, name), file);
    }

    return folder;
}
