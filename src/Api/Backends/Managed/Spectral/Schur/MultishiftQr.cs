namespace NumLinAlg;

/// <summary>
/// The Schur form of a Hessenberg matrix, by chains of small bulges and aggressive early deflation (Braman, Byers and
/// Mathias 2002). Both work inside a window on the diagonal, and the rest of the matrix is updated by products.
/// </summary>
internal static class MultishiftQr
{
    private const int MostRoundsPerValue = 200, RoundsBetweenUpsets = 6;

    private static int SmallOrder => Tuning.Block(60, 5);

    private static int BulgesPerChain => Tuning.Block(8, 2);

    /// <inheritdoc cref="DoubleShiftQr.Triangularize"/>
    public static bool Triangularize<T>(MatrixSpan<T> h, MatrixSpan<T> z) where T : INumberBase<T>
    {
        if (h.Rows <= SmallOrder) return DoubleShiftQr.Triangularize(h, z);
        var shifts = new List<(Complex, Complex)>();
        for (int last = h.Rows - 1, stalled = 0; last > 0;)
        {
            Cancellation.ThrowIfRequested();
            int first = DoubleShiftQr.StartOfBlock(h, last, stalled), order = last - first + 1;
            var block = new ActiveBlock<T>(h, z, first, last);
            if (order <= SmallOrder)
            {
                if (!FinishBlock(block)) return false;
                (last, stalled) = (first - 1, 0);
                continue;
            }

            int window = Math.Min(WindowFor(order) << Math.Min(stalled / 4, 2), order - 1);
            int deflated = EarlyDeflation.Run(block, window, shifts);
            for (int k = last - deflated + 1; k < last; k++)
            {
                if (!T.IsZero(h[k + 1, k])) SchurBlock.Split(h, k, z);
            }

            last -= deflated;
            stalled = deflated > 0 ? 0 : stalled + 1;
            if (stalled > MostRoundsPerValue) return false;

            // While the window keeps yielding, looking again costs less than a sweep.
            if (deflated * 5 > window || last - first < SmallOrder) continue;
            if (shifts.Count == 0 || stalled % RoundsBetweenUpsets == RoundsBetweenUpsets - 1)
            {
                shifts.Clear();
                for (int k = last; k >= Math.Max(last - window / 2, first + 2); k -= 2)
                    shifts.Add(DoubleShiftQr.ExceptionalShifts<T>(h, k, stalled + k));
            }

            foreach (var chain in shifts.Chunk(BulgesPerChain)) Sweep(new ActiveBlock<T>(h, z, first, last), chain);
        }

        return true;
    }

    private static int WindowFor(int order) => Tuning.Block(Math.Clamp((int)(1.8 * Math.Sqrt(order)), 12, 160), 4);

    private static bool FinishBlock<T>(ActiveBlock<T> block) where T : INumberBase<T>
    {
        var range = block.First..(block.Last + 1);
        var window = block.H[range, range];
        if (block.Z.IsEmpty || window.Rows == 1) return DoubleShiftQr.Triangularize(window, default);
        using var u = new Scratch<T>(window.Rows, window.Rows);
        Blocks.SetIdentity(u.Matrix);
        if (!DoubleShiftQr.Triangularize(window, u.Matrix)) return false;
        block.UpdateAround(block.First, u.Matrix);
        return true;
    }

    /// <summary>
    /// Chases one bulge for each pair of shifts, three rows apart, from the top of the block to its end.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void Sweep<T>(ActiveBlock<T> block, (Complex, Complex)[] shifts) where T : INumberBase<T>
    {
        int first = block.First, last = block.Last, length = 3 * (shifts.Length - 1), stride = 3 * BulgesPerChain + 1;
        using var scratch = new Scratch<T>(length + stride + 2, length + stride + 2);
        for (int lead = first; lead - length < last; lead += stride)
        {
            int start = Math.Max(lead - length, first), end = Math.Min(lead + stride + 2, last + 1);
            var u = scratch.Matrix[..(end - start), ..(end - start)];
            Blocks.SetIdentity(u);
            for (int front = lead; front < lead + stride; front++)
            {
                var reached = u[..Math.Min(front + 3 - start, u.Rows), ..];
                for (int bulge = 0, k = front; bulge < shifts.Length && k >= first; bulge++, k -= 3)
                {
                    if (k < last)
                        Bulge.Step(block.H, first, last, k, shifts[bulge], start, end, reached[.., (k - start)..]);
                }
            }

            block.UpdateAround(start, u);
        }
    }
}
