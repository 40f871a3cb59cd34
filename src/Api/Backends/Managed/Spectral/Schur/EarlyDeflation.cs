using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Aggressive early deflation (Braman, Byers and Mathias 2002, part II). Putting a trailing window into Schur form
/// turns the one entry that joins it to the rest into a column, the spike. Eigenvalues at negligible entries of the
/// spike have converged; the others make good shifts.
/// </summary>
internal static class EarlyDeflation
{
    /// <summary>
    /// Splits converged eigenvalues off the end of the block, updating H and Z, and returns how many. The list is
    /// overwritten with pairs of shifts. The work is done on a copy, which is dropped if nothing has converged.
    /// </summary>
    public static int Run<T>(ActiveBlock<T> block, int window, List<(Complex, Complex)> shifts) where T : INumberBase<T>
    {
        Debug.Assert(window > 0 && window <= block.Last - block.First);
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
        var unconverged = new Complex[kept];
        SchurBlock.ReadEigenvalues<T>(t[..kept, ..kept], unconverged);
        BulgeChain.PairShifts<T>(unconverged, shifts);
        if (kept == window) return 0;

        for (int i = 0; i < window; i++) bordered[i + 1, 0] = i < kept ? coupling * Scalar.Conjugate(v[0, i]) : T.Zero;
        RestoreHessenberg(bordered, kept, v);
        bordered[1.., ..].CopyTo(original[1.., ..]);
        block.UpdateAround(start, v);
        return window - kept;
    }

    /// <summary>Reduces the spike, in column 0, and the unconverged rows beside it to Hessenberg form again.</summary>
    private static void RestoreHessenberg<T>(MatrixSpan<T> bordered, int kept, MatrixSpan<T> v) where T : INumberBase<T>
    {
        int end = kept + 1;
        using var q = new Scratch<T>(end, end);
        HessenbergReduction.Reduce(bordered[..end, ..end], q.Matrix);
        ActiveBlock<T>.MultiplyFromLeft(q.Matrix[1.., 1..], bordered[1..end, end..]);
        ActiveBlock<T>.MultiplyFromRight(v[.., ..kept], q.Matrix[1.., 1..]);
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

            failed = BlockExchange.MoveUp(t, k, order, failed, v) + order;
        }

        return kept;
    }
}
