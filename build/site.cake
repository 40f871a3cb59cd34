// The manual and the API reference as a web site, by docfx.

#nullable enable

Task("site")
    .Description("Builds the manual and the API reference into artifacts/site. A warning or a broken link is an error.")
    .Does(() => Check("the site", () =>
    {
        var contents = Files.ReadAllText("docs/toc.yml");
        var unlisted = Folders.GetFiles("docs", "*.md")
            .Where(page => !contents.Contains($"href: {Path.GetFileName(page)}"));
        Expect(!unlisted.Any(), $"docs/toc.yml lacks {string.Join(", ", unlisted)}.");

        // docfx works on a copy, which holds the pages and the assemblies but none of the source.
        var copy = EmptyFolder(Artifact("drafts", "site"));
        foreach (var file in Folders.GetFiles(".", "*.md").Concat(FindAll("docs", "*")))
        {
            Duplicate(file, Path.Combine(copy, file));
            if (file.EndsWith(".md")) Files.WriteAllText(Path.Combine(copy, file), WithoutLinksToSource(file));
        }

        GatherAssemblies(".", Path.Combine(copy, "assemblies"));

        // docfx cannot reach above its settings, so they move to the root, which their paths start from.
        var settings = Path.Combine(copy, "docfx.json");
        Duplicate("docs/docfx.json", settings);
        RunLocalTool("docs", "docfx", settings, "--warningsAsErrors", "--output", EmptyFolder(Artifact("site")));

        // docfx links the names in a tuple to pages of .NET's reference that do not exist.
        foreach (var page in FindAll(Artifact("site", "api"), "*.html"))
        {
            const string TupleLink = @"<a [^>]*/system\.valuetuple-[^>]*>([^<]*)</a>";
            Files.WriteAllText(page, Regex.Replace(Files.ReadAllText(page), TupleLink, "$1"));
        }
    }));

/// <summary>A page's text, with each link to a file or folder that the site lacks reduced to its words.</summary>
static string WithoutLinksToSource(string page) =>
    Regex.Replace(Files.ReadAllText(page), @"\[(?<words>[^\]]+)\]\((?<path>[^)#:\s]+)(#[^)]*)?\)", link =>
    {
        var target = Path.GetRelativePath(".", Path.Combine(Path.GetDirectoryName(page)!, link.Groups["path"].Value));
        bool isOnSite = Regex.IsMatch(target, @"^[^/\\]+\.md$|^docs.+\.(md|svg|png)$");

        // A link to nothing stays, for docfx to report.
        return isOnSite || !Path.Exists(target) ? link.Value : link.Groups["words"].Value;
    });
