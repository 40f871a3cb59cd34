using System.Text.Json;

namespace NumLinAlg.Tests;

/// <summary>The reference figures and outside data in the folder "shared" beside the repository.</summary>
public static class SharedFiles
{
    /// <summary>A section of worked-examples.json, such as "lu".</summary>
    public static JsonElement WorkedExamples(string section) =>
        Json("reference/worked-examples.json").GetProperty(section);

    public static JsonElement Json(string relativePath) => JsonElement.Parse(File.ReadAllText(Locate(relativePath)));

    /// <summary>The path of a shared file. Without the folder the test is skipped.</summary>
    public static string Locate(string relativePath)
    {
        string folder = Path.GetFullPath(Path.Combine(RepositoryRoot(), "..", "shared"));
        Assert.SkipWhen(!Directory.Exists(folder), $"{folder} is missing.");
        return Path.Combine(folder, relativePath);
    }

    public static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.Parent is not null && !File.Exists(Path.Combine(folder.FullName, "NumLinAlg.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }

    /// <summary>A JSON array of rows of numbers.</summary>
    public static Matrix<T> ToMatrix<T>(this JsonElement rows) where T : INumberBase<T> =>
        Matrix.FromRows([.. rows.EnumerateArray().Select(ToVector)]).Convert<T>();

    public static double[] ToVector(this JsonElement entries) =>
        [.. entries.EnumerateArray().Select(x => x.GetDouble())];
}
