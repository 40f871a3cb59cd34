using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>P·A·Pᵀ = L·D·L* with bounded Bunch–Kaufman pivoting (Ashcraft, Grimes and Lewis 1998).</summary>
internal static class ManagedLdl
{
    // (1 + √17)/8 makes the growth bounds of one 2×2 step and of two 1×1 steps equal.
    private const double Threshold = 0.6403882032022076;

    /// <summary>
    /// Leaves L below the diagonal of A, the diagonal of D on it, and the entries below the diagonal of D in
    /// <paramref name="subdiagonal"/>: nonzero exactly where a 2×2 block starts. The upper triangle is not touched.
    /// </summary>
    public static void Factor<T>(MatrixSpan<T> a, Span<T> subdiagonal, Span<int> swaps) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && subdiagonal.Length >= a.Rows - 1 && swaps.Length == a.Rows);
        int n = a.Rows, width = Math.Min(Tuning.SearchedPanelWidth, n);

        // The columns of L·D for a panel; a 2×2 pivot in its last place needs one more.
        using var work = new Scratch<T>(n, width + 1);
        using var weights = new Scratch<T>(width);
        subdiagonal.Clear();
        List<int> panelEnds = [];
        for (int k = 0; k < n;)
        {
            Cancellation.ThrowIfRequested();
            int start = k;
            var panel = new HermitianPanel<T>(a, start, work.Matrix, weights.Span);
            while (k < n && k - start < width)
            {
                int done = k - start;
                Span<T> first = work.Matrix.Column(done), second = work.Matrix.Column(done + 1);
                var (index, partner) = FindPivot(panel, k, first, second);
                int order = partner < 0 ? 1 : 2;
                swaps[k] = index;
                panel.Swap(k, index, done + order);
                if (order == 1)
                {
                    first[k..].CopyTo(a.Column(k)[k..]);
                    if (!T.IsZero(first[k])) Vectors.Divide(a.Column(k)[(k + 1)..], first[k]);
                }
                else
                {
                    // If the partner was k, the first swap has just moved it.
                    swaps[k + 1] = partner == k ? index : partner;
                    panel.Swap(k + 1, swaps[k + 1], done + order);
                    subdiagonal[k] = first[k + 1];
                    EliminatePair<T>(first[k..], second[k..], a.Column(k)[k..], a.Column(k + 1)[k..]);
                }

                k += order;
            }

            panel.Finish(k);
            panelEnds.Add(k);
        }

        Elimination.ApplyLaterSwaps(a, swaps, CollectionsMarshal.AsSpan(panelEnds));
    }

    /// <summary>
    /// The index of a 1×1 pivot with partner −1, or the two indices of a 2×2 pivot. Their columns are left in
    /// <paramref name="first"/> and <paramref name="second"/>.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static (int Index, int Partner) FindPivot<T>(HermitianPanel<T> panel, int k, Span<T> first, Span<T> second)
        where T : INumberBase<T>
    {
        panel.ReadColumn(k, k, first);
        var (partner, largest) = LargestOffDiagonal(first, k, k);
        if (!(Scalar.Abs(first[k]) < Threshold * largest)) return (k, -1);

        // Move to the column of the largest entry, until a diagonal is large enough or the largest stops growing.
        for (int index = k; ;)
        {
            // The shared entry keeps its first value: two roundings of it could make the search cycle.
            panel.ReadColumn(k, partner, second);
            second[index] = Scalar.Conjugate(first[partner]);
            var (next, size) = LargestOffDiagonal(second, k, partner);
            bool diagonalSuffices = !(Scalar.Abs(second[partner]) < Threshold * size);
            if (!diagonalSuffices && !(size > largest)) return (index, partner);
            second[k..].CopyTo(first[k..]);
            if (diagonalSuffices) return (partner, -1);
            (index, partner, largest) = (partner, next, size);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static (int Index, double Modulus) LargestOffDiagonal<T>(Span<T> column, int k, int diagonal)
        where T : INumberBase<T>
    {
        T kept = column[diagonal];
        column[diagonal] = T.Zero;
        int index = k + Vectors.IndexOfMaxAbs<T>(column[k..]);
        double modulus = Scalar.Abs(column[index]);
        column[diagonal] = kept;
        return (index, modulus);
    }

    /// <summary>Two columns of L from those of L·D, whose first two rows are the pivot.</summary>
    private static void EliminatePair<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second, Span<T> left, Span<T> right)
        where T : INumberBase<T>
    {
        (left[0], left[1], right[1]) = (first[0], T.Zero, second[1]);
        var pivot = new PivotPair<T>(first[0], first[1], second[1]);
        Combine(pivot.Last, first[2..], -pivot.Phase, second[2..], pivot.Divisor, left[2..]);
        Combine(pivot.First, second[2..], -Scalar.Conjugate(pivot.Phase), first[2..], pivot.Divisor, right[2..]);

        static void Combine(T alpha, ReadOnlySpan<T> x, T beta, ReadOnlySpan<T> y, T divisor, Span<T> result)
        {
            x.CopyTo(result);
            Vectors.Scale(alpha, result);
            Vectors.AddScaled(beta, y, result);
            Vectors.Divide(result, divisor);
        }
    }
}
