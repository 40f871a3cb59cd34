using Orleans.Runtime.Placement;

namespace NumLinAlg.Cluster;

/// <summary>
/// Asks for every shard until it has been answered. Each shard has one slot for its answer, so none is lost or counted
/// twice, however often it is computed.
/// </summary>
internal sealed class Coordinator(IGrainFactory grains, IReadOnlyList<SiloAddress> silos)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>The answers in the order of the shards. Each is also reported as it arrives.</summary>
    public async Task<ShardResult[]> RunAsync(Action<int, ShardResult> report, CancellationToken cancellationToken)
    {
        var results = new ShardResult[Shards.Count];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = 2 * silos.Count,
            CancellationToken = cancellationToken,
        };
        await Parallel.ForAsync(0, Shards.Count, options, async (shard, token) =>
        {
            results[shard] = await AskAsync(shard, token);
            report(shard, results[shard]);
        });
        return results;
    }

    private async Task<ShardResult> AskAsync(int shard, CancellationToken cancellationToken)
    {
        // Each shard has a home, such as the machine that stores it. Orleans picks another silo if that one is gone.
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silos[shard % silos.Count]);
        while (true)
        {
            try
            {
                return await grains.GetGrain<IShardGrain>(shard).AccumulateAsync().WaitAsync(cancellationToken);
            }
            catch (Exception error) when (error is OrleansException or TimeoutException or OperationCanceledException)
            {
                await Task.Delay(Pause, cancellationToken);
                Console.WriteLine($"Asking again for shard {shard} after {error.GetType().Name}.");
            }
        }
    }
}
