// The OpenBLAS of the runtime packs: artifacts/native/<rid> holds the libraries, and their licences under notices.

#nullable enable

static string[] PackRids => ["linux-x64", "linux-arm64", "win-x64", "osx-arm64", "osx-x64"];

// Sources.txt begins so in a folder that the build made, and not in one that a maintainer supplied.
const string SourcesHeading = "These are ";

Task("openblas")
    .Description("Makes artifacts/native/<rid> for this machine where that can be done.")
    .Does(() => MakeOpenBlas(HostRid));

/// <summary>Makes each folder from the best source at hand, and says in one line what had to be left out.</summary>
void MakeOpenBlas(params string[] rids)
{
    var troubles = new List<(string Outcome, string Rid, string Reason)>();
    foreach (var rid in rids.Where(rid => !IsSupplied(rid)))
    {
        try
        {
            MakeCondaOpenBlas(rid);
        }
        catch (CakeException problem) when (!(HasArgument("strict") && PackRids.Contains(rid)))
        {
            bool standIn = Folders.Exists(Artifact("native", rid)) || TryMakeDebianOpenBlas(rid);
            var outcome = standIn ? "with an older OpenBLAS" : "without OpenBLAS";
            troubles.Add((outcome, rid, problem.Message.Split('\n')[0]));
        }
    }

    if (troubles.Count == 0) return;
    var outcomes = troubles.GroupBy(trouble => trouble.Outcome, trouble => trouble.Rid)
        .Select(group => $"{group.Key} for {string.Join(", ", group)}");
    Say($"Going on {string.Join(" and ", outcomes)}: {troubles[0].Reason}");
}

static string? ReadSources(string rid)
{
    var path = Artifact("native", rid, "notices", "Sources.txt");
    return Files.Exists(path) ? Files.ReadAllText(path) : null;
}

static bool IsSupplied(string rid) =>
    Folders.Exists(Artifact("native", rid)) && ReadSources(rid)?.StartsWith(SourcesHeading) != true;

static void MakeCondaOpenBlas(string rid)
{
    Expect(PackRids.Contains(rid), "conda-forge has no build for it; docs/platforms.md tells how to supply one.");
    var libraries = PackedLibraries(rid);
    var renames = Renames(rid);

    // This notice is also the recipe, so a folder with any other text is out of date.
    string sources = string.Join('\n',
    [
        $"{SourcesHeading}conda-forge's binaries. Each package names its source in info/recipe.",
        .. Pins(rid).Select(pin => $"  {pin}"),
        "The files, with their names in those packages:",
        .. libraries.Select(library => $"  {library.Name} from {library.Source}"),
        renames.Length == 0 ? "Their bytes are unchanged." : "Nothing in them is changed but these library names:",
        .. renames.Select(rename => $"  {rename.From} to {rename.To}"),
        "",
    ]);
    if (ReadSources(rid) == sources) return;

    // The licences are read from micromamba's cache, which may have been emptied since an earlier fetch.
    if (HasMicromamba) EmptyFolder(Artifact("conda", rid));
    var packages = Conda(rid);
    MakeAnew(Artifact("native", rid), folder =>
    {
        foreach (var (source, name) in libraries)
        {
            var image = Files.ReadAllBytes(Path.Combine(packages, source));
            foreach (var (from, to) in renames) Rename(image, from, to);
            Files.WriteAllBytes(Path.Combine(folder, name), image);
        }

        CopyNotices(rid, Path.Combine(folder, "notices"));
        Files.WriteAllText(Path.Combine(folder, "notices", "Sources.txt"), sources);
    });
}

static (string Source, string Name)[] PackedLibraries(string rid)
{
    (string, string)[] linux =
    [
        ("lib/libopenblas.so.0", "libnumlinalg_openblas.so"), ("lib/libgfortran.so.5", "libnla_fort.so"),
        ("lib/libgcc_s.so.1", "libnla_gcc.so"),
    ];
    string[] macNeeds = ["libgfortran.5.dylib", "libquadmath.0.dylib", "libgcc_s.1.1.dylib", "libomp.dylib"];
    return rid switch
    {
        "linux-x64" => [.. linux, ("lib/libquadmath.so.0", "libnla_quad.so")],
        "linux-arm64" => linux,
        "win-x64" => [("Library/bin/openblas.dll", "numlinalg_openblas.dll")],
        _ =>
        [
            ("lib/libopenblas.0.dylib", "libnumlinalg_openblas.dylib"),
            .. macNeeds.Select(name => ($"lib/{name}", name)),
        ],
    };
}

/// <summary>The names by which the libraries refer to themselves and to others, and what those become.</summary>
static (string From, string To)[] Renames(string rid) => rid.Split('-')[0] switch
{
    // Private names never bind to another BLAS or Fortran runtime in the process. The run paths are $ORIGIN already.
    "linux" =>
    [
        ("libopenblas.so.0", "libnla_blas.so"), ("libgfortran.so.5", "libnla_fort.so"),
        ("libquadmath.so.0", "libnla_quad.so"), ("libgcc_s.so.1", "libnla_gcc.so"),
    ],

    // Windows' own C runtime has all six functions that OpenBLAS takes from Visual C++'s, which is not ours to ship.
    "win" => [("VCRUNTIME140.dll", "ucrtbase.dll")],

    // A change would break the signatures, without which macOS kills the process on arm64.
    _ => [],
};

/// <summary>Overwrites a zero-terminated name with one that is no longer, so that nothing in the file moves.</summary>
static void Rename(byte[] image, string from, string to)
{
    var old = Encoding.ASCII.GetBytes(from + '\0');
    int at = image.AsSpan().IndexOf(old);
    if (at < 0) return;
    Expect(to.Length <= from.Length, $"{to} is longer than {from}.");
    Expect(image.AsSpan().LastIndexOf(old) == at, $"{from} occurs more than once in a library.");
    Encoding.ASCII.GetBytes(to.PadRight(from.Length, '\0')).CopyTo(image, at);
}

static void CopyNotices(string rid, string notices)
{
    foreach (var pin in Pins(rid))
    {
        var licences = CondaLicences(pin).ToList();
        Expect(licences.Count > 0, $"{pin.Spec} has no licence file.");
        foreach (var (file, name) in licences) Duplicate(file, Path.Combine(notices, pin.Name, name));
    }

    // GCC's packages hold only the exception to these.
    if (Pins(rid).Any(pin => pin.Name == "libgcc")) CopyGnuLicences(notices);
}

static void CopyGnuLicences(string notices)
{
    foreach (var file in FindAll("native/licences", "*"))
        Duplicate(file, Path.Combine(notices, Path.GetFileName(file)));
}

/// <summary>Without micromamba, a Linux pack can still be made from the build machine's own distribution.</summary>
static bool TryMakeDebianOpenBlas(string rid)
{
    if (!HasApt || rid is not ("linux-x64" or "linux-arm64")) return false;
    try
    {
        MakeAnew(Artifact("native", rid), folder => FillFromDebian(rid, folder));
        return true;
    }
    catch (CakeException)
    {
        return false;
    }
}

static void FillFromDebian(string rid, string folder)
{
    var openBlas = Unpack(rid, "libopenblas0-pthread");
    var fortran = FortranRuntime(rid);
    Bundle(Find(openBlas, "libopenblas.so.0"), folder, "libnumlinalg_openblas.so", "numlinalg", [fortran]);

    var notices = Path.Combine(folder, "notices");
    Duplicate(Find(openBlas, "copyright"), Path.Combine(notices, "OpenBLAS.txt"));
    Duplicate(Find(fortran, "copyright"), Path.Combine(notices, "GCC-runtime.txt"));
    CopyGnuLicences(notices);
    Files.WriteAllLines(Path.Combine(notices, "Sources.txt"),
    [
        $"{SourcesHeading}the distribution's binaries, with only their library names and search paths changed.",
        "`apt-get source NAME=VERSION` fetches the source of each:",
        .. new[] { openBlas, fortran }.SelectMany(root => Files.ReadLines(Path.Combine(root, "sources"))).Distinct(),
    ]);
}
