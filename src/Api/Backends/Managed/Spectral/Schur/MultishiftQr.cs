using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The Schur form of a Hessenberg matrix, by chains of small bulges and aggressive early deflation (Braman, Byers and
/// Mathias 2002). Both work inside a window on the diagonal, and the rest of the matrix is updated by products.
/// </summary>
internal static class MultishiftQr
{
    private const int MostRoundsPerValue = 200, RoundsBetweenExceptionalShifts = 6;

    /// <inheritdoc cref="DoubleShiftQr.Triangularize"/>
    public static bool Triangularize<T>(MatrixSpan<T> h, MatrixSpan<T> z) where T : INumberBase<T>
    {
        Debug.Assert(h.Rows == h.Columns && (z.IsEmpty || z.Columns == h.Rows));
        if (h.Rows <= Tuning.SingleBulgeOrder) return DoubleShiftQr.Triangularize(h, z);
        var shifts = new List<(Complex, Complex)>();

        // A round is one early deflation and one sweep. "Stalled" counts the rounds since an eigenvalue split off.
        for (int last = h.Rows - 1, stalled = 0; last > 0;)
        {
            Cancellation.ThrowIfRequested();
            int first = DoubleShiftQr.StartOfBlock(h, last, stalled), order = last - first + 1;
            var block = new ActiveBlock<T>(h, z, first, last);
            if (order <= Tuning.SingleBulgeOrder)
            {
                if (!FinishBlock(block)) return false;
                (last, stalled) = (first - 1, 0);
                continue;
            }

            int window = WindowOrder(order, stalled), deflated = EarlyDeflation.Run(block, window, shifts);
            for (int k = last - deflated + 1; k < last; k++)
            {
                if (!T.IsZero(h[k + 1, k])) SchurBlock.Split(h, k, z);
            }

            last -= deflated;
            stalled = deflated > 0 ? 0 : stalled + 1;
            if (stalled > MostRoundsPerValue) return false;
            if (!IsSweepWorthwhile(deflated, window, last - first)) continue;
            if (shifts.Count == 0 || (stalled + 1) % RoundsBetweenExceptionalShifts == 0)
            {
                shifts.Clear();
                for (int k = last; k >= Math.Max(last - window / 2, first + 2); k -= 2)
                    shifts.Add(DoubleShiftQr.ExceptionalShifts<T>(h, k, stalled + k));
            }

            foreach (var chain in shifts.Chunk(Tuning.BulgesPerChain))
                ChainSweep.Run(new ActiveBlock<T>(h, z, first, last), chain);
        }

        return true;
    }

    /// <summary>
    /// The order of the deflation window in a block. It doubles, twice at most, while nothing converges.
    /// </summary>
    public static int WindowOrder(int order, int stalled) =>
        Math.Min(Tuning.DeflationWindow(order) << Math.Min(stalled / 4, 2), order - 1);

    /// <summary>While a fifth of the window keeps converging, looking again costs less than a sweep.</summary>
    public static bool IsSweepWorthwhile(int deflated, int window, int remaining) =>
        deflated * 5 <= window && remaining >= Tuning.SingleBulgeOrder;

    /// <summary>Brings a small block to Schur form on its own, and then updates the rest of H and Z.</summary>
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
}
