namespace NumLinAlg;

/// <summary>The two steps of a right-looking blocked factorization.</summary>
internal interface IPanelSteps
{
    /// <summary>Factors a panel and leaves what its updates need in a buffer. False ends the factorization.</summary>
    bool Factor(int start, int width, int buffer);

    /// <summary>Applies a factored panel to some of the columns after it.</summary>
    void Update(int start, int width, int buffer, Range columns);
}

/// <summary>
/// Runs a blocked factorization with look-ahead and no barriers. Threads claim updates in a fixed order, and whoever
/// updates the next panel factors it at once. A claim waits only for earlier claims, which are already running, so one
/// thread alone can do it all, and every column sees the same operations whoever does them.
/// </summary>
internal static unsafe class Pipeline
{
    /// <summary>How many panels can be in use at once.</summary>
    public const int Buffers = 3;

    /// <summary>
    /// Factors the first <paramref name="pivots"/> columns in panels of <paramref name="width"/>, updating
    /// <paramref name="group"/> panels' worth of columns in each claim.
    /// </summary>
    public static void Run<TSteps>(TSteps steps, int pivots, int columns, int width, int group, int threads)
        where TSteps : IPanelSteps, allows ref struct
    {
        if (!steps.Factor(0, Math.Min(width, pivots), 0)) return;
        int panels = (pivots - 1) / width + 1, blocks = panels + (columns - pivots + width - 1) / width;
        using var applied = new Scratch<int>(blocks);
        applied.Span.Clear();
        var state = new State { Next = 1, Factored = 1, Applied = applied.Pointer };
        Team.Run(
            Math.Min(threads, blocks - 1),
            new Job<TSteps>(steps, &state, pivots, columns, width, group, panels, blocks));
    }

    private struct State
    {
        /// <summary>The next claim: a panel in the high half, and the first block to apply it to in the low.</summary>
        public long Next;
        public int Factored;
        public bool Stopped;

        /// <summary>How many panels each block of columns has had applied.</summary>
        public int* Applied;
    }

    private readonly ref struct Job<TSteps>(
        TSteps steps, State* state, int pivots, int columns, int width, int group, int panels, int blocks) : IJob
        where TSteps : IPanelSteps, allows ref struct
    {
        private readonly TSteps _steps = steps;

        public void Run(int task)
        {
            bool healthy = false;
            try
            {
                while ((healthy = !Volatile.Read(ref state->Stopped))
                    && TryClaim(out int panel, out int first, out int end))
                {
                    healthy = false;
                    if (!Work(panel, first, end)) return;
                }
            }
            finally
            {
                if (!healthy) Volatile.Write(ref state->Stopped, true);
            }
        }

        private bool TryClaim(out int panel, out int first, out int end)
        {
            long claim, next;
            do
            {
                claim = Volatile.Read(ref state->Next);
                (panel, first) = ((int)(claim >> 32), (int)claim);
                end = first == panel + 1 ? first + 1 : Math.Min((first / group + 1) * group, blocks);
                if (panel == panels || first == blocks) return false;
                next = end < blocks ? claim + end - first : ((panel + 1L) << 32) + panel + 2;
            }
            while (Interlocked.CompareExchange(ref state->Next, next, claim) != claim);
            return true;
        }

        private bool Work(int panel, int first, int end)
        {
            if (!Await(&state->Factored, panel + 1) || !AwaitBlocks(first, end, panel)) return false;
            _steps.Update(Start(panel), Start(panel + 1) - Start(panel), panel % Buffers, Start(first)..Start(end));
            for (int block = first; block < end; block++) Volatile.Write(ref state->Applied[block], panel + 1);
            if (first != panel + 1 || first == panels) return true;

            // The buffer is free once the panel that last had it has been applied everywhere.
            if (!AwaitBlocks(first, blocks, first + 1 - Buffers)) return false;
            if (!_steps.Factor(Start(first), Start(end) - Start(first), first % Buffers)) return false;
            Volatile.Write(ref state->Factored, first + 1);
            return true;
        }

        private int Start(int block) =>
            block < panels ? block * width : (int)Math.Min(pivots + (long)(block - panels) * width, columns);

        private bool AwaitBlocks(int first, int end, int count)
        {
            while (first < end && Await(state->Applied + first, count)) first++;
            return first >= end;
        }

        private bool Await(int* counter, int count)
        {
            for (int spins = 1; Volatile.Read(ref *counter) < count; spins++)
            {
                if (Volatile.Read(ref state->Stopped)) return false;
                if (spins % 256 == 0) Thread.Yield();
                else Thread.SpinWait(1);
            }

            return true;
        }
    }
}
