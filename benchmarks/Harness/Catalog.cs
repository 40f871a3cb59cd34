using System.IO.Enumeration;

namespace NumLinAlg.Benchmarks;

/// <summary>Every row of every topic.</summary>
internal static class Catalog
{
    public static IEnumerable<Comparison> All =>
        typeof(ITopic).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ITopic)))
            .SelectMany(type => ((ITopic)Activator.CreateInstance(type)!).Comparisons())
            .OrderBy(comparison => comparison.Group, StringComparer.Ordinal);

    /// <summary>The rows that match any filter, or all of them if there is none.</summary>
    public static List<Comparison> Matching(string[] filters) =>
    [
        .. All.Where(comparison => filters.Length == 0
            || filters.Any(filter => FileSystemName.MatchesSimpleExpression($"*{filter}*", comparison.Key))),
    ];
}
