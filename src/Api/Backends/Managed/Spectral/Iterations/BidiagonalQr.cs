using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// QR iteration on an upper bidiagonal matrix with diagonal d and superdiagonal e. It finds even the smallest singular
/// values to high relative accuracy (Demmel and Kahan 1990).
/// </summary>
internal static class BidiagonalQr
{
    private const int MostSweepsPerValue = 60;
    private const double Underflow = 1e-305;

    /// <summary>
    /// Leaves the singular values in d, unsorted, and rotates the columns of u and v, which may be empty; suitable
    /// blocks then go to <see cref="SpectrumSlicing"/>. Returns false at the cap on sweeps.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static bool Diagonalize<T>(Span<double> d, Span<double> e, MatrixSpan<T> u, MatrixSpan<T> v)
        where T : INumberBase<T>
    {
        Debug.Assert(e.Length >= d.Length - 1);
        long budget = (long)MostSweepsPerValue * d.Length * d.Length;
        int oldFirst = d.Length, oldLast = -1, stalled = 0;
        bool reversed = false, slice = u.IsEmpty;
        for (int last = d.Length - 1; last > 0;)
        {
            int first = last;
            while (first > 0 && !(Math.Abs(e[first - 1]) <= Underflow)) first--;
            if (first == last)
            {
                last--;
                continue;
            }

            // A new block is chased from its larger end; a part of the last one keeps its direction.
            if (last < oldFirst || first > oldLast) reversed = Math.Abs(d[first]) < Math.Abs(d[last]);
            stalled = (first, last) == (oldFirst, oldLast) ? stalled + 1 : 0;
            (oldFirst, oldLast) = (first, last);

            // In a tight cluster a sweep's own rounding can hold e at a few eps, so the test eases if nothing splits.
            var block = new UnreducedBlock(d, e, first, last, reversed);
            double tolerance = Scalar.Eps<double>() * Math.Min(1 + stalled / 4, 32);
            if (TrySplit(block, tolerance, out double spread)) continue;
            if (slice && spread > SpectrumSlicing.LeastSpread && SpectrumSlicing.Suits(block.Last + 1))
            {
                SpectrumSlicing.SingularValues(d[first..(last + 1)], e[first..last]);
                continue;
            }

            if ((budget -= block.Last) < 0) return false;
            if (block.Last > 16) Cancellation.ThrowIfRequested();

            // Read backwards, the matrix is its own transpose, so the two sides change places.
            MatrixSpan<T> left = reversed ? v : u, right = reversed ? u : v;

            // A shift would swamp a singular value that is far below the largest.
            if (spread * (block.Last + 1) <= 0.01) SweepWithoutShift(block, left, right);
            else Sweep(block, left, right);
        }

        for (int i = 0; i < d.Length; i++)
        {
            if (d[i] < 0 && !v.IsEmpty) Vectors.Scale(-T.One, v.Column(i));
            d[i] = Math.Abs(d[i]);
        }

        return true;
    }

    /// <summary>Zeroes an e that barely changes any singular value, or else estimates σ_min/σ_max.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TrySplit(UnreducedBlock block, double tolerance, out double spread)
    {
        spread = 0;
        if (Math.Abs(block.E(block.Last - 1)) <= tolerance * Math.Abs(block.D(block.Last)))
        {
            block.E(block.Last - 1) = 0;
            return true;
        }

        // Demmel and Kahan's recurrence for a lower bound on the least singular value of each leading block.
        double bound = Math.Abs(block.D(0)), smallest = bound, largest = bound;
        for (int i = 0; i < block.Last; i++)
        {
            double coupling = Math.Abs(block.E(i)), next = Math.Abs(block.D(i + 1));
            if (coupling <= tolerance * bound)
            {
                block.E(i) = 0;
                return true;
            }

            bound = next * (bound / (bound + coupling));
            smallest = double.MinNative(smallest, bound);
            largest = double.MaxNative(largest, double.MaxNative(next, coupling));
        }

        spread = smallest / largest;
        return false;
    }

    // Without a shift nothing is subtracted, so every entry keeps its relative accuracy.
    [MethodImpl(Jit.Optimize)]
    private static void SweepWithoutShift<T>(UnreducedBlock block, MatrixSpan<T> u, MatrixSpan<T> v)
        where T : INumberBase<T>
    {
        PlaneRotation right = new(1, 0), left = new(1, 0);
        for (int i = 0; i < block.Last; i++)
        {
            right = PlaneRotation.Zeroing(block.D(i) * right.C, block.E(i), out double r);
            if (i > 0) block.E(i - 1) = left.S * r;
            left = PlaneRotation.Zeroing(left.C * r, block.D(i + 1) * right.S, out block.D(i));
            block.Rotate(v, i, right);
            block.Rotate(u, i, left);
        }

        double corner = block.D(block.Last) * right.C;
        block.E(block.Last - 1) = corner * left.S;
        block.D(block.Last) = corner * left.C;
    }

    /// <summary>One implicit QR step on BᵀB, shifted by the smaller singular value of the last 2×2 block.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Sweep<T>(UnreducedBlock block, MatrixSpan<T> u, MatrixSpan<T> v) where T : INumberBase<T>
    {
        int last = block.Last;
        double shift = SmallerSingularValue(block.D(last - 1), block.E(last - 1), block.D(last));
        double diagonal = block.D(0), coupling = block.E(0);

        // (head, bulge) starts as the first column of BᵀB − shift²·I, divided by d₀.
        double head = (Math.Abs(diagonal) - shift) * (Math.CopySign(1, diagonal) + shift / diagonal), bulge = coupling;
        for (int i = 0; i < last; i++)
        {
            var right = PlaneRotation.Zeroing(head, bulge, out double r);
            if (i > 0) block.E(i - 1) = r;

            // The right rotation makes a bulge below the diagonal; the left one moves it above, a place further on.
            double next = block.D(i + 1), corner = right.C * next, above = right.C * coupling - right.S * diagonal;
            var left = PlaneRotation.Zeroing(right.C * diagonal + right.S * coupling, right.S * next, out block.D(i));
            head = left.C * above + left.S * corner;
            diagonal = left.C * corner - left.S * above;
            double beyond = i + 1 < last ? block.E(i + 1) : 0;
            (bulge, coupling) = (left.S * beyond, left.C * beyond);
            block.Rotate(v, i, right);
            block.Rotate(u, i, left);
        }

        block.E(last - 1) = head;
        block.D(last) = diagonal;
    }

    /// <summary>Of [f g; 0 h], from (σ₁ ± σ₂)² = (|f| ± |h|)² + g² and σ₁·σ₂ = |f·h|.</summary>
    private static double SmallerSingularValue(double f, double g, double h)
    {
        (f, h) = (Math.Abs(f), Math.Abs(h));
        double larger = (Scalar.Hypot(f + h, g) + Scalar.Hypot(f - h, g)) / 2;
        return Math.Max(f, h) / larger * Math.Min(f, h);
    }
}
