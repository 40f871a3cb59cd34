// Other processors, systems and native libraries. docs/platforms.md says what each target shows.

#nullable enable

using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

// The targets for which there are emulators and libraries: Debian and its kin on x64.
static bool IsReferenceMachine => HasApt && HostRid == "linux-x64";

// The tests nearest to the kernels, the native bindings and the system. The whole suite is too slow under emulation.
static string[] CrossSection =>
[
    .. new[]
    {
        "KernelTests.Products_of_every_form", "BasicFactorizationTests.Lu_", "BasicFactorizationTests.Cholesky_",
        "BasicFactorizationTests.Qr_solves", "BasicFactorizationTests.Entries_at_both_ends", "NativeHazardTests.",
        "BasicFactorizationTests.Bad_input", "ConcurrencyTests.A_large_factorization", "SelectionTests.Scopes_",
    }.SelectMany(prefix => new[] { "-method", $"NumLinAlg.Tests.{prefix}*" }),
];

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
    .WithCriteria(IsReferenceMachine)
    .IsDependentOn("libraries")
    .IsDependentOn("pack")
    .Does(() =>
    {
        // Otherwise MKL's last bits depend on the alignment of its arrays, and so differ from one call to the next.
        Suite("the suite on MKL", () => Variant("mkl", ("MKL_CBWR", "AUTO")));

        // Our MKL is one file, which stands in for both the entry library and the core that it would load.
        var mkl = Artifact("libraries", "mkl", "libtorch_cpu.so");
        string Native(string name) => Path.Combine(PublishProbe("mkl", null), "runtimes/linux-x64/native", name);
        Check("MKL.NET's layout without its second package", () =>
        {
            Folders.CreateDirectory(Native(""));
            foreach (var file in FindAll(Path.GetDirectoryName(mkl)!, "*"))
                Files.CreateSymbolicLink(Native(file == mkl ? "libmkl_rt.so" : Path.GetFileName(file)), file);
            ExpectRefusal(Probe("mkl", null, "mkl"), "mkl_core");
        });
        Check("MKL.NET's layout", () =>
        {
            Files.CreateSymbolicLink(Native("libmkl_core.so.2"), mkl);
            ExpectText(Probe("mkl", null, "mkl").Run(), "Math Kernel Library");
        });
    });

Task("refusals")
    .Description("Offers libraries that must be refused with a reason, in a process that must live.")
    .WithCriteria(IsReferenceMachine)
    .IsDependentOn("test-libraries")
    .IsDependentOn("pack")
    .Does(() =>
    {
        const string OpenBlas = "libnumlinalg_openblas.so";
        var truncated = Outside.Folder("truncated.so");
        Files.WriteAllBytes(truncated, Files.ReadAllBytes(Artifact("native", HostRid, OpenBlas))[..1_000_000]);
        (string Name, string Library, string Reason)[] offers =
        [
            ("64-bit integers", Artifact("libraries", "openblas64", "libopenblas64.so"), "64-bit integers"),
            ("a truncated file", truncated, "is truncated"),
            ("another architecture", Artifact("native", "linux-arm64", OpenBlas), "another architecture"),
            ("no LAPACK in it", Artifact("native", HostRid, "libnumlinalg_quadmath.so"), "has no LAPACK"),
        ];
        foreach (var (name, library, reason) in offers)
            Check($"refused: {name}", () => ExpectRefusal(Probe("plain", null, library), reason));

        Check("refused: the glibc pack where the runtime identifier is musl's", () =>
        {
            var pack = Path.Combine(PublishProbe("native", HostRid), "runtimes/linux-x64/native", OpenBlas);
            ExpectRefusal(Probe("native", HostRid, pack).With(("DOTNET_RUNTIME_ID", "linux-musl-x64")), "uses musl");
        });
    });

Task("arm64")
    .Description("Runs the linux-arm64 package and a cross-section of the suite under qemu, native and managed.")
    .WithCriteria(IsReferenceMachine)
    .IsDependentOn("pack")
    .Does(() =>
    {
        const string Rid = "linux-arm64";
        Install("qemu-user-static", "libc6-arm64-cross", "libstdc++6-arm64-cross", "libgcc-s1-arm64-cross");
        Check("arm64: the packages", () =>
            Qemu(PublishProbe("arm64", Rid, SelfContained(Rid)), "NumLinAlg.Probe", "managed", "openblas").Run());
        Suite("arm64: the suite", () =>
        {
            // xunit names its tests by a hash, for which .NET needs OpenSSL.
            var openSsl = Path.Combine(Unpack(Rid, "libssl3"), "usr/lib/aarch64-linux-gnu");
            return Qemu(PublishSuite(Rid), "NumLinAlg.Tests", CrossSection).With(
                (TestBackends, "managed,openblas"), (TinyBlocks, "1"), ("QEMU_SET_ENV", $"LD_LIBRARY_PATH={openSsl}"));
        });

        // Both settings spare the emulator from translating the same code again.
        static Shell Qemu(string folder, string program, params string[] arguments) =>
            new Shell("qemu-aarch64-static", [Path.Combine(folder, program), .. arguments]).With(
                ("QEMU_LD_PREFIX", "/usr/aarch64-linux-gnu"),
                ("DOTNET_EnableWriteXorExecute", "0"), ("DOTNET_TieredPGO", "0"));
    });

Task("wine")
    .Description("Runs the packages and a cross-section of the suite for win-x64 under wine, managed.")
    .WithCriteria(IsReferenceMachine)
    .IsDependentOn("pack")
    .Does(() =>
    {
        const string Rid = "win-x64";
        Install("wine", "wine64");

        // Under wine 8 the runtime crashes as it frees a dynamic method, which its own reflection makes.
        const string NoEmit = "-p:DynamicCodeSupport=false";
        Check("win-x64: the packages", () =>
            Wine(PublishProbe("windows", null, [.. SelfContained(Rid), NoEmit]), "NumLinAlg.Probe.exe", "auto").Run());
        Suite("win-x64: the suite", () =>
            Wine(PublishSuite(Rid, NoEmit), "NumLinAlg.Tests.exe", CrossSection).With((TestBackends, "managed")));

        // Stops this prefix's server before its folder is removed.
        foreach (var option in new[] { "--kill", "--wait" })
            new Shell("wineserver", option).With(("WINEPREFIX", Outside.Folder("wine"))).TryRun();

        // A failing run can hang under wine, and with its debugger a crash would wait for a person.
        static Shell Wine(string folder, string program, params string[] arguments) =>
            new Shell("wine", [Path.Combine(folder, program), .. arguments]) { Limit = TimeSpan.FromMinutes(5) }.With(
                ("WINEPREFIX", Outside.Folder("wine")), ("WINEDEBUG", "-all"), ("WINEDLLOVERRIDES", "winedbg.exe=d"));
    });

static void ExpectRefusal(Shell probe, string reason)
{
    var (status, output) = probe.TryRun();
    Expect(status == 3, $"Expected a refusal, but the status is {status}.\n{output}");
    ExpectText(output, $"(?s)Unavailable: .*refused: [^\n]*{reason}");
}

/// <summary>Publishes within the repository but outside tests/, by which the suite knows that it is emulated.</summary>
static string PublishSuite(string rid, params string[] options)
{
    var folder = EmptyFolder(Artifact("suites", rid));
    Dotnet(
    [
        "publish", SuiteProject, "--output", folder, "-p:RunAnalyzers=false", "-p:InvariantGlobalization=true",
        .. SelfContained(rid), .. options,
    ]);
    return folder;
}
