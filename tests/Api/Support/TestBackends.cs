using System.Collections.Concurrent;

namespace NumLinAlg.Tests;

/// <summary>
/// The backends that this run tests: those in NUMLINALG_TEST_BACKENDS (managed, openblas, reference, mkl, auto), each
/// of which must then load, or else the first three where they are present.
/// </summary>
public static class TestBackends
{
    private static readonly ConcurrentDictionary<string, Backend> Found = new();

    public static IReadOnlyList<string> Names { get; } =
        Environment.GetEnvironmentVariable("NUMLINALG_TEST_BACKENDS") is { Length: > 0 } names
            ? names.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : [.. new[] { "managed", "openblas", "reference" }.Where(IsPresent)];

    public static Backend Find(string name) => Found.GetOrAdd(name, _ => name switch
    {
        "managed" or "auto" or "openblas" => Backend.FromName(name),
        "reference" => Backend.Load(ReferencePath),
        "mkl" => Backend.Load(Conda("mkl", "libmkl_rt.so.3")),
        _ => throw new ArgumentException($"There is no test backend named {name}.", nameof(name)),
    });

    /// <summary>The path of a library that the build fetches for tests.</summary>
    public static string Library(string folder, string file) =>
        Path.Combine(SharedFiles.RepositoryRoot(), "artifacts", "libraries", folder, file);

    /// <summary>The same, for one that comes from conda-forge.</summary>
    public static string Conda(string set, string file) =>
        Path.Combine(SharedFiles.RepositoryRoot(), "artifacts", "conda", set, "lib", file);

    public static string ReferencePath => Library("reference", "liblapack.so.3");

    // A library that is there but does not load must fail the tests, not drop out of them.
    private static bool IsPresent(string name) => name switch
    {
        "openblas" => File.Exists(Path.Combine(AppContext.BaseDirectory, Platform.LibraryFile("numlinalg_openblas")))
            || Backend.OpenBlas.IsAvailable,
        "reference" =>
            File.Exists(ReferencePath) && Platform.RuntimeIdentifier.StartsWith("linux", StringComparison.Ordinal),
        _ => true,
    };
}
