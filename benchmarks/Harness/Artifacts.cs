namespace NumLinAlg.Benchmarks;

/// <summary>The repository's artifacts folder, where the build puts libraries and the tables go.</summary>
internal static class Artifacts
{
    public static string Locate(params string[] parts)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "NumLinAlg.sln")))
            folder = folder.Parent;
        return Path.Combine([folder?.FullName ?? ".", "artifacts", .. parts]);
    }
}
