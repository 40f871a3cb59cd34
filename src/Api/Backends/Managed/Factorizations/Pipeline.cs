using System.Diagnostics;

namespace NumLinAlg;

/// <summary>The two steps of a right-looking blocked factorization.</summary>
internal interface IPanelSteps
{
    /// <summary>
    /// Factors the panel of <paramref name="width"/> columns from column <paramref name="start"/>, and leaves what its
    /// updates need in the numbered buffer. False ends the factorization.
    /// </summary>
    bool Factor(int start, int width, int buffer);

    /// <summary>Applies a factored panel to some of the columns after it.</summary>
    void Update(int start, int width, int buffer, Range columns);
}

/// <summary>Runs a blocked factorization on several threads, with look-ahead and no barriers.</summary>
/// <remarks>
/// The columns are cut into blocks. Each of the first blocks is in turn factored, as a <i>panel</i>, and then applied
/// to every later block. Write F(p) for factoring panel p, and U(p, b) for applying it to block b. With four blocks,
/// threads claim the work in this order, a bracket at a time:
/// <code>
/// F(0)   [U(0,1) F(1)] [U(0,2)] [U(0,3)]   [U(1,2) F(2)] [U(1,3)]   [U(2,3) F(3)]
/// </code>
/// Whoever updates the next panel factors it at once, while the others go on updating. That look-ahead hides the slow
/// F behind the fast U. With many threads it is not enough, so a thread that waits takes tasks from the products inside
/// the running steps. A claim waits only for earlier claims, which are already running, so one thread alone can do it
/// all, and every column sees the same operations in the same order whoever does them.
/// </remarks>
internal static unsafe class Pipeline
{
    /// <summary>How many panels can be in use at once. Panel p has buffer p mod this.</summary>
    public const int Buffers = 3;

    /// <summary>Factors the first <paramref name="pivots"/> of so many columns, and updates the rest.</summary>
    /// <param name="steps">The factorization.</param>
    /// <param name="pivots">The columns that are to be factored; at least 1.</param>
    /// <param name="columns">The columns of the matrix.</param>
    /// <param name="width">The columns in a block.</param>
    /// <param name="blocksPerClaim">How many blocks one claim may update.</param>
    /// <param name="threads">The most threads to use.</param>
    public static void Run<TSteps>(TSteps steps, int pivots, int columns, int width, int blocksPerClaim, int threads)
        where TSteps : IPanelSteps, allows ref struct
    {
        Debug.Assert(pivots > 0 && pivots <= columns && width > 0 && blocksPerClaim > 0);
        if (!steps.Factor(0, Math.Min(width, pivots), buffer: 0)) return;

        var layout = new Layout(pivots, columns, width, blocksPerClaim);
        using var panelsApplied = new Scratch<int>(layout.Blocks);
        panelsApplied.Span.Clear();
        var progress = new Progress
        {
            NextClaim = Claim.Pack(panel: 0, firstBlock: 1),
            PanelsFactored = 1,
            PanelsApplied = panelsApplied.Pointer,
        };
        if (layout.Blocks > 1) Team.Run(threads, new Job<TSteps>(steps, layout, &progress));
    }

    /// <summary>The blocks of columns. The last panel ends at the last pivot, so it may be narrow.</summary>
    private readonly record struct Layout(int Pivots, int Columns, int Width, int BlocksPerClaim)
    {
        public int Panels { get; } = (Pivots - 1) / Width + 1;

        public int Blocks => Panels + (Columns - Pivots + Width - 1) / Width;

        public int FirstColumn(int block) =>
            block < Panels ? block * Width : (int)Math.Min(Pivots + (long)(block - Panels) * Width, Columns);

        public int WidthOf(int block) => FirstColumn(block + 1) - FirstColumn(block);
    }

    /// <summary>
    /// The work of applying a panel to the blocks from FirstBlock up to, but not including, EndBlock.
    /// </summary>
    private readonly record struct Claim(int Panel, int FirstBlock, int EndBlock)
    {
        /// <summary>Where a claim starts, in one word, so that a compare-and-swap can take it.</summary>
        public static long Pack(int panel, int firstBlock) => ((long)panel << 32) + firstBlock;

        public static Claim Unpack(long packed, in Layout layout)
        {
            var (panel, first) = ((int)(packed >> 32), (int)packed);

            // The next panel is claimed alone, so that nothing delays its factoring.
            int groupEnd = Math.Min((first / layout.BlocksPerClaim + 1) * layout.BlocksPerClaim, layout.Blocks);
            return new(panel, first, first == panel + 1 ? first + 1 : groupEnd);
        }

        public long PackSuccessor(in Layout layout) =>
            EndBlock < layout.Blocks ? Pack(Panel, EndBlock) : Pack(Panel + 1, Panel + 2);
    }

    /// <summary>All that the threads share. The counters only grow.</summary>
    private struct Progress
    {
        public long NextClaim;
        public int PanelsFactored;

        /// <summary>For each block, how many panels have been applied to it.</summary>
        public int* PanelsApplied;

        /// <summary>Set when a step fails or throws, to end every wait.</summary>
        public bool Stopped;
    }

    /// <summary>Every task is the same: it takes claims until none is left.</summary>
    private readonly ref struct Job<TSteps>(TSteps steps, Layout layout, Progress* progress) : IJob
        where TSteps : IPanelSteps, allows ref struct
    {
        private readonly TSteps _steps = steps;

        private bool IsStopped => Volatile.Read(ref progress->Stopped);

        public void Run(int task)
        {
            bool finished = false;
            try
            {
                finished = WorkThroughClaims();
            }
            finally
            {
                if (!finished) Volatile.Write(ref progress->Stopped, true);
            }
        }

        private bool WorkThroughClaims()
        {
            while (!IsStopped && TryTake(out var claim))
            {
                bool completesNextPanel = claim.FirstBlock == claim.Panel + 1 && claim.FirstBlock < layout.Panels;
                using var critical = completesNextPanel ? SerialClock.CriticalStep() : default;
                if (!Update(claim)) return false;
                if (completesNextPanel && !Factor(claim.FirstBlock)) return false;
            }

            return true;
        }

        private bool TryTake(out Claim claim)
        {
            while (true)
            {
                long packed = Volatile.Read(ref progress->NextClaim);
                claim = Claim.Unpack(packed, layout);
                if (claim.Panel == layout.Panels || claim.FirstBlock == layout.Blocks) return false;
                long successor = claim.PackSuccessor(layout);
                if (Interlocked.CompareExchange(ref progress->NextClaim, successor, packed) == packed) return true;
            }
        }

        private bool Update(Claim claim)
        {
            var (panel, first, end) = claim;
            if (!WaitFor(&progress->PanelsFactored, panel + 1)) return false;
            if (!WaitUntilApplied(panels: panel, first, end)) return false;
            var columns = layout.FirstColumn(first)..layout.FirstColumn(end);
            _steps.Update(layout.FirstColumn(panel), layout.WidthOf(panel), panel % Buffers, columns);
            for (int block = first; block < end; block++) Volatile.Write(ref progress->PanelsApplied[block], panel + 1);
            return true;
        }

        private bool Factor(int panel)
        {
            // The buffer is free once the panel that last had it has been applied everywhere.
            if (!WaitUntilApplied(panels: panel + 1 - Buffers, panel, layout.Blocks)) return false;
            if (!_steps.Factor(layout.FirstColumn(panel), layout.WidthOf(panel), panel % Buffers)) return false;
            Volatile.Write(ref progress->PanelsFactored, panel + 1);
            return true;
        }

        private bool WaitUntilApplied(int panels, int firstBlock, int endBlock)
        {
            for (int block = firstBlock; block < endBlock; block++)
            {
                if (!WaitFor(progress->PanelsApplied + block, panels)) return false;
            }

            return true;
        }

        /// <summary>Waits until a counter reaches a value; false if the factorization stops first.</summary>
        private bool WaitFor(int* counter, int value)
        {
            for (int turn = 1; Volatile.Read(ref *counter) < value; turn++)
            {
                if (IsStopped) return false;
                Team.HelpOrSpin(turn);
            }

            return true;
        }
    }
}
