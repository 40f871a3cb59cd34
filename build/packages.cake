// The NuGet packages.

#nullable enable

Task("pack")
    .Description("Writes every package to artifacts/packages.")
    .Does(() =>
    {
        MakeOpenBlas(PackRids);
        var output = EmptyFolder(Artifact("packages"));
        foreach (var project in Projects("src", "*.csproj"))
            Pack(project, output, $"-p:ToolPlatforms={string.Join('+', NativeRids)}");
        foreach (var rid in NativeRids) PackOpenBlas(rid, Artifact("native", rid), output);
        if (NativeRids.Any()) PackEveryOpenBlas(output);
        foreach (var package in FindAll(output, "*nupkg")) Say(Path.GetRelativePath(".", package));
    });

Task("supply")
    .Description("--rid=RID --from=FOLDER: takes in an OpenBLAS built elsewhere, for `pack` and the other commands.")
    .Does(() =>
    {
        Expect(HasArgument("rid") && HasArgument("from"), "Usage: ./build.sh supply --rid=RID --from=FOLDER");
        var rid = Argument<string>("rid");
        Supply(rid, Argument<string>("from"), Artifact("native", rid));
        Say($"Made artifacts/native/{rid}. `./build.sh pack` now writes NumLinAlg.OpenBLAS.{rid}.");
    });

/// <summary>The runtime identifiers for which an OpenBLAS has been made or supplied.</summary>
static IEnumerable<string> NativeRids =>
    Folders.CreateDirectory(Artifact("native")).GetDirectories().Select(folder => folder.Name).Order();

static void PackOpenBlas(string rid, string binaries, string output) =>
    Pack("native/NumLinAlg.OpenBLAS.csproj", output, $"-p:PackRid={rid}", $"-p:Binaries={binaries}");

/// <summary>NumLinAlg.OpenBLAS, which holds nothing and depends on the pack for each platform.</summary>
static void PackEveryOpenBlas(string output)
{
    var dependencies = NativeRids.Select(rid =>
        $"<dependency id=\"NumLinAlg.OpenBLAS.{rid}\" version=\"{PackedVersion}\" />");
    var nuspec = Path.Combine(EmptyFolder(Artifact("drafts", "nuspec")), "NumLinAlg.OpenBLAS.nuspec");
    Files.WriteAllText(nuspec, Files.ReadAllText("native/NumLinAlg.OpenBLAS.nuspec")
        .Replace("$version$", PackedVersion).Replace("$dependencies$", string.Concat(dependencies)));
    Pack(
        "native/NumLinAlg.OpenBLAS.csproj", output, "-p:PackRid=all", $"-p:NuspecFile={nuspec}",
        $"-p:NuspecBasePath={Path.GetFullPath("native")}");
}

/// <summary>Packs so that a commit always gives the same bytes: no local paths, and the commit's own date.</summary>
static void Pack(string project, string output, params string[] options)
{
    var (status, date) = IsInstalled("git") ? new Shell("git", "log", "-1", "--format=%ct").TryRun() : (1, "");
    string[] repeatable = status == 0
        ? ["-p:ContinuousIntegrationBuild=true", $"-p:DeterministicTimestamp={date.Trim()}"]
        : [];
    Dotnet(["pack", project, $"-p:PackageOutputPath={output}", "-p:RunAnalyzers=false", .. repeatable, .. options]);
}

/// <summary>Sorts a maintainer's folder into libraries and notices, and renames OpenBLAS for the loader.</summary>
static void Supply(string rid, string source, string destination)
{
    Expect(Regex.IsMatch(rid, "^[a-z]+(-[a-z0-9]+)+$"), $"'{rid}' is not a runtime identifier, such as win-x64.");
    Expect(Folders.Exists(source), $"There is no folder {Path.GetFullPath(source)}.");
    var (name, pattern) = rid.Split('-')[0] switch
    {
        "win" => ("numlinalg_openblas.dll", @"\.dll$"),
        "osx" => ("libnumlinalg_openblas.dylib", @"\.dylib$"),
        _ => ("libnumlinalg_openblas.so", @"\.so(\.\d+)*$"),
    };
    string[] Matching(IEnumerable<string> files, string expression) =>
        [.. files.Where(file => Regex.IsMatch(Path.GetFileName(file), expression, RegexOptions.IgnoreCase))];

    var libraries = Matching(Folders.GetFiles(source), pattern);
    var openBlas = Matching(libraries, "openblas");
    var notices = Matching(FindAll(source, "*"), @"^(licen[cs]e|copying|copyright|notice)|\.txt$");
    Expect(openBlas.Length == 1, $"{source} must hold one OpenBLAS for {rid}, and it holds {openBlas.Length}.");
    Expect(notices.Length > 0, $"{source} must hold each library's licence, as LICENSE*, COPYING* or *.txt.");

    MakeAnew(destination, folder =>
    {
        foreach (var library in libraries)
            Duplicate(library, Path.Combine(folder, library == openBlas[0] ? name : Path.GetFileName(library)));
        foreach (var notice in notices)
            Duplicate(notice, Path.Combine(folder, "notices", Path.GetRelativePath(source, notice)));
    });
}
