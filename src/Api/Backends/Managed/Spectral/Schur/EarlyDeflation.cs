namespace NumLinAlg;

/// <summary>
/// Aggressive early deflation. Putting a trailing window into Schur form turns the one entry that joins it to the rest
/// into a column, the spike. Eigenvalues at negligible entries of the spike have converged; the others make good
/// shifts.
/// </summary>
internal static class EarlyDeflation
{
    /// <summary>
    /// Returns how many eigenvalues were split off the end of the block, which is larger than the window.
    /// </summary>
    public static int Run<T>(ActiveBlock<T> block, int window, List<(Complex, Complex)> shifts) where T : INumberBase<T>
    {
        shifts.Clear();
        int start = block.Last + 1 - window;
        var original = block.H.Slice(start - 1, start - 1, window + 1, window + 1);
        using Scratch<T> copy = new(window + 1, window + 1), vectors = new(window, window);
        MatrixSpan<T> bordered = copy.Matrix, t = bordered[1.., 1..], v = vectors.Matrix;
        original.CopyTo(bordered);
        Blocks.SetIdentity(v);
        if (!MultishiftQr.Triangularize(t, v)) return 0;

        T coupling = bordered[1, 0];
        int kept = MoveUnconvergedUp(t, v, Scalar.Abs1(coupling));
        CollectShifts<T>(t[..kept, ..kept], shifts);
        if (kept == window) return 0;

        for (int i = 0; i < window; i++) bordered[i + 1, 0] = i < kept ? coupling * Scalar.Conjugate(v[0, i]) : T.Zero;
        using var q = new Scratch<T>(kept + 1, kept + 1);
        HessenbergReduction.Reduce(bordered[..(kept + 1), ..(kept + 1)], q.Matrix);
        ActiveBlock<T>.MultiplyFromLeft(q.Matrix[1.., 1..], t[..kept, kept..]);
        ActiveBlock<T>.MultiplyFromRight(v[.., ..kept], q.Matrix[1.., 1..]);
        bordered[1.., ..].CopyTo(original[1.., ..]);
        block.UpdateAround(start, v);
        return window - kept;
    }

    /// <summary>
    /// Tests the blocks from the bottom, and moves each failure out of the way. Returns how many rows failed.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static int MoveUnconvergedUp<T>(MatrixSpan<T> t, MatrixSpan<T> v, double coupling) where T : INumberBase<T>
    {
        int kept = t.Rows;
        for (int failed = 0; failed < kept;)
        {
            int order = SchurBlock.OrderUpTo<T>(t, kept - 1), k = kept - order;
            double size = Scalar.Abs1(t[kept - 1, kept - 1]);
            if (order == 2) size += Math.Sqrt(Scalar.Abs1(t[k, k + 1])) * Math.Sqrt(Scalar.Abs1(t[k + 1, k]));
            double spike = coupling * Math.Max(Scalar.Abs1(v[0, k]), Scalar.Abs1(v[0, kept - 1]));
            if (size == 0) size = coupling;
            if (spike <= Math.Max(Scalar.Eps<T>() * size, Scalar.MinNormal<T>() / Scalar.Eps<T>()))
            {
                kept = k;
                continue;
            }

            while (k > failed)
            {
                int above = SchurBlock.OrderUpTo<T>(t, k - 1);
                if (!BlockExchange.TryExchange(t, k - above, above, order, v)) break;
                k -= above;
            }

            failed = k + order;
        }

        return kept;
    }

    /// <summary>Pairs the eigenvalues so that a real matrix gets two real shifts or two conjugate ones.</summary>
    private static void CollectShifts<T>(ReadOnlyMatrixSpan<T> t, List<(Complex, Complex)> shifts)
        where T : INumberBase<T>
    {
        Complex? single = null;
        for (int k = 0; k < t.Rows; k += SchurBlock.OrderFrom(t, k))
        {
            if (SchurBlock.OrderFrom(t, k) == 2)
            {
                var (first, second, _) = SchurBlock.Eigenvalues(t, k);
                shifts.Add((first, second));
            }
            else if (single is { } waiting)
            {
                shifts.Add((waiting, Scalar.ToComplex(t[k, k])));
                single = null;
            }
            else
            {
                single = Scalar.ToComplex(t[k, k]);
            }
        }
    }
}
