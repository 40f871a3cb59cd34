using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The Schur form of a small Hessenberg matrix, by one <see cref="Bulge"/> at a time (Francis 1962). Sweeps run over
/// the last unreduced block, a diagonal block with no zero on its subdiagonal, until its end splits off.
/// </summary>
internal static class DoubleShiftQr
{
    private const int MostSweepsPerValue = 300, ExceptionalShiftPeriod = 10, SweepsBeforeEasing = 30;

    /// <summary>
    /// Overwrites the n×n Hessenberg matrix H by its Schur form U*·H·U, and the m×n matrix Z by Z·U. If
    /// <paramref name="z"/> is empty, only the diagonal blocks are right on return. Returns false at the cap on sweeps.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static bool Triangularize<T>(MatrixSpan<T> h, MatrixSpan<T> z) where T : INumberBase<T>
    {
        Debug.Assert(h.Rows == h.Columns && (z.IsEmpty || z.Columns == h.Rows));

        // "Stalled" counts the sweeps since an eigenvalue last split off.
        for (int last = h.Rows - 1, stalled = 0; last > 0;)
        {
            int first = StartOfBlock(h, last, stalled);
            if (last - first < 2)
            {
                if (first < last) SchurBlock.Split(h, first, z);
                (last, stalled) = (first - 1, 0);
                continue;
            }

            if (++stalled > MostSweepsPerValue) return false;
            var shifts = ChooseShifts<T>(h, first, last, stalled);
            SweepReach reach = z.IsEmpty ? new(first, last, first, last + 1) : new(first, last, 0, h.Rows);
            for (int k = first; k < last; k++) Bulge.Step(h, reach, k, shifts, z.IsEmpty ? z : z[.., k..]);
        }

        return true;
    }

    /// <summary>
    /// The start of the unreduced block that ends at <paramref name="last"/>; the entry before it becomes zero. After
    /// many stalled sweeps it is enough for that entry to be small beside the block, which is still backward stable.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static int StartOfBlock<T>(MatrixSpan<T> h, int last, int stalled) where T : INumberBase<T>
    {
        int first = last;
        while (first > 0 && !IsNegligible<T>(h, first)) first--;
        if (stalled >= SweepsBeforeEasing)
        {
            var block = first..(last + 1);
            double floor = Scalar.Eps<T>() * Norms.MaxPart<T>(h[block, block]);
            for (int k = first + 1; k <= last; k++) first = Scalar.Abs1(h[k, k - 1]) <= floor ? k : first;
        }

        if (first > 0) h[first, first - 1] = T.Zero;
        return first;
    }

    /// <summary>
    /// A conjugate pair unrelated to any symmetry of the spectrum, to break a cycle that makes no progress.
    /// </summary>
    public static (Complex, Complex) ExceptionalShifts<T>(ReadOnlyMatrixSpan<T> h, int k, int attempt)
        where T : INumberBase<T>
    {
        var offset = Complex.FromPolarCoordinates(Scalar.Abs1(h[k, k - 1]) + Scalar.Abs1(h[k - 1, k - 2]), attempt);
        return (Scalar.ToComplex(h[k, k]) + offset, Scalar.ToComplex(h[k, k]) + Complex.Conjugate(offset));
    }

    /// <summary>
    /// The eigenvalues of the trailing 2×2 block, or now and then exceptional shifts from either end.
    /// </summary>
    private static (Complex, Complex) ChooseShifts<T>(ReadOnlyMatrixSpan<T> h, int first, int last, int stalled)
        where T : INumberBase<T>
    {
        if (stalled % ExceptionalShiftPeriod == 0)
        {
            bool fromTop = stalled % (2 * ExceptionalShiftPeriod) == 0;
            return ExceptionalShifts(h, fromTop ? first + 2 : last, stalled);
        }

        // Two different shifts can favour two eigenvalues equally and separate neither, so where the arithmetic allows
        // it the nearer is used twice.
        var (far, near, _) = SchurBlock.Eigenvalues(h, last - 1);
        bool both = Scalar.IsComplex<T>() ? stalled <= 4 : near.Imaginary != 0;
        return (both ? far : near, near);
    }

    /// <summary>
    /// Whether entry (k, k − 1) is small beside its neighbours, and dropping it also keeps the relative accuracy of the
    /// eigenvalues of its 2×2 block (Ahues and Tisseur 1997).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsNegligible<T>(ReadOnlyMatrixSpan<T> h, int k) where T : INumberBase<T>
    {
        double below = Scalar.Abs1(h.At(k, k - 1)), eps = Scalar.Eps<T>(), corner = Scalar.Abs1(h.At(k, k));
        if (below <= Scalar.MinNormal<T>() / eps) return true;
        double neighbours = Scalar.Abs1(h.At(k - 1, k - 1)) + corner;
        if (neighbours == 0)
        {
            if (k > 1) neighbours += Scalar.Abs1(h.At(k - 1, k - 2));
            if (k + 1 < h.Rows) neighbours += Scalar.Abs1(h.At(k + 1, k));
        }

        if (!(below <= eps * neighbours)) return false;

        double above = Scalar.Abs1(h.At(k - 1, k)), gap = Scalar.Abs1(h.At(k - 1, k - 1) - h.At(k, k));
        double scale = Math.Max(above, below) + Math.Max(corner, gap);
        return below * (above / scale) <= Math.Max(eps * corner * (gap / scale), Scalar.MinNormal<T>() / eps);
    }
}
