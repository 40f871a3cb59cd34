// The native libraries that only tests and benchmarks load.

#nullable enable

Task("test-libraries")
    .IsDependentOn("openblas")
    .WithCriteria(HasApt)
    .Does(() =>
    {
        Optionally("reference LAPACK", MakeReferenceLapack);
        Optionally("64-bit-integer OpenBLAS", MakeOpenBlas64);
    });

Task("mkl-library")
    .WithCriteria(HostRid == "linux-x64")
    .Does(() => Optionally("MKL", () => Conda("mkl")));

Task("libraries")
    .Description("Fetches every library that a test can use: all five packs, MKL and other builds of LAPACK.")
    .IsDependentOn("test-libraries")
    .IsDependentOn("mkl-library")
    .Does(() =>
    {
        MakeOpenBlas(PackRids);
        if (HostRid == "linux-x64") Optionally("OpenBLAS with OpenMP", () => Conda("openblas-openmp"));
    });

/// <summary>A user without a library still has the managed backend, but CI must not quietly test less.</summary>
void Optionally(string library, Action make)
{
    try
    {
        make();
    }
    catch (CakeException problem) when (!HasArgument("strict"))
    {
        Say($"Going on without {library}: {problem.Message.Split('\n')[0]}");
    }
}

static void MakeReferenceLapack() => MakeOnce(Artifact("libraries", "reference"), folder =>
{
    var root = Unpack(HostRid, "liblapack3", "libblas3");
    Bundle(Find(root, "liblapack.so.3"), folder, "liblapack.so.3", "reference", [root, FortranRuntime(HostRid)]);
});

static void MakeOpenBlas64() => MakeOnce(Artifact("libraries", "openblas64"), folder =>
{
    var library = Find(Unpack(HostRid, "libopenblas64-0-pthread"), "libopenblas64.so.0");
    Bundle(library, folder, "libopenblas64.so", "ilp64", [FortranRuntime(HostRid)]);
});

static string FortranRuntime(string rid)
{
    // libgfortran5 keeps its licence notice in the base package of the compiler that built it.
    string[] packages = rid == "linux-x64" ? ["libgfortran5", "libquadmath0"] : ["libgfortran5"];
    var root = Unpack(rid, packages);
    var compiler = new DirectoryInfo(Path.Combine(root, "usr/share/doc/libgfortran5")).LinkTarget!;
    return Unpack(rid, [compiler, .. packages]);
}

/// <summary>
/// Copies a library, and whatever it needs from <paramref name="roots"/>, under names that begin with
/// <paramref name="prefix"/>. The copies find each other through $ORIGIN and so never bind to another BLAS or Fortran
/// runtime in the process.
/// </summary>
static void Bundle(string library, string folder, string fileName, string prefix, string[] roots)
{
    var copy = Path.Combine(folder, fileName);
    if (Files.Exists(copy)) return;
    Duplicate(library, copy);

    // One change a call: patchelf 0.14 can corrupt a file when given several.
    var patchelf = Path.Combine(Unpack(HostRid, "patchelf"), "usr/bin/patchelf");
    Run(patchelf, "--set-soname", PrivateName(library), copy);
    Run(patchelf, "--set-rpath", "$ORIGIN", copy);
    foreach (var needed in Run(patchelf, "--print-needed", copy).Split('\n', StringSplitOptions.RemoveEmptyEntries))
    {
        var source = roots.SelectMany(root => FindAll(root, needed)).FirstOrDefault();
        if (source is null) continue;
        Bundle(source, folder, PrivateName(needed), prefix, roots);
        Run(patchelf, "--replace-needed", needed, PrivateName(needed), copy);
    }

    string PrivateName(string path) => $"lib{prefix}_{Path.GetFileName(path).Split('.')[0]["lib".Length..]}.so";
}
