namespace NumLinAlg;

internal static partial class Tuning
{
    /// <summary>
    /// About how many entries one core gets through in a microsecond of work entry by entry, when they are in cache.
    /// </summary>
    public const double EntriesPerMicrosecond = 4000;

    /// <summary>
    /// The most entries that a pairwise sum adds without halving them: enough to hide the cost of the recursion, and
    /// few enough that each lane of a vector register adds only a few dozen in a row.
    /// </summary>
    public static int PairwiseEntries => Block(512, 5);

    /// <summary>The most columns that a pairwise sum of columns adds without halving them, four at a time.</summary>
    public static int PairwiseColumns => Block(128, 6);

    /// <summary>How many rows are summed at once, so that their running sums stay in the first-level cache.</summary>
    public static int SummedRows => Block(1024, 11);
}
