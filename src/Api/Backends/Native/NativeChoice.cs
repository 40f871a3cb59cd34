namespace NumLinAlg;

/// <summary>What a backend's search came to: a library, or none, and the candidates that failed.</summary>
internal sealed class NativeChoice
{
    private const int MostRemembered = 32;

    private static readonly List<string> s_recentFailures = [];

    public NativeChoice(LapackLibrary? library) => Lapack = library is null ? null : new Lapack(library);

    public NativeChoice(LibrarySearch search)
        : this(search.Library)
    {
        Failures = search.Failures;
        lock (s_recentFailures)
        {
            s_recentFailures.AddRange([.. Failures.Except(s_recentFailures)]);
            s_recentFailures.RemoveRange(0, Math.Max(s_recentFailures.Count - MostRemembered, 0));
        }
    }

    public Lapack? Lapack { get; }

    public IReadOnlyList<string> Failures { get; } = [];

    /// <summary>The latest failures of all the searches in this process.</summary>
    public static string[] RecentFailures()
    {
        lock (s_recentFailures) return [.. s_recentFailures];
    }
}
