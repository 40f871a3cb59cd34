// Debian packages, unpacked into artifacts. That needs no privileges, works for any architecture, and keeps OpenBLAS
// from taking over the system's liblapack.so.3, which would hide a broken pack.

#nullable enable

static bool HasApt => OperatingSystem.IsLinux() && IsInstalled("apt-get") && IsInstalled("dpkg-deb");

static string DebianArchitecture(string rid) => rid switch
{
    "linux-x64" => "amd64",
    "linux-arm64" => "arm64",
    _ => throw new CakeException($"Debian has no binaries for {rid}. Supply them: see docs/platforms.md."),
};

/// <summary>The root of the files of some packages, without their dependencies; "sources" there names them.</summary>
static string Unpack(string rid, params string[] packages) =>
    MakeOnce(Artifact("debian", rid, packages[0]), root =>
    {
        var downloads = EmptyFolder(Artifact("debian", rid, "downloads"));
        var download = Apt(rid, ["download", .. packages]) with { Folder = downloads };
        if (download.TryRun().Status != 0)
        {
            // The lists are missing or stale. One unreachable source fails the update without harming the others.
            var update = Apt(rid, "update").TryRun();
            var (status, output) = download.TryRun();
            if (status != 0) throw new CakeException($"Cannot download {packages[0]}.\n{update.Output}{output}");
        }

        foreach (var package in Folders.GetFiles(downloads, "*.deb").Order())
        {
            Run("dpkg-deb", "--extract", package, root);
            var source = Run("dpkg-deb", "--show", "--showformat=${source:Package}=${source:Version}", package);
            Files.AppendAllText(Path.Combine(root, "sources"), source);
        }

        Folders.Delete(downloads, recursive: true);
    });

/// <summary>apt-get with package lists of its own, so the system's state is neither read nor changed.</summary>
static Shell Apt(string rid, params string[] arguments)
{
    var state = Artifact("debian", rid, "apt");
    Folders.CreateDirectory(Path.Combine(state, "lists", "partial"));
    Folders.CreateDirectory(Path.Combine(state, "archives", "partial"));
    string[] options =
    [
        $"APT::Architecture={DebianArchitecture(rid)}", $"APT::Architectures={DebianArchitecture(rid)}",
        $"Dir::State::Lists={state}/lists", $"Dir::Cache={state}", "Dir::State::status=/dev/null",
        "Acquire::Languages=none", "Acquire::Retries=3", "Acquire::IndexTargets::deb::DEP-11::DefaultEnabled=false",
    ];
    return new Shell("apt-get", [.. options.SelectMany(option => new[] { "-o", option }), .. arguments]);
}

/// <summary>Installs programs that cannot run from an unpacked folder.</summary>
static void Install(params string[] packages)
{
    var missing = packages.Where(package => !Status(package).Contains("ok installed")).ToArray();
    if (missing.Length == 0) return;

    Say($"Installing {string.Join(", ", missing)}.");
    AsRoot("update").TryRun();
    AsRoot(["install", "--yes", "--no-install-recommends", .. missing]).Run();

    static string Status(string package) => new Shell("dpkg-query", "-Wf", "${Status}", package).TryRun().Output;

    static Shell AsRoot(params string[] arguments) => new(
        System.Environment.IsPrivilegedProcess ? "env" : "sudo",
        ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=300", .. arguments]);
}
