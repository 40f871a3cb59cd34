using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Mathematics.OutlierDetection;

namespace NumLinAlg.Benchmarks;

/// <summary>The benchmark that BenchmarkDotNet sees. It stands in for each contender in turn.</summary>
public class Probe
{
    private static Contender? current;
    private readonly Action call = current?.Call ?? (() => { });
    private IDisposable? scope;

    [GlobalSetup]
    public void Enter() => scope = current?.Enter();

    [Benchmark]
    public void Call() => call();

    [GlobalCleanup]
    public void Leave() => scope?.Dispose();

    /// <summary>The least seconds a call over some batches of a contender that is already warm.</summary>
    internal static double Minimum(Contender contender, int batches, int callsPerBatch)
    {
        current = contender;
        var job = Job.Default
            .WithToolchain(new InProcessNoEmitToolchain(TimeSpan.FromMinutes(10), logOutput: false))
            .WithStrategy(RunStrategy.Monitoring)
            .WithWarmupCount(0)
            .WithIterationCount(batches)
            .WithInvocationCount(callsPerBatch)
            .WithUnrollFactor(1)
            .WithGcForce(false)
            .WithOutlierMode(OutlierMode.DontRemove)
            .WithPowerPlan(PowerPlan.UserPowerPlan);
        var log = new AccumulationLogger();
        var config = ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddLogger(log)
            .WithArtifactsPath(Artifacts.Locate("benchmarks"))
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        var statistics = BenchmarkRunner.Run<Probe>(config).Reports.SingleOrDefault()?.ResultStatistics;
        current = null;
        return statistics?.Min * 1e-9 ?? throw new InvalidOperationException($"The run failed.\n{log.GetLog()}");
    }
}
