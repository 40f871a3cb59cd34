namespace NumLinAlg.Benchmarks;

/// <summary>One row of the table: our call, what it is measured against, and the ratio that it should reach.</summary>
/// <remarks>
/// To add rows, put a class that implements <see cref="ITopic"/> in Topics/; it is found without being listed.
/// <code>
/// yield return new("Pivoting", "Complete pivoting, n = 1000", Target.TimesFaster(5), row =>
/// {
///     var a = Inputs.General&lt;double&gt;(n, n);          // built only if the row runs, and not timed
///     row.Ours(() => a.Lu(Pivoting.Complete));           // on Backend.Auto unless one is passed
///     row.Bare(lapack => lapack.Bind("dgetc2", n, Fresh(a), n, new int[n], new int[n], Info));
///     row.Baseline("partial pivoting", () => a.Lu());    // the ratio is against the fastest baseline
///     row.Python("SciPy", "", "scipy.linalg.lu_factor(a)", ("a", a));
///     row.Peer("Math.NET", () => ...);                   // shown, not judged
/// }) { Threads = 1 };
/// </code>
/// Try it with <c>./build.sh bench --quick "complete pivoting"</c>.
/// </remarks>
/// <param name="Group">The topic.</param>
/// <param name="Name">The case, unique within its group.</param>
/// <param name="Target">What counts as met.</param>
/// <param name="Prepare">Builds the inputs and enters the contenders.</param>
internal sealed record Comparison(string Group, string Name, Target Target, Action<Row> Prepare)
{
    /// <summary>The threads that each contender may use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The turns that each contender gets, so that a slow spell of the machine cannot fall on one alone.
    /// </summary>
    public int Rounds { get; init; } = 5;

    /// <summary>Environment variables that must be set from the start, which gives the row its own process.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    public string Key => $"{Group}: {Name}";
}

/// <summary>A source of rows. See <see cref="Comparison"/>.</summary>
internal interface ITopic
{
    IEnumerable<Comparison> Comparisons();
}
