using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The generalized Schur form of a pair, by chains of bulges and aggressive early deflation (Kågström and Kressner
/// 2006). As in <see cref="MultishiftQr"/>, both work in a window on the diagonal and products update the rest.
/// </summary>
internal static class MultishiftQz
{
    private const int MostRoundsPerValue = 200, RoundsBetweenExceptionalShifts = 6;

    /// <inheritdoc cref="Kernels.GeneralizedSchur"/>
    public static bool Factor<T>(Pencil<T> pencil) where T : INumberBase<T>
    {
        Debug.Assert(pencil.B.Rows == pencil.Order && pencil.Z.Columns == pencil.Order);
        using var caller = Team.CountCaller();
        Blocks.SetIdentity(pencil.Q);
        Blocks.SetIdentity(pencil.Z);
        var iteration = DoubleShiftQz<T>.For(pencil);
        HessenbergTriangular.Reduce(pencil, pencil.Order);
        return Triangularize(pencil, iteration) && iteration.SplitBlocks(pencil);
    }

    private static bool Triangularize<T>(Pencil<T> pencil, DoubleShiftQz<T> iteration) where T : INumberBase<T>
    {
        if (pencil.Order <= Tuning.SingleBulgeOrder) return iteration.Triangularize(pencil);
        var shifts = new List<(Complex, Complex)>();
        for (int last = pencil.Order - 1, stalled = 0; last > 0;)
        {
            Cancellation.ThrowIfRequested();
            int first = iteration.StartOfBlock(pencil.A, last, stalled), order = last - first + 1;
            if (order <= Tuning.SingleBulgeOrder)
            {
                if (order > 1 && !FinishBlock(pencil, iteration, first, order)) return false;
                (last, stalled) = (first - 1, 0);
                continue;
            }

            int window = MultishiftQr.WindowOrder(order, stalled);
            int deflated = DeflateEarly(pencil, iteration, last + 1 - window, window, shifts);
            last -= deflated;
            stalled = deflated > 0 ? 0 : stalled + 1;
            if (stalled > MostRoundsPerValue) return false;
            if (!MultishiftQr.IsSweepWorthwhile(deflated, window, last - first)) continue;
            if (iteration.DeflateInfinite(pencil, first, last)) continue;
            if (shifts.Count == 0 || (stalled + 1) % RoundsBetweenExceptionalShifts == 0)
            {
                shifts.Clear();
                shifts.Add(DoubleShiftQz<T>.ExceptionalShifts(pencil, last, stalled + last));
            }

            foreach (var chain in shifts.Chunk(Tuning.BulgesPerChain))
                Sweep(pencil, new(first, last, chain.Length), chain);
        }

        return true;
    }

    /// <summary>Brings a small block to Schur form on its own, and then updates the rest.</summary>
    private static bool FinishBlock<T>(Pencil<T> pencil, DoubleShiftQz<T> iteration, int first, int order)
        where T : INumberBase<T>
    {
        using Scratch<T> q = new(order, order), z = new(order, order);
        var block = Begin(
            pencil.A.Slice(first, first, order, order), pencil.B.Slice(first, first, order, order), q.Matrix, z.Matrix);
        if (!iteration.Triangularize(block)) return false;
        UpdateAround(pencil, first, block);
        return true;
    }

    /// <summary>As <see cref="EarlyDeflation.Run"/>, for the window of the given order that begins at start.</summary>
    private static int DeflateEarly<T>(
        Pencil<T> pencil, DoubleShiftQz<T> iteration, int start, int order, List<(Complex, Complex)> shifts)
        where T : INumberBase<T>
    {
        shifts.Clear();
        var range = start..(start + order);
        using Scratch<T> a = new(order, order), b = new(order, order), q = new(order, order), z = new(order, order);
        pencil.A[range, range].CopyTo(a.Matrix);
        pencil.B[range, range].CopyTo(b.Matrix);
        var window = Begin(a.Matrix, b.Matrix, q.Matrix, z.Matrix);
        if (!Triangularize(window, iteration)) return 0;

        T coupling = pencil.A[start, start - 1];
        int kept = MoveUnconvergedUp(window, Scalar.Abs1(coupling), iteration.FloorA);
        Complex[] finite = [.. window.Eigenvalues().Take(kept)
            .Where(value => value.Beta > iteration.FloorB)
            .Select(static value => value.Alpha / value.Beta)];
        BulgeChain.PairShifts<T>(finite, shifts);
        if (kept == order) return 0;

        RestoreHessenberg(window, kept);
        pencil.A[start, start - 1] = kept == 0 ? T.Zero : coupling * Scalar.Conjugate(window.Q[0, 0]);
        window.A.CopyTo(pencil.A[range, range]);
        window.B.CopyTo(pencil.B[range, range]);
        UpdateAround(pencil, start, window);
        return order - kept;
    }

    /// <summary>
    /// Tests the blocks from the bottom against the spike, coupling·Q*·e₁, and moves each failure out of the way.
    /// Returns how many rows failed.
    /// </summary>
    private static int MoveUnconvergedUp<T>(Pencil<T> window, double coupling, double floor) where T : INumberBase<T>
    {
        int kept = window.Order;
        for (int failed = 0; failed < kept;)
        {
            int order = SchurBlock.OrderUpTo<T>(window.A, kept - 1), k = kept - order;
            double spike = coupling * Math.Max(Scalar.Abs1(window.Q[0, k]), Scalar.Abs1(window.Q[0, kept - 1]));
            double size = Norms.MaxPart<T>(window.A.Slice(k, k, order, order));
            if (spike <= Scalar.Eps<T>() * Math.Max(size, floor)) kept = k;
            else failed = PencilExchange.MoveUp(window, k, order, failed) + order;
        }

        return kept;
    }

    /// <summary>Folds the spike into its first entry, and reduces the unconverged rows again.</summary>
    private static void RestoreHessenberg<T>(Pencil<T> window, int kept) where T : INumberBase<T>
    {
        for (int i = kept - 2; i >= 0; i--)
        {
            T upper = Scalar.Conjugate(window.Q[0, i]), lower = Scalar.Conjugate(window.Q[0, i + 1]);
            window.RotateRows(Givens<T>.Zeroing(upper, lower, out _), i, Math.Max(i - 1, 0));
            window.ZeroByColumns(window.B, i + 1, i, kept);
        }

        HessenbergTriangular.Reduce(window, kept);
    }

    /// <summary>Chases one bulge for each pair of shifts from the top of the block to its end.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Sweep<T>(Pencil<T> pencil, BulgeChain chain, (Complex, Complex)[] shifts)
        where T : INumberBase<T>
    {
        using Scratch<T> q = new(chain.WindowOrder, chain.WindowOrder), z = new(chain.WindowOrder, chain.WindowOrder);
        foreach (var (window, lead, leadEnd) in chain.Windows())
        {
            int order = window.Right - window.Top;
            var local = Begin(pencil.A, pencil.B, q.Matrix[..order, ..order], z.Matrix[..order, ..order]);
            for (int front = lead; front < leadEnd; front++)
            {
                // Rows of Q and Z below the leading bulge are still those of the identity.
                var rows = ..Math.Min(front + 3 - window.Top, order);
                var reached = new Pencil<T>(pencil.A, pencil.B, local.Q[rows, ..], local.Z[rows, ..]);
                for (int bulge = 0; bulge < shifts.Length; bulge++)
                {
                    // A zero that has appeared on the diagonal of B allows no new bulge. The next round removes it.
                    if (!chain.IsInside(bulge, front, out int k)) continue;
                    if (k == chain.First && (T.IsZero(pencil.B[k, k]) || T.IsZero(pencil.B[k + 1, k + 1]))) continue;
                    PencilBulge.Step(reached, window, k, shifts[bulge]);
                }
            }

            UpdateAround(pencil, window.Top, local);
        }
    }

    /// <summary>A pencil whose transformations start from the identity.</summary>
    private static Pencil<T> Begin<T>(MatrixSpan<T> a, MatrixSpan<T> b, MatrixSpan<T> q, MatrixSpan<T> z)
        where T : INumberBase<T>
    {
        Blocks.SetIdentity(q);
        Blocks.SetIdentity(z);
        return new(a, b, q, z);
    }

    /// <summary>Completes the Q and Z of a window, which have so far been applied only to its diagonal block.</summary>
    private static void UpdateAround<T>(Pencil<T> pencil, int start, Pencil<T> window) where T : INumberBase<T>
    {
        int end = start + window.Z.Rows;
        ActiveBlock<T>.MultiplyFromLeft(window.Q, pencil.A[start..end, end..]);
        ActiveBlock<T>.MultiplyFromLeft(window.Q, pencil.B[start..end, end..]);
        ActiveBlock<T>.MultiplyFromRight(pencil.A[..start, start..end], window.Z);
        ActiveBlock<T>.MultiplyFromRight(pencil.B[..start, start..end], window.Z);
        ActiveBlock<T>.MultiplyFromRight(pencil.Z[.., start..end], window.Z);
        if (!pencil.Q.IsEmpty) ActiveBlock<T>.MultiplyFromRight(pencil.Q[.., start..end], window.Q);
    }
}
