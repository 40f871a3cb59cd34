using System.Diagnostics;

namespace NumLinAlg;

/// <summary>P·A·Pᵀ = L·L* with the largest remaining diagonal entry as each pivot, blocked (Lucas 2004).</summary>
internal static class ManagedPivotedCholesky
{
    /// <summary>
    /// Factors the lower triangle until no pivot exceeds <paramref name="floor"/>, and returns the number of steps r.
    /// The first r columns then hold L and the others the Schur complement that is left.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static int Factor<T>(MatrixSpan<T> a, Span<int> swaps, double floor) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && swaps.Length == a.Rows);
        int n = a.Rows, width = Tuning.PivotedCholeskyPanelWidth, k = 0;
        using var column = new Scratch<T>(n);
        using var weights = new Scratch<T>(width);

        // The diagonal of what remains is kept current, though the rest of it is updated only once a panel.
        var pivots = new double[n];
        for (int i = 0; i < n; i++) pivots[i] = Scalar.Real(a[i, i]);
        Elimination.NoSwaps(swaps);

        int next = IndexOfLargest(pivots, 0);

        // A panel that ends early, for want of a pivot, ends the factorization.
        for (int start = 0; start == k && k < n; start += width)
        {
            Cancellation.ThrowIfRequested();
            var panel = new HermitianPanel<T>(a, start, a[.., start..], weights.Span);
            for (; k < Math.Min(start + width, n) && pivots[next] > floor; k++)
            {
                panel.ReadColumn(k, next, column.Span);
                swaps[k] = next;
                panel.Swap(k, next, workColumns: 0);

                // The column was read before the swap, so its entries k and next change places here.
                var factor = a.Column(k);
                column.Span[k..].CopyTo(factor[k..]);
                factor[next] = factor[k];
                factor[k] = Scalar.FromReal<T>(Math.Sqrt(pivots[next]));
                pivots[next] = pivots[k];
                Vectors.Divide(factor[(k + 1)..], factor[k]);
                for (int i = k + 1; i < n; i++) pivots[i] -= Scalar.AbsSquared(factor[i]);
                next = IndexOfLargest(pivots, k + 1);
            }

            panel.Finish(k);
        }

        Elimination.ApplyLaterSwaps(a, swaps[..k], width);
        return k;
    }

    [MethodImpl(Jit.Optimize)]
    private static int IndexOfLargest(double[] values, int first)
    {
        int index = first;
        double largest = double.NegativeInfinity;
        for (int i = first; i < values.Length; i++)
        {
            if (values[i] > largest) (index, largest) = (i, values[i]);
        }

        return index;
    }
}
