using System.Diagnostics;

namespace NumLinAlg.Benchmarks;

/// <summary>Measures the contenders of one row under equal conditions.</summary>
internal static class Referee
{
    public static Reading[] Measure(Comparison comparison, bool quick)
    {
        if (comparison.Target.IsMemory)
        {
            using var row = Prepare(comparison);
            return [.. row.Contenders.SelectMany((_, index) => ChildProcess.Ask(comparison, index, quick))];
        }

        return comparison.Variables.Count > 0 ? ChildProcess.Ask(comparison, 0, quick) : Time(comparison, quick);
    }

    public static Reading[] Time(Comparison comparison, bool quick)
    {
        using var row = Prepare(comparison);
        var missing = row.Contenders.Where(contender => contender.Role == Role.Missing).ToList();
        var trials = row.Contenders.Except(missing)
            .Where(contender => !quick || contender.Role != Role.Peer || comparison.Target.IsMet is null)
            .Select(contender => new Trial(contender))
            .ToList();
        foreach (var trial in trials)
        {
            Settle(row);
            trial.WarmUp();
        }

        for (int round = 0; round < comparison.Rounds; round++)
        {
            foreach (var trial in trials.Where(trial => round < trial.AffordableRounds))
            {
                Settle(row);
                trial.Measure(quick);
            }
        }

        return
        [
            .. trials.Select(trial => trial.Reading),
            .. missing.Select(contender => new Reading(contender.Name, Role.Missing, 0, 0)),
        ];
    }

    /// <summary>How far one call raises the resident memory. It needs a fresh process, whose pools are empty.</summary>
    public static Reading PeakMemory(Comparison comparison, int index)
    {
        using var row = Prepare(comparison);
        var contender = row.Contenders[index];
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

    private static Row Prepare(Comparison comparison)
    {
        // Releases the previous row's pinned inputs.
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Backend.MaxThreads = comparison.Threads;
        MathNet.Numerics.Control.MaxDegreeOfParallelism = comparison.Threads;
        var row = new Row(comparison.Threads);
        comparison.Prepare(row);
        return row;
    }

    /// <summary>Waits out the worker threads of the last contender, which spin for a while after a call.</summary>
    private static void Settle(Row row)
    {
        // Longer than the 10 ms steps in which the system counts another process's time.
        var slice = TimeSpan.FromMilliseconds(12);
        for (int waited = 0; waited < 40; waited++)
        {
            var before = row.ProcessorTime;
            Thread.Sleep(slice);
            if (row.ProcessorTime - before < slice / 8) return;
        }
    }
}
