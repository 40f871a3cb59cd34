// Libraries that would end the process if they were simply loaded. Each is offered to a program of its own.

#nullable enable

Task("refusals")
    .Description("Offers libraries that must be refused with a reason, in a process that must live.")
    .WithCriteria(IsReferenceMachine)
    .IsDependentOn("libraries")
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
            ("no LAPACK in it", Artifact("libraries", "reference", "libreference_blas.so"), "has no LAPACK"),
        ];
        foreach (var (name, library, reason) in offers)
            Check($"refused: {name}", () => ExpectRefusal(Probe("plain", null, library), reason));

        Check("refused: the glibc pack where the runtime identifier is musl's", () =>
        {
            var pack = Path.Combine(PublishProbe("native", EveryPack), "runtimes/linux-x64/native", OpenBlas);
            ExpectRefusal(Probe("native", EveryPack, pack).With(("DOTNET_RUNTIME_ID", "linux-musl-x64")), "uses musl");
        });
        if (HasMicromamba) OfferBrokenMkl();
    });

static void OfferBrokenMkl()
{
    (string Without, string Reason)[] gaps =
    [
        ("mkl_core", "libmkl_core.so.3"), ("mkl_intel_lp64", "libmkl_intel_lp64.so.3"),
        ("mkl_intel_thread", "libmkl_intel_thread.so.3"), ("iomp5", "libiomp5.so"),
        ("mkl_(def|avx|mc3)", "libmkl_def.so.3"), ("mkl_vml", "libmkl_vml_def.so.3"),
    ];
    foreach (var (without, reason) in gaps)
    {
        Check($"refused: MKL without {reason}", () =>
        {
            // MKL is then the only library that Auto can find, and the probe's report makes it look.
            var root = Outside.Folder("broken-mkl");
            var folder = LinkMkl(Path.Combine(root, "lib"), without);

            // A lone link would be followed to the whole MKL.
            var entry = Path.Combine(folder, "libmkl_rt.so.3");
            Files.Delete(entry);
            Files.Copy(Path.Combine(Conda("mkl"), "lib", "libmkl_rt.so.3"), entry);
            ExpectRefusal(Probe("plain", null, "auto", folder).With(("MKLROOT", root)), reason, IsAbsent(reason));
        });
    }

    Shell Whole(string variable, string value) =>
        Probe("plain", null, LinkMkl(Outside.Folder("whole-mkl"))).With((variable, value));
    Check("refused: MKL told to use TBB, without TBB", () =>
        ExpectRefusal(Whole("MKL_THREADING_LAYER", "TBB"), "libtbb.so.12", IsAbsent("libtbb.so.12")));
    Check("refused: MKL told to use 64-bit integers", () =>
        ExpectRefusal(Whole("MKL_INTERFACE_LAYER", "ILP64"), "unset MKL_INTERFACE_LAYER"));

    // Where the system has the missing library, MKL rightly works.
    static bool IsAbsent(string library) => !Run("/sbin/ldconfig", "--print-cache").Contains($"\t{library} ");
}

static void ExpectRefusal(Shell probe, string reason, bool refused = true)
{
    var (status, output) = probe.TryRun();
    Expect(status == (refused ? 3 : 0), $"The status is {status}.\n{output}");
    if (refused) ExpectText(output, $"(?s)Unavailable: .*refused: [^\n]*{reason}");
}
