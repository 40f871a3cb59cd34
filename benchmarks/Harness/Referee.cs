using System.Diagnostics;

namespace NumLinAlg.Benchmarks;

/// <summary>Measures the contenders of one row under equal conditions.</summary>
internal static class Referee
{
    public static Reading[] Measure(Comparison comparison, bool quick)
    {
        if (comparison.Target.IsMemory)
        {
            int contenders = Prepare(comparison).Count;
            return [.. Enumerable.Range(0, contenders).SelectMany(index => ChildProcess.Ask(comparison, index, quick))];
        }

        return comparison.Variables.Count > 0 ? ChildProcess.Ask(comparison, 0, quick) : Time(comparison, quick);
    }

    public static Reading[] Time(Comparison comparison, bool quick)
    {
        var trials = Prepare(comparison)
            .Where(contender => !quick || contender.Role != Role.Peer || comparison.Target.IsMet is null)
            .Select(contender => new Trial(contender))
            .ToList();
        foreach (var trial in trials)
        {
            Settle();
            trial.WarmUp();
        }

        for (int round = 0; round < comparison.Rounds; round++)
        {
            foreach (var trial in trials.Where(trial => round < trial.AffordableRounds))
            {
                Settle();
                trial.Measure(quick);
            }
        }

        return [.. trials.Select(trial => trial.Reading)];
    }

    /// <summary>How far one call raises the resident memory. It needs a fresh process, whose pools are empty.</summary>
    public static Reading PeakMemory(Comparison comparison, int index)
    {
        var contender = Prepare(comparison)[index];
        using var scope = contender.Enter();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        // Forgets the peak reached while the inputs were built; see proc(5).
        if (OperatingSystem.IsLinux()) File.WriteAllText("/proc/self/clear_refs", "5");
        long resident = Environment.WorkingSet, allocated = GC.GetTotalAllocatedBytes(precise: true);
        contender.Call();
        using var process = Process.GetCurrentProcess();
        long growth = process.PeakWorkingSet64 - resident;
        return new(contender.Name, contender.Role, growth, GC.GetTotalAllocatedBytes(precise: true) - allocated);
    }

    private static List<Contender> Prepare(Comparison comparison)
    {
        // Releases the previous row's pinned inputs.
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Backend.MaxThreads = comparison.Threads;
        MathNet.Numerics.Control.MaxDegreeOfParallelism = comparison.Threads;
        var row = new Row(comparison.Threads);
        comparison.Prepare(row);
        return row.Contenders;
    }

    /// <summary>Waits out the worker threads of the last contender, which spin for a while after a call.</summary>
    private static void Settle()
    {
        var slice = TimeSpan.FromMilliseconds(8);
        for (int waited = 0; waited < 40; waited++)
        {
            var before = Environment.CpuUsage.TotalTime;
            Thread.Sleep(slice);
            if (Environment.CpuUsage.TotalTime - before < slice / 8) return;
        }
    }
}
