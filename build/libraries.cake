// The native libraries: OpenBLAS for our runtime packs, and three others that only tests and benchmarks load.

#nullable enable

Task("openblas")
    .Description("Makes artifacts/native/<rid> for this machine where that can be done.")
    .Does(() => Optionally("OpenBLAS", () => MakeOpenBlas(HostRid)));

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
    .Does(() => Optionally("MKL", MakeMkl));

Task("libraries")
    .Description("Also fetches reference LAPACK, MKL and a 64-bit-integer OpenBLAS into artifacts/libraries.")
    .IsDependentOn("test-libraries")
    .IsDependentOn("mkl-library");

/// <summary>A user without a library still has the managed backend, but CI must not quietly test less.</summary>
void Optionally(string library, Action make)
{
    try
    {
        make();
    }
    catch (CakeException problem) when (!(HasApt && HasArgument("strict")))
    {
        Say($"Going on without {library}: {problem.Message.Split('\n')[0]}");
    }
}

static string MakeOpenBlas(string rid) => MakeOnce(Artifact("native", rid), folder =>
{
    if (!HasApt) throw new CakeException("it comes from Debian's packages, and this machine has no apt-get.");
    Say($"Making the OpenBLAS pack for {rid}.");
    var openBlas = Unpack(rid, "libopenblas0-pthread");
    var fortran = FortranRuntime(rid);
    Bundle(Find(openBlas, "libopenblas.so.0"), folder, "libnumlinalg_openblas.so", "numlinalg", [fortran]);

    var notices = Folders.CreateDirectory(Path.Combine(folder, "notices")).FullName;
    Files.Copy(Find(openBlas, "copyright"), Path.Combine(notices, "OpenBLAS.txt"));
    Files.Copy(Find(fortran, "copyright"), Path.Combine(notices, "GCC-runtime.txt"));
    foreach (var licence in new[] { "GPL-3", "LGPL-2.1" })
        Files.Copy($"/usr/share/common-licenses/{licence}", Path.Combine(notices, $"{licence}.txt"));
    Files.WriteAllLines(Path.Combine(notices, "Sources.txt"),
    [
        "These are the distribution's binaries, with only their library names and search paths changed.",
        "`apt-get source NAME=VERSION` fetches the source of each:",
        .. new[] { openBlas, fortran }.SelectMany(root => Files.ReadLines(Path.Combine(root, "sources"))).Distinct(),
    ]);
});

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

/// <summary>PyTorch's CPU library has a real MKL linked in, and exports its BLAS and most of its LAPACK.</summary>
static void MakeMkl() => MakeOnce(Artifact("libraries", "mkl"), folder =>
{
    Say("Fetching MKL.");
    var packages = Artifact("drafts", "mkl");
    Run("dotnet", "restore", "build/Mkl.proj", "--packages", packages);
    foreach (var name in new[] { "libtorch_cpu.so", "libc10.so", "libgomp*" })
    {
        var file = Find(packages, name);
        Files.Move(file, Path.Combine(folder, Path.GetFileName(file)));
    }

    Folders.Delete(packages, recursive: true);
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
