namespace NumLinAlg;

/// <summary>Inverses from triangular factors by LAPACK. After a false result, managed code must do the work.</summary>
internal static unsafe class NativeInverse
{
    /// <summary>
    /// getri makes X·A − I small, whereas a solve, and so the managed kernel, makes A·X − I small (Du Croz and Higham
    /// 1992). To keep the second, it is given the factors of the transpose: (L·U)ᵀ = (Uᵀ·D⁻¹)·(D·Lᵀ), where D is the
    /// diagonal of U.
    /// </summary>
    public static bool FromLu<T>(
        NativeRoutine<T> getri, ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, MatrixSpan<T> inverse)
        where T : INumberBase<T>
    {
        if (!NativeProducts.HasSafeReciprocals(lu)) return getri.Decline();
        int n = lu.Rows;
        using var call = getri.Enter();
        using var transposed = new Scratch<T>(n, n);
        TransposeFactors(lu, transposed.Matrix);
        using var noSwaps = new Scratch<int>(n);
        for (int k = 0; k < n; k++) noSwaps.Pointer[k] = k + 1;
        call.InvokeWithWorkspace(n, n, [n, transposed.Pointer, n, noSwaps.Pointer]);

        // Moving D may overflow where the inverse itself does not.
        if (!double.IsFinite(Vectors.MaxPart<T>(transposed.Span))) return getri.Decline();
        Blocks.Transpose<T>(transposed.Matrix, inverse, conjugate: false);
        for (int k = n - 1; k >= 0; k--)
        {
            if (swaps[k] != k) Vectors.Swap(inverse.Column(k), inverse.Column(swaps[k]));
        }

        return true;
    }

    /// <summary>Writes the lower triangle.</summary>
    public static bool FromCholesky<T>(NativeRoutine<T> potri, ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> inverse)
        where T : INumberBase<T>
    {
        if (!NativeProducts.HasSafeReciprocals(lower)) return potri.Decline();
        using var call = potri.Enter();
        lower.CopyTo(inverse);
        fixed (T* matrix = inverse) call.InvokeForStatus('L', lower.Rows, matrix, inverse.LeadingDimension);
        return true;
    }

    private static void TransposeFactors<T>(ReadOnlyMatrixSpan<T> lu, MatrixSpan<T> result) where T : INumberBase<T>
    {
        using var pivots = new Scratch<T>(lu.Rows);
        for (int k = 0; k < lu.Rows; k++) pivots.Pointer[k] = lu.At(k, k);
        Blocks.Transpose(lu, result, conjugate: false);
        for (int j = 0; j < result.Columns; j++)
        {
            var column = result.Column(j);
            for (int i = 0; i < j; i++) column[i] *= pivots.Pointer[i];
            Vectors.Divide(column[(j + 1)..], pivots.Pointer[j]);
        }
    }
}
