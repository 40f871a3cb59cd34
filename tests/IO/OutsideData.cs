namespace NumLinAlg.Tests;

/// <summary>Test files that are kept beside the repository, in ../shared/data.</summary>
internal static class OutsideData
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The path of a file or folder. Without the data the test is skipped, or fails on a build server.</summary>
    public static string Path(string name)
    {
        string folder = System.IO.Path.GetFullPath("../shared/data", Repository);
        if (Directory.Exists(folder)) return System.IO.Path.Combine(folder, name);
        Assert.SkipWhen(string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), $"{folder} is absent.");
        throw new DirectoryNotFoundException($"{folder} is absent.");
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.GetFiles("NumLinAlg.sln").Length == 0) folder = folder.Parent;
        return folder.FullName;
    }
}
