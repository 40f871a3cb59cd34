using System.Diagnostics;

namespace NumLinAlg;

/// <summary>Gaussian elimination in band storage: by columns for a narrow band and by panels for a wide one.</summary>
internal static class BandElimination
{
    /// <summary>
    /// Factors a matrix whose upper bandwidth is <paramref name="upper"/>, skipping any pivot column that is all zero.
    /// Without pivoting it returns false on meeting a zero pivot above a nonzero entry.
    /// </summary>
    public static bool TryFactor<T>(BandFactors<T> a, int upper, bool pivot, Span<int> swaps) where T : INumberBase<T>
    {
        Debug.Assert(swaps.Length == a.Order && upper <= a.Upper);
        if (pivot && Kernels.TryBandLu(a, upper, swaps)) return true;
        int width = Tuning.BandPanelWidth(a.Lower, a.Upper);
        return width == 1 ? ByColumns(a, upper, pivot, swaps) : ByPanels(a, upper, pivot, swaps, width);
    }

    [MethodImpl(Jit.Optimize)]
    private static bool ByColumns<T>(BandFactors<T> a, int upper, bool pivot, Span<int> swaps) where T : INumberBase<T>
    {
        // Reach is the last column in which any pivot row so far has an entry.
        for (int k = 0, reach = 0, n = a.Order; k < n; k++)
        {
            if (k % 256 == 255) Cancellation.ThrowIfRequested();
            var column = a.Column(k, k, Math.Min(a.Lower + 1, n - k));
            int row = pivot ? ShortVectors.IndexOfMaxAbs<T>(column) : 0;
            swaps[k] = k + row;
            reach = Math.Max(reach, k + Math.Min(row + upper, n - 1 - k));
            (column[0], column[row]) = (column[row], column[0]);
            var multipliers = column[1..];
            if (!T.IsZero(column[0])) ShortVectors.Divide(multipliers, column[0]);
            else if (Vectors.MaxPart<T>(multipliers) != 0) return false;
            if (multipliers.Length > Tuning.ScalarBandRows && reach > k)
            {
                // One product, after all the swaps: a vector load cannot take its data from a recent scalar store.
                var block = a.Block(k, k + 1, column.Length, reach - k);
                if (row != 0) Blocks.SwapRows(block, 0, row);
                var lower = ReadOnlyMatrixSpan<T>.OfColumn(multipliers);
                Kernels.AddSmallProduct<T>(-T.One, lower, block[..1, ..], block[1.., ..]);
                continue;
            }

            for (int j = k + 1; j <= reach; j++)
            {
                var later = a.Column(k, j, column.Length);
                T entry = later[row];
                (later[row], later[0]) = (later[0], entry);
                ShortVectors.AddScaled<T>(-entry, multipliers, later[1..]);
            }
        }

        return true;
    }

    private static bool ByPanels<T>(BandFactors<T> a, int upper, bool pivot, Span<int> swaps, int most)
        where T : INumberBase<T>
    {
        using var scratch = new Scratch<T>(most + a.Lower, most);
        for (int start = 0, reach = 0, n = a.Order; start < n; start += most)
        {
            Cancellation.ThrowIfRequested();
            int width = Math.Min(most, n - start), height = Math.Min(width + a.Lower, n - start);
            var panel = scratch.Matrix[..height, ..width];
            var local = swaps.Slice(start, width);
            bool factored = FactorPanel(a, start, panel, pivot, local);
            for (int k = 0; k < width; k++) reach = Math.Max(reach, start + Math.Min(local[k] + upper, n - 1 - start));
            if (factored && reach >= start + width)
                Update(panel, local, a.Block(start, start + width, height, reach + 1 - start - width));

            // Take the later swaps back out of the multipliers, so that they fit in the band again.
            for (int k = width - 1; k > 0; k--) Blocks.SwapRows(panel[.., ..k], k, local[k]);
            for (int k = 0; k < width; k++)
            {
                var column = StoredPart(a, start, k, height);
                panel.Column(k)[..column.Length].CopyTo(column);
                local[k] += start;
            }

            if (!factored) return false;
        }

        return true;
    }

    private static bool FactorPanel<T>(BandFactors<T> a, int start, MatrixSpan<T> panel, bool pivot, Span<int> swaps)
        where T : INumberBase<T>
    {
        panel.Fill(T.Zero);
        for (int k = 0; k < panel.Columns; k++) StoredPart(a, start, k, panel.Rows).CopyTo(panel.Column(k));
        Elimination.NoSwaps(swaps);
        if (!pivot) return UnpivotedLu.TryFactor(panel);
        Kernels.LuManaged(panel, swaps);
        return true;
    }

    private static void Update<T>(MatrixSpan<T> panel, ReadOnlySpan<int> swaps, MatrixSpan<T> later)
        where T : INumberBase<T>
    {
        int width = panel.Columns;
        var rows = later[..width, ..];
        Blocks.SwapRows(later, swaps);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Transposition.None, true, panel[..width, ..], rows);
        Kernels.Multiply<T>(
            -T.One, panel[width.., ..], Transposition.None, rows, Transposition.None, T.One, later[width.., ..]);
    }

    private static Span<T> StoredPart<T>(BandFactors<T> a, int start, int k, int height) where T : INumberBase<T> =>
        a.Column(start, start + k, Math.Min(k + 1 + a.Lower, height));
}
