namespace NumLinAlg;

/// <summary>LU by LAPACK, whose row numbers start at 1.</summary>
internal static unsafe class NativeLu
{
    /// <summary>Returns false, with the matrix spoiled, if a pivot was too extreme for native code.</summary>
    public static bool Factor<T>(NativeRoutine<T> getrf, MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        using var call = getrf.Enter();

        // A positive status only points at a zero pivot; the factorization is complete.
        fixed (T* matrix = a)
        fixed (int* pivots = swaps)
            call.InvokeForStatus(a.Rows, a.Columns, matrix, a.LeadingDimension, pivots);
        foreach (ref int row in swaps[..Math.Min(a.Rows, a.Columns)]) row--;
        return NativeProducts.HasSafeReciprocals<T>(a, allowZero: true) || getrf.Decline();
    }

    /// <summary>Returns false if nothing was done.</summary>
    public static bool Solve<T>(
        NativeRoutine<T> getrs, ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        if (!NativeProducts.HasSafeReciprocals(lu)) return getrs.Decline();
        using var call = getrs.Enter();
        using var pivots = new Scratch<int>(lu.Rows);
        for (int k = 0; k < lu.Rows; k++) pivots.Pointer[k] = swaps[k] + 1;
        fixed (T* factors = lu, result = b)
        {
            call.InvokeForStatus(
                Flags.Of<T>(form), lu.Rows, b.Columns, factors, lu.LeadingDimension, pivots.Pointer, result,
                b.LeadingDimension);
        }

        return true;
    }

    /// <summary>
    /// An estimate of ‖(L·U)⁻¹‖₁, or null near the ends of the range, where versions of LAPACK disagree.
    /// </summary>
    public static double? InverseNorm<T>(NativeRoutine<T> gecon, ReadOnlyMatrixSpan<T> lu) where T : INumberBase<T>
    {
        double reciprocal = NativeProducts.HasSafeReciprocals(lu) ? ReciprocalInverseNorm(gecon, lu) : 0;
        if (reciprocal >= Math.Sqrt(Scalar.MinNormal<T>()) && double.IsFinite(reciprocal)) return 1 / reciprocal;
        gecon.Decline();
        return null;
    }

    private static double ReciprocalInverseNorm<T>(NativeRoutine<T> gecon, ReadOnlyMatrixSpan<T> lu)
        where T : INumberBase<T>
    {
        using var call = gecon.Enter();

        // The second workspace is n integers for a real matrix and 2n reals for a complex one.
        using var work = new Scratch<T>(4 * lu.Rows);
        using var extra = new Scratch<T>(lu.Rows);

        // These two are real, and a complex number begins with its real part.
        T norm = T.One, reciprocal = T.Zero;
        fixed (T* factors = lu)
        {
            int status = call.InvokeForStatus(
                '1', lu.Rows, factors, lu.LeadingDimension, &norm, &reciprocal, work.Pointer, extra.Pointer);
            return status == 0 ? Scalar.Real(reciprocal) : 0;
        }
    }
}
