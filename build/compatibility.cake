// Whether programs compiled against a release still run, by ApiCompat.

#nullable enable

const string LastRelease = "7a418fe";

Task("compatibility")
    .Description("Checks that the libraries keep the whole API of the last release, or of --against=COMMIT.")
    .Does(() =>
    {
        var commit = Run("git", "rev-parse", "--short", $"{Argument("against", LastRelease)}^{{commit}}").Trim();
        var released = MakeOnce(Artifact("released", commit), folder => GatherAssemblies(Export(commit), folder));
        var current = EmptyFolder(Artifact("drafts", "current"));
        GatherAssemblies(".", current);
        foreach (var name in Folders.GetFiles(released, "NumLinAlg*.dll").Select(file => Path.GetFileName(file)))
        {
            // Callers may name their arguments, so the names of parameters count too.
            Check($"{name} against {commit}", () => RunLocalTool(
                "build", "apicompat", "--left", Path.Combine(released, name), "--right", Path.Combine(current, name),
                "--enable-rule-cannot-change-parameter-name"));
        }
    });

/// <summary>A folder with the files of a commit.</summary>
static string Export(string commit)
{
    string folder = EmptyFolder(Artifact("drafts", commit)), archive = Path.Combine(folder, "source.zip");
    Run("git", "archive", "--output", archive, commit);
    System.IO.Compression.ZipFile.ExtractToDirectory(archive, folder);
    return folder;
}
