// Packages from conda-forge, for any platform, at the builds and checksums in native/packages.lock.

#nullable enable

using System.Text.Json.Nodes;

/// <summary>A line of the lock file. <paramref name="Spec"/> is name=version=build.</summary>
record Pin(string Set, string Platform, string Spec, string Sha256)
{
    public string Name => Spec.Split('=')[0];

    public override string ToString() => $"{Platform} {Spec} sha256:{Sha256}";
}

static bool HasMicromamba => IsInstalled("micromamba");

static Pin[] Pins(string set) =>
[
    .. Files.ReadLines("native/packages.lock").Select(line => line.Split(' '))
        .Where(fields => fields[0] == set)
        .Select(fields => new Pin(fields[0], fields[1], fields[2], fields[3])),
];

/// <summary>The folder that holds a set's packages and nothing else. It is made again when their pins change.</summary>
static string Conda(string set)
{
    var pins = Pins(set);
    string folder = Artifact("conda", set), stamp = Path.Combine(folder, "pins.txt");
    string wanted = string.Join('\n', pins.AsEnumerable());
    if (Files.Exists(stamp) && Files.ReadAllText(stamp) == wanted) return folder;
    Expect(HasMicromamba, "it comes from conda-forge, and micromamba is not installed.");

    Say($"Fetching {string.Join(", ", pins.Select(pin => pin.Name))} for {pins[0].Platform}.");
    Retry(() =>
    {
        Folders.Delete(EmptyFolder(folder));
        string[] arguments =
        [
            "create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge",
            "--platform", pins[0].Platform, "--no-deps", .. pins.Select(pin => pin.Spec),
        ];

        // The solver cannot see the system versions of a platform that it is not running on.
        new Shell("micromamba", arguments).With(("CONDA_OVERRIDE_OSX", "13.0"), ("CONDA_OVERRIDE_GLIBC", "2.28")).Run();
    });

    // micromamba has checked each download against the checksum that it records.
    foreach (var pin in pins)
    {
        var sha256 = (string?)CondaRecord(pin)["sha256"];
        Expect(sha256 == pin.Sha256, $"{pin.Spec} has the checksum {sha256}, and the lock file has {pin.Sha256}.");
    }

    Files.WriteAllText(stamp, wanted);
    return folder;
}

static JsonNode CondaRecord(Pin pin)
{
    var record = $"{pin.Spec.Replace('=', '-')}.json";
    return JsonNode.Parse(Files.ReadAllText(Artifact("conda", pin.Set, "conda-meta", record)))!;
}

/// <summary>A package's licence files, with their paths within the package's own folder of them.</summary>
static IEnumerable<(string File, string Name)> CondaLicences(Pin pin)
{
    // These are not installed, so they are read from micromamba's cache.
    var package = (string)CondaRecord(pin)["extracted_package_dir"]!;
    return from parent in new[] { "info", "share" }
           let folder = Path.Combine(package, parent, "licenses")
           from file in FindAll(folder, "*")
           select (file, Path.GetRelativePath(folder, file));
}

/// <summary>Gives a download a second chance.</summary>
static void Retry(Action download)
{
    try
    {
        download();
    }
    catch (CakeException)
    {
        download();
    }
}
