// The packs for linux-arm64 and win-x64, run under qemu and wine.

#nullable enable

// The tests nearest to the kernels, the native bindings and the system. With --whole it is all but the slow ones.
string[] EmulatedTests => HasArgument("whole")
    ? ["-trait-", "Speed=Slow"]
    :
    [
        .. new[]
        {
            "KernelTests.Products_of_every_form", "BasicFactorizationTests.Lu_", "BasicFactorizationTests.Cholesky_",
            "BasicFactorizationTests.Qr_solves", "BasicFactorizationTests.Bad_input", "NativeHazardTests.",
            "NativeRoutineTests.", "ConcurrencyTests.A_large_factorization", "SelectionTests.Scopes_",
        }.SelectMany(prefix => new[] { "-method", $"NumLinAlg.Tests.{prefix}*" }),
    ];

TimeSpan EmulatedLimit => TimeSpan.FromMinutes(HasArgument("whole") ? 120 : 10);

Task("arm64")
    .Description("Runs the linux-arm64 pack and a cross-section of the suite under qemu; --whole runs it all.")
    .WithCriteria(IsReferenceMachine)
    .IsDependentOn("pack")
    .Does(() =>
    {
        const string Rid = "linux-arm64";
        Install("qemu-user-static", "libc6-arm64-cross", "libstdc++6-arm64-cross", "libgcc-s1-arm64-cross");
        Check("arm64: the packages", () => ExpectPackedOpenBlas(
            Rid, Qemu(PublishProbe("arm64", EveryPack, SelfContained(Rid)), "NumLinAlg.Probe", "openblas").Run()));
        Suite("arm64: the suite", () =>
        {
            // xunit names its tests by a hash, for which .NET needs OpenSSL.
            var openSsl = Path.Combine(Unpack(Rid, "libssl3"), "usr/lib/aarch64-linux-gnu");
            return Qemu(PublishSuite(Rid), "NumLinAlg.Tests", EmulatedTests).With(
                (TestBackends, "managed,openblas"), (TinyBlocks, "1"), ("QEMU_SET_ENV", $"LD_LIBRARY_PATH={openSsl}"));
        });
    });

Task("wine")
    .Description("Runs the win-x64 pack and a cross-section of the suite under wine; --whole runs it all.")
    .WithCriteria(IsReferenceMachine && HasMicromamba)
    .IsDependentOn("pack")
    .Does(() =>
    {
        const string Rid = "win-x64";
        Install("wine", "wine64");

        // Under wine 8 the runtime crashes as it frees a dynamic method, which its own reflection makes.
        const string NoEmit = "-p:DynamicCodeSupport=false";
        Shell Probe(string backend) =>
            Wine(PublishProbe("windows", EveryPack, [.. SelfContained(Rid), NoEmit]), "NumLinAlg.Probe.exe", backend);

        Check("win-x64: the packages", () => ExpectPackedOpenBlas(Rid, Probe("openblas").Run()));
        Check("win-x64: a missing DLL is named", () =>
        {
            var folder = EmptyFolder(Outside.Folder("needy"));
            var image = Files.ReadAllBytes(Artifact("native", Rid, "numlinalg_openblas.dll"));
            Rename(image, "ucrtbase.dll", "absent.dll");
            Files.WriteAllBytes(Path.Combine(folder, "openblas.dll"), image);
            ExpectRefusal(Probe($"Z:{folder}"), "needs absent.dll");
        });
        Suite("win-x64: the suite", () =>
            Wine(PublishSuite(Rid, NoEmit), "NumLinAlg.Tests.exe", EmulatedTests)
                .With((TestBackends, "managed,openblas")));

        // Stops this prefix's server before its folder is removed.
        foreach (var option in new[] { "--kill", "--wait" })
            new Shell("wineserver", option).With(("WINEPREFIX", Outside.Folder("wine"))).TryRun();
    });

// The last two settings spare the emulator from translating the same code again.
Shell Qemu(string folder, string program, params string[] arguments) =>
    new Shell("qemu-aarch64-static", [Path.Combine(folder, program), .. arguments]) { Limit = EmulatedLimit }.With(
        ("QEMU_LD_PREFIX", "/usr/aarch64-linux-gnu"), ("QEMU_CPU", "neoverse-n1"),
        ("DOTNET_EnableWriteXorExecute", "0"), ("DOTNET_TieredPGO", "0"));

// Wine's C runtime lacks the complex functions that LAPACK calls, so Microsoft's stands in, as on Windows itself. With
// wine's debugger a crash would wait for a person.
Shell Wine(string folder, string program, params string[] arguments)
{
    Duplicate(Path.Combine(Conda("ucrt"), "ucrtbase.dll"), Path.Combine(folder, "ucrtbase.dll"));
    return new Shell("wine", [Path.Combine(folder, program), .. arguments]) { Limit = EmulatedLimit }.With(
        ("WINEPREFIX", Outside.Folder("wine")), ("WINEDEBUG", "-all"), ("DOTNET_TieredPGO", "0"),
        ("WINEDLLOVERRIDES", "ucrtbase=n,b;winedbg.exe=d"));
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
