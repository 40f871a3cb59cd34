using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace NumLinAlg.Cluster;

/// <summary>
/// Starts two workers, fits all the shards on them, and compares the result with that of one machine.
/// </summary>
internal static class Demonstration
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8), Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Returns the exit status: 0 if the two results are the same to the last bit.</summary>
    public static async Task<int> RunAsync(int? siloToStop)
    {
        using var deadline = new CancellationTokenSource(Patience);
        var results = await RunOnClusterAsync(siloToStop, deadline.Token);
        var total = Shards.Merge(
            results.Select(result => LeastSquaresAccumulator.FromJson<double>(result.Accumulator)));
        var fit = total.Fit();
        Console.WriteLine($"Rows: {fit.Observations}");
        foreach (var (index, coefficient) in fit.Coefficients.Index())
            Console.WriteLine($"b{index} = {coefficient} +/- {fit.StandardErrors[index]:G3}");

        var alone = Shards.Merge(Enumerable.Range(0, Shards.Count).Select(Shards.Accumulate));
        bool isSame = total.ToJson() == alone.ToJson();
        Console.WriteLine(isSame ? "One machine gives the same bits." : "One machine gives a different result.");
        return isSame ? 0 : 1;
    }

    private static async Task<ShardResult[]> RunOnClusterAsync(int? siloToStop, CancellationToken cancellationToken)
    {
        // The primary keeps nothing worth handing over, so it is left to end with this process.
        string clusterId = Guid.NewGuid().ToString("N");
        var primary = await LoopbackSilo.StartAsync(clusterId, primary: null, cancellationToken);
        using var first = new WorkerProcess(clusterId, primary.Address().Endpoint);
        using var second = new WorkerProcess(clusterId, primary.Address().Endpoint);
        WorkerProcess[] workers = [first, second];
        var silos = await Task.WhenAll(workers.Select(worker => worker.ReadAddressAsync(cancellationToken)));
        foreach (var (worker, silo) in workers.Zip(silos))
        {
            await WaitUntilKnownAsync(primary, silo, cancellationToken);
            _ = ReportExitAsync(primary, worker, silo, cancellationToken);
        }

        var coordinator = new Coordinator(primary.Services.GetRequiredService<IGrainFactory>(), silos);
        int stops = 0;
        return await coordinator.RunAsync(Report, cancellationToken);

        void Report(int shard, ShardResult result)
        {
            int silo = Array.IndexOf(silos, result.Silo);
            Console.WriteLine($"Shard {shard} came from silo {silo}.");
            if (silo != siloToStop || Interlocked.Increment(ref stops) > 1) return;
            workers[silo].Kill();
            Console.WriteLine($"Stopped silo {silo}.");
        }
    }

    /// <summary>A silo is given work only once the primary has learnt which grains it can run.</summary>
    private static async Task WaitUntilKnownAsync(IHost primary, SiloAddress silo, CancellationToken cancellationToken)
    {
        var manifests = primary.Services.GetRequiredService<IClusterManifestProvider>();
        while (!manifests.Current.Silos.ContainsKey(silo)) await Task.Delay(Pause, cancellationToken);
    }

    /// <summary>
    /// Orleans would notice a dead silo in the end; whoever started the process knows at once, and says so.
    /// </summary>
    private static async Task ReportExitAsync(
        IHost primary, WorkerProcess worker, SiloAddress silo, CancellationToken cancellationToken)
    {
        await worker.WaitForExitAsync(cancellationToken);
        var members = primary.Services.GetRequiredService<IClusterMembershipService>();
        while (members.CurrentSnapshot.GetSiloStatus(silo) != SiloStatus.Dead)
        {
            await members.TryKill(silo);
            await Task.Delay(Pause, cancellationToken);
        }
    }
}
