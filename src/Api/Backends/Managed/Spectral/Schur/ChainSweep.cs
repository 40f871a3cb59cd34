namespace NumLinAlg;

/// <summary>
/// One pass of a <see cref="BulgeChain"/> down a block. Chasing is serial, and needs only the next few columns to be
/// up to date. So one task chases through a window while the others apply the previous window to all the rest.
/// </summary>
internal static class ChainSweep
{
    /// <summary>Chases one bulge for each pair of shifts from the top of the block to its end.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Run<T>(ActiveBlock<T> block, (Complex, Complex)[] shifts) where T : INumberBase<T>
    {
        var chain = new BulgeChain(block.First, block.Last, shifts.Length);
        int largest = chain.WindowOrder;
        using Scratch<T> even = new(largest, largest), odd = new(largest, largest);
        Chase<T> previous = default;
        int count = 0;
        foreach (var (window, lead, leadEnd) in chain.Windows())
        {
            int order = window.Right - window.Top;
            var u = (count % 2 == 0 ? even : odd).Matrix[..order, ..order];
            var chase = new Chase<T>(block.H, chain, shifts, window, lead..leadEnd, u);
            if (count++ == 0) chase.Run();
            else Overlap(block, previous, chase);
            previous = chase;
        }

        block.UpdateAround(previous.Window.Top, previous.U);
    }

    private static void Overlap<T>(ActiveBlock<T> block, Chase<T> done, Chase<T> next) where T : INumberBase<T>
    {
        using var transform = new WindowTransform<T>(done.U);
        var near = block.H[done.Window.Top..done.Window.Right, done.Window.Right..next.Window.Right];
        var far = block.Around(done.Window.Top, transform, fromColumn: next.Window.Right);
        Team.Run(1 + far.Tasks, far.Threads, new Overlapped<T>(transform, near, next, far));
    }

    /// <summary>Moves the chain through one window of H, and gathers its reflectors in U.</summary>
    private readonly ref struct Chase<T>(
        MatrixSpan<T> h, BulgeChain chain, (Complex, Complex)[] shifts, SweepReach window, Range leadingRows,
        MatrixSpan<T> u) where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _h = h;

        public MatrixSpan<T> U { get; } = u;

        public SweepReach Window => window;

        [MethodImpl(Jit.Optimize)]
        public void Run()
        {
            Blocks.SetIdentity(U);
            for (int front = leadingRows.Start.Value; front < leadingRows.End.Value; front++)
            {
                // Rows of U below the leading bulge are still those of the identity.
                var reached = U[..Math.Min(front + 3 - window.Top, U.Rows), ..];
                for (int bulge = 0; bulge < shifts.Length; bulge++)
                {
                    if (chain.IsInside(bulge, front, out int k))
                        Bulge.Step(_h, window, k, shifts[bulge], reached[.., (k - window.Top)..]);
                }
            }
        }
    }

    /// <summary>Task 0 updates the columns that the next chase reaches, and runs it.</summary>
    private readonly ref struct Overlapped<T>(
        WindowTransform<T> transform, MatrixSpan<T> near, Chase<T> next, WindowUpdate<T> far) : IJob
        where T : INumberBase<T>
    {
        private readonly WindowTransform<T> _transform = transform;
        private readonly MatrixSpan<T> _near = near;
        private readonly Chase<T> _next = next;
        private readonly WindowUpdate<T> _far = far;

        public void Run(int task)
        {
            if (task > 0)
            {
                _far.Run(task - 1);
                return;
            }

            _transform.MultiplyFromLeft(_near);
            _next.Run();
        }
    }
}
