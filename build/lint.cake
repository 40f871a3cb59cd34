// Formatting, analyzers, the code in the docs and the record of the public API.

#nullable enable

using System.Text.Json.Nodes;

Task("lint")
    .Description("Checks formatting, analyzers, the public API record and the code in the docs.")
    .Does(() =>
    {
        Check("formatting (mend with `./build.sh format`)", () => Format("--verify-no-changes"));
        Check("analyzers", () =>
        {
            var listed = Files.ReadAllText("NumLinAlg.sln");
            var unlisted = new[] { "src", "tests", "samples", "benchmarks" }.Where(Folders.Exists)
                .SelectMany(folder => FindAll(folder, "*.csproj"))
                .Where(project => !listed.Contains(project.Replace('/', '\\')));
            Expect(!unlisted.Any(), $"NumLinAlg.sln lacks {string.Join(", ", unlisted)}.");

            // A project that is up to date would not repeat its warnings.
            Dotnet("build", "NumLinAlg.sln", "--no-incremental", "-p:TreatWarningsAsErrors=true");
        });
        Check("code in the docs (mend with `./build.sh docs`)", () =>
        {
            var stale = StalePages().Keys;
            Expect(stale.Count == 0, $"These differ from the samples: {string.Join(", ", stale)}.");
        });
    });

Task("workflow")
    .Description("Checks the GitHub Actions workflow with actionlint.")
    .WithCriteria(HostRid == "linux-x64" && HasMicromamba)
    .Does(() => Check("the hosted workflow", () =>
        Run(Path.Combine(Conda("actionlint"), "bin", "actionlint"), [.. FindAll(".github/workflows", "*.yml")])));

Task("format")
    .Description("Formats the C# files.")
    .Does(() => Format());

Task("docs")
    .Description("Copies the snippets in samples/ into README.md and docs/.")
    .Does(() =>
    {
        foreach (var (page, text) in StalePages())
        {
            Files.WriteAllText(page, text);
            Say($"Refreshed {page}.");
        }
    });

Task("record-api")
    .Description("Adds what is newly public to PublicAPI.Shipped.txt; from then on, breaking it fails the build.")
    .Does(() =>
    {
        RecordApi("src/Api");
        RecordApi("src/IO");
        RecordApi("src/MathNet");
    });

static void Format(params string[] options) =>
    Run("dotnet", ["format", "whitespace", "--folder", "--exclude", "artifacts", .. options]);

/// <summary>The pages that MarkdownSnippets would change, with their new text. It works on a copy.</summary>
static Dictionary<string, string> StalePages()
{
    var copy = Folders.CreateTempSubdirectory("numlinalg-docs-").FullName;
    try
    {
        string[] pages = [.. Folders.GetFiles(".", "README.md"), .. FindAll("docs", "*.md")];
        foreach (var file in pages.Concat(FindAll("samples", "*.cs")).Append("mdsnippets.json"))
            Duplicate(file, Path.Combine(copy, file));

        // MarkdownSnippets takes the nearest folder that holds .git as its root.
        Folders.CreateDirectory(Path.Combine(copy, ".git"));
        Dotnet("build", "build/Docs.proj", "-target:Refresh", $"-p:DocsRoot={copy}");
        return pages.Select(page => (page, text: Files.ReadAllText(Path.Combine(copy, page)).ReplaceLineEndings("\n")))
            .Where(fresh => fresh.text != Files.ReadAllText(fresh.page))
            .ToDictionary();
    }
    finally
    {
        Folders.Delete(copy, recursive: true);
    }
}

/// <summary>The analyzer reports each unrecorded member, with the line that would record it.</summary>
static void RecordApi(string project)
{
    const string Header = "#nullable enable";
    var shipped = Path.Combine(project, "PublicAPI.Shipped.txt");
    if (!Files.Exists(shipped)) Files.WriteAllText(shipped, $"{Header}\n");
    Files.WriteAllText(Path.Combine(project, "PublicAPI.Unshipped.txt"), $"{Header}\n");

    var log = Path.Combine(EmptyFolder(Artifact("api")), "analyzers.json");
    Dotnet("build", project, "--no-incremental", $"-p:RecordApiOf={Path.GetFileName(project)}", $"-p:ApiLog={log}");
    string[] added =
    [
        .. JsonNode.Parse(Files.ReadAllText(log))!["runs"]![0]!["results"]!.AsArray()
            .Where(result => (string?)result!["ruleId"] == "RS0016")
            .Select(result => (string)result!["properties"]!["customProperties"]!["APIName"]!)
            .Distinct(),
    ];
    var lines = Files.ReadAllLines(shipped).Skip(1).Concat(added).Order(StringComparer.Ordinal);
    Files.WriteAllText(shipped, string.Join('\n', [Header, .. lines, ""]));
    Say($"{shipped}: {added.Length} added.");
}
