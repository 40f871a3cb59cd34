namespace NumLinAlg;

/// <summary>
/// The generalized Schur form of a small Hessenberg-triangular pair, by one <see cref="PencilBulge"/> at a time (Moler
/// and Stewart 1973; Ward 1975). The pencil is overwritten throughout.
/// </summary>
/// <param name="FloorA">An entry of A below this, eps·‖A‖ for the whole problem, may be dropped.</param>
/// <param name="FloorB">The same for B.</param>
internal readonly record struct DoubleShiftQz<T>(double FloorA, double FloorB) where T : INumberBase<T>
{
    private const int MostSweepsPerValue = 300, SweepsBetweenExceptionalShifts = 10, SweepsBeforeEasing = 4;

    /// <summary>The iteration with the floors that suit a pencil.</summary>
    public static DoubleShiftQz<T> For(Pencil<T> pencil) =>
        new(Scalar.Eps<T>() * Norms.MaxPart<T>(pencil.A), Scalar.Eps<T>() * Norms.MaxPart<T>(pencil.B));

    /// <summary>A conjugate pair unrelated to any symmetry of the spectrum, to break a cycle.</summary>
    public static (Complex, Complex) ExceptionalShifts(Pencil<T> pencil, int k, int attempt)
    {
        Complex centre = Scalar.Quotient(Scalar.ToComplex(pencil.A[k, k]), Scalar.ToComplex(pencil.B[k, k]));
        double radius = Scalar.Abs1(pencil.A[k, k - 1]) / Scalar.Abs1(pencil.B[k - 1, k - 1]);
        var offset = Complex.FromPolarCoordinates(radius, attempt);
        return (centre + offset, centre + Complex.Conjugate(offset));
    }

    /// <summary>Runs the iteration to its end. Returns false at the cap on sweeps.</summary>
    [MethodImpl(Jit.Optimize)]
    public bool Triangularize(Pencil<T> pencil)
    {
        for (int last = pencil.Order - 1, stalled = 0; last > 0;)
        {
            int first = StartOfBlock(pencil.A, last, stalled);
            if (last - first < 2)
            {
                if (first < last && !Split(pencil, first)) return false;
                (last, stalled) = (first - 1, 0);
                continue;
            }

            if (DeflateInfinite(pencil, first, last)) continue;
            if (++stalled > MostSweepsPerValue) return false;
            var shifts = ChooseShifts(pencil, last, stalled);
            for (int k = first; k < last; k++) PencilBulge.Step(pencil, new(first, last, 0, pencil.Order), k, shifts);
        }

        return true;
    }

    /// <summary>
    /// The start of the unreduced block that ends at <paramref name="last"/>; the entry before it becomes zero. It must
    /// be small beside its neighbours, or after some stalled sweeps just beside the whole matrix.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public int StartOfBlock(MatrixSpan<T> a, int last, int stalled)
    {
        double floor = stalled >= SweepsBeforeEasing ? FloorA : FloorA * Scalar.Eps<T>();
        for (int k = last; k > 0; k--)
        {
            double neighbours = Scalar.Abs1(a[k - 1, k - 1]) + Scalar.Abs1(a[k, k]);
            if (Scalar.Abs1(a[k, k - 1]) > Math.Max(Scalar.Eps<T>() * neighbours, floor)) continue;
            a[k, k - 1] = T.Zero;
            return k;
        }

        return 0;
    }

    /// <summary>
    /// If B has a negligible diagonal entry in an unreduced block, moves that zero to the end of the block, where it
    /// splits off as an infinite eigenvalue, and returns true.
    /// </summary>
    public bool DeflateInfinite(Pencil<T> pencil, int first, int last)
    {
        MatrixSpan<T> a = pencil.A, b = pencil.B;
        int zero = last;
        while (zero >= first && Scalar.Abs1(b[zero, zero]) > FloorB) zero--;
        if (zero < first) return false;
        b[zero, zero] = T.Zero;
        for (int k = zero; k < last; k++)
        {
            pencil.ZeroByRows(b, k, k + 1, Math.Max(k - 1, first));
            if (k > first) pencil.ZeroByColumns(a, k + 1, k - 1, k + 2);
        }

        pencil.ZeroByColumns(a, last, last - 1, last + 1);
        return true;
    }

    /// <summary>
    /// Makes an isolated 2×2 block triangular by steps with a single shift, unless it is real with complex eigenvalues.
    /// </summary>
    public bool Split(Pencil<T> pencil, int k)
    {
        MatrixSpan<T> a = pencil.A, b = pencil.B;
        for (int attempt = 0; attempt < MostSweepsPerValue; attempt++)
        {
            if (StartOfBlock(a.Slice(k, k, 2, 2), 1, attempt) == 1 || DeflateInfinite(pencil, k, k + 1)) return true;
            var shift = pencil.BlockEigenvalues(k).Second;
            if (!Scalar.IsComplex<T>() && shift.Imaginary != 0) return true;
            T head = SchurBlock.Narrow<T>(Scalar.ToComplex(a[k, k]) - shift * Scalar.ToComplex(b[k, k]));
            pencil.RotateRows(Givens<T>.Zeroing(head, a[k + 1, k], out _), k, k);
            pencil.ZeroByColumns(b, k + 1, k, k + 2);
        }

        return false;
    }

    /// <summary>Applies <see cref="Split"/> to every 2×2 block of a quasi-triangular pencil.</summary>
    public bool SplitBlocks(Pencil<T> pencil)
    {
        for (int k = 0; k + 1 < pencil.Order; k++)
        {
            if (!T.IsZero(pencil.A[k + 1, k]) && !Split(pencil, k)) return false;
        }

        return true;
    }

    // As in the QR iteration, the nearer eigenvalue of the trailing block is used twice where the arithmetic allows it.
    private static (Complex, Complex) ChooseShifts(Pencil<T> pencil, int last, int stalled)
    {
        if (stalled % SweepsBetweenExceptionalShifts == 0) return ExceptionalShifts(pencil, last, stalled);
        var (far, near) = pencil.BlockEigenvalues(last - 1);
        bool both = Scalar.IsComplex<T>() ? stalled <= 4 : near.Imaginary != 0;
        return (both ? far : near, near);
    }
}
