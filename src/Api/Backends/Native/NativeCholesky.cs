namespace NumLinAlg;

/// <summary>Cholesky by LAPACK, in the lower triangle.</summary>
internal static unsafe class NativeCholesky
{
    /// <summary>Returns the index of the first pivot that is not positive, or −1.</summary>
    public static int Factor<T>(NativeRoutine<T> potrf, MatrixSpan<T> a) where T : INumberBase<T>
    {
        using var call = potrf.Enter();
        int failure;
        fixed (T* matrix = a) failure = call.InvokeForStatus('L', a.Rows, matrix, a.LeadingDimension) - 1;

        // OpenBLAS takes a NaN, which an overflow in an indefinite matrix can make, for a positive pivot.
        for (int k = 0; k < (failure < 0 ? a.Rows : failure); k++)
        {
            if (!(Scalar.Real(a[k, k]) > 0)) return k;
        }

        return failure;
    }

    /// <summary>Returns false if nothing was done.</summary>
    public static bool Solve<T>(NativeRoutine<T> potrs, ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        if (!NativeProducts.HasSafeReciprocals(lower)) return potrs.Decline();
        using var call = potrs.Enter();
        fixed (T* factor = lower, result = b)
        {
            call.InvokeForStatus(
                'L', lower.Rows, b.Columns, factor, lower.LeadingDimension, result, b.LeadingDimension);
        }

        return true;
    }
}
