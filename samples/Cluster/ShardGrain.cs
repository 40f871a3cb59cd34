namespace NumLinAlg.Cluster;

/// <summary>One shard, whose number is the grain's key. Orleans runs it on some living silo.</summary>
internal interface IShardGrain : IGrainWithIntegerKey
{
    Task<ShardResult> AccumulateAsync();
}

/// <summary>A shard's accumulator as JSON, a few hundred bytes however long the shard is, and who made it.</summary>
[GenerateSerializer]
internal sealed record ShardResult(string Accumulator, SiloAddress Silo);

/// <summary>It keeps no state, so a silo that dies takes nothing with it but time.</summary>
internal sealed class ShardGrain(ILocalSiloDetails silo) : Grain, IShardGrain
{
    public async Task<ShardResult> AccumulateAsync()
    {
        // Long computations belong on the thread pool, and not on the grain's own scheduler.
        int shard = (int)this.GetPrimaryKeyLong();
        var sum = await Task.Run(() => Shards.Accumulate(shard));
        return new(sum.ToJson(), silo.SiloAddress);
    }
}
