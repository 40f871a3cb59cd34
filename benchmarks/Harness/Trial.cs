using System.Diagnostics;
using System.Runtime;

namespace NumLinAlg.Benchmarks;

/// <summary>The timing of one contender. It keeps the minimum, since noise only ever adds time.</summary>
internal sealed class Trial(Contender contender)
{
    private const double BatchSeconds = 0.002;

    // The runtime optimizes a hot method in stages, each after 100 ms without new compilation.
    private const double QuietSeconds = 0.13;
    private const double LongestWarmUp = 1.5;

    private double estimate = double.PositiveInfinity;
    private double best = double.PositiveInfinity;
    private long allocated = long.MaxValue;

    /// <summary>For a call too slow to repeat, the first run is the reading.</summary>
    public Reading Reading => new(
        contender.Name, contender.Role, double.IsFinite(best) ? best : estimate,
        contender.OwnClock is null ? allocated : 0);

    public int AffordableRounds => (contender.Role, estimate) switch
    {
        (Role.Peer, > 0.25) or (Role.Baseline, > 4) => 0,
        (Role.Peer, _) or (_, > 4) => 1,
        (_, > 2) => 2,
        _ => int.MaxValue,
    };

    private int CallsPerBatch => (int)Math.Clamp(BatchSeconds / estimate, 1, 1e6);

    /// <summary>Calls until the compiler has gone quiet, which also tells how long a call takes.</summary>
    public void WarmUp()
    {
        using var scope = contender.Enter();
        Stopwatch total = Stopwatch.StartNew(), quiet = Stopwatch.StartNew();
        do
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            estimate = Math.Min(estimate, TimeBatch());
            if (JitInfo.GetCompiledMethodCount() != compiled) quiet.Restart();
        }
        while (quiet.Elapsed.TotalSeconds < QuietSeconds
            && estimate < 0.25
            && total.Elapsed.TotalSeconds < (contender.Role == Role.Peer ? LongestWarmUp / 3 : LongestWarmUp));
    }

    public void Measure(bool quick)
    {
        // Ten batches of a short call; of a longer one, what fits in 0.15 s.
        int batches = (int)Math.Clamp(0.15 / (estimate * CallsPerBatch), 1, 10);
        if (quick || contender.OwnClock is not null)
        {
            using var scope = contender.Enter();
            for (int batch = 0; batch < batches; batch++) best = Math.Min(best, TimeBatch());
        }
        else
        {
            best = Math.Min(best, Probe.Minimum(contender, batches, CallsPerBatch));
        }
    }

    private double TimeBatch()
    {
        int calls = CallsPerBatch;
        if (contender.OwnClock is { } clock) return clock(calls) / calls;

        var call = contender.Call;
        long bytes = GC.GetTotalAllocatedBytes(precise: true), start = Stopwatch.GetTimestamp();
        for (int i = 0; i < calls; i++) call();
        long ticks = Math.Max(1, Stopwatch.GetTimestamp() - start);
        allocated = Math.Min(allocated, (GC.GetTotalAllocatedBytes(precise: true) - bytes) / calls);
        return (double)ticks / Stopwatch.Frequency / calls;
    }
}
