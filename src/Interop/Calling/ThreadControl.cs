namespace NumLinAlg;

/// <summary>What a library allows when several threads call it, and how its own threads are set.</summary>
/// <param name="MostCalls">How many calls may be inside it at once.</param>
/// <param name="MostThreads">How many threads one call can use.</param>
internal sealed record ThreadControl(int MostCalls, int MostThreads)
{
    /// <summary>Sets a count that all calls share, as OpenBLAS has.</summary>
    public Action<int>? SetShared { get; init; }

    /// <summary>Whether that count may change while a call runs.</summary>
    public bool AdjustsDuringCalls { get; init; }

    /// <summary>Sets the calling thread's own count, as under OpenMP, and returns the one to put back.</summary>
    public Func<int, int>? SwapLocal { get; init; }
}
