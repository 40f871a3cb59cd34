namespace NumLinAlg;

/// <summary>
/// P·A·Pᵀ = L·D·L* by LAPACK's bounded Bunch–Kaufman routine, which stores its result as <see cref="ManagedLdl"/> does.
/// The plain sytrf is not used, because it leaves the entries of L unbounded.
/// </summary>
internal static unsafe class NativeLdl
{
    // 1/(1 − α) for α = (1 + √17)/8, rounded up.
    private const double LargestMultiplier = 2.79;

    /// <summary>Returns false, with the matrix unchanged, if the factors are not within that bound.</summary>
    public static bool Factor<T>(NativeRoutine<T> sytrf, MatrixSpan<T> a, Span<T> subdiagonal, Span<int> swaps)
        where T : INumberBase<T>
    {
        int n = a.Rows;
        using var call = sytrf.Enter();

        // The routine multiplies by rows of its matrix and of its workspace.
        using var padded = new Scratch<T>(n, n + NativeCall<T>.Spare(1));
        var copy = padded.Matrix[.., ..n];
        CopyLowerTriangle(a, copy);

        // A positive status only points at a zero pivot; the factorization is complete.
        fixed (T* below = subdiagonal)
        fixed (int* pivots = swaps)
            call.InvokeWithWorkspace(n, n, ['L', n, padded.Pointer, n, below, pivots]);

        // For complex entries it compares |re| + |im|, which can let a multiplier pass the bound.
        if (!AreBounded<T>(copy, subdiagonal)) return sytrf.Decline();
        CopyLowerTriangle(copy, a);

        // The rows of a 2×2 block are given as negative numbers.
        foreach (ref int row in swaps[..n]) row = Math.Abs(row) - 1;
        return true;
    }

    private static bool AreBounded<T>(ReadOnlyMatrixSpan<T> factors, ReadOnlySpan<T> subdiagonal)
        where T : INumberBase<T>
    {
        for (int k = 0; k < factors.Rows; k++)
        {
            // A 2×2 pivot is inverted through its entry below the diagonal.
            bool safe = T.IsZero(subdiagonal[k]) || NativeProducts.HasSafeReciprocal(subdiagonal[k]);
            var multipliers = factors.Column(k)[(k + 1)..];
            if (!safe || !double.IsFinite(Vectors.MaxPart(multipliers))) return false;
            if (Vectors.MaxAbs(multipliers) > LargestMultiplier) return false;
        }

        return NativeProducts.HasSafeReciprocals(factors, allowZero: true);
    }

    private static void CopyLowerTriangle<T>(MatrixSpan<T> source, MatrixSpan<T> destination)
    {
        for (int j = 0; j < source.Columns; j++) source.Column(j)[j..].CopyTo(destination.Column(j)[j..]);
    }
}
