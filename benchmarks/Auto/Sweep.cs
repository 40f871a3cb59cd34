using System.Diagnostics;
using System.Runtime;

namespace NumLinAlg.Benchmarks;

/// <summary>Times one operation at rising orders on several backends, which take turns.</summary>
/// <param name="pose">Gives the call for an order.</param>
/// <param name="backends">The contenders; the first decides how far the orders go.</param>
/// <param name="longestCall">An order is left out if a call is expected to take more seconds than this.</param>
internal sealed class Sweep(Func<int, Action> pose, Backend[] backends, double longestCall)
{
    private const int Rounds = 5;

    // In seconds: the length of a batch of calls, of a contender's turn at one order, and of a call that gets fewer
    // turns. The runtime waits a tenth of a second before it optimizes, and idle native threads spin nearly as long.
    private const double Batch = 2e-4, Turn = 0.006, LongCall = 0.1, WarmUpSlice = 0.12, Settling = 0.08;

    private readonly List<Action> calls = [];

    /// <summary>For each backend, its least seconds a call at the leading <see cref="TimingTable.Orders"/>.</summary>
    public List<double>[] Run()
    {
        WarmUp();
        List<double>[] best = [.. backends.Select(_ => new List<double>())];
        for (int round = 0; round < Rounds; round++)
        {
            for (int contender = 0; contender < backends.Length; contender++)
            {
                using var scope = backends[contender].Use();
                if (calls.Count == 0) Climb(best[contender]);
                else Repeat(best[contender], withLongCalls: round % 2 == 0);
                if (backends[contender] != Backend.Managed) Thread.Sleep(TimeSpan.FromSeconds(Settling));
            }
        }

        return best;
    }

    private void Climb(List<double> best)
    {
        foreach (int order in TimingTable.Orders)
        {
            double growth = best.Count < 2 ? 1 : Math.Clamp(best[^1] / best[^2], 4, 8);
            if (best.Count > 0 && best[^1] * growth > longestCall) return;
            calls.Add(pose(order));
            best.Add(Time(calls[^1]));
        }
    }

    // From the largest order down, so that the threads are awake for the short calls that only just use them.
    private void Repeat(List<double> best, bool withLongCalls)
    {
        while (best.Count < calls.Count) best.Add(double.PositiveInfinity);
        for (int i = calls.Count - 1; i >= 0; i--)
        {
            if (withLongCalls || best[i] < LongCall) best[i] = Math.Min(best[i], Time(calls[i]));
        }
    }

    // Runs small, middling and blocked cases until the JIT compiler has nothing more to do.
    private void WarmUp()
    {
        Action[] samples = [pose(4), pose(24), pose(72)];
        for (int slice = 0; slice < 20; slice++)
        {
            long compiled = JitInfo.GetCompiledMethodCount(), start = Stopwatch.GetTimestamp();
            while (Seconds(start) < WarmUpSlice)
            {
                foreach (var backend in backends)
                {
                    using var scope = backend.Use();
                    foreach (var call in samples) call();
                }
            }

            if (JitInfo.GetCompiledMethodCount() == compiled) break;
        }

        Thread.Sleep(TimeSpan.FromSeconds(Settling));
    }

    private static double Time(Action call)
    {
        double best = double.PositiveInfinity;
        int count = 1;
        for (long start = Stopwatch.GetTimestamp(); Seconds(start) < Turn;)
        {
            long before = Stopwatch.GetTimestamp();
            for (int i = 0; i < count; i++) call();
            double elapsed = Seconds(before);
            best = Math.Min(best, elapsed / count);
            if (elapsed < Batch) count *= 2;
        }

        return best;
    }

    private static double Seconds(long since) => (Stopwatch.GetTimestamp() - since) / (double)Stopwatch.Frequency;
}
