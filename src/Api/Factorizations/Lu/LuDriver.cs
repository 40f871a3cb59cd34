namespace NumLinAlg;

/// <summary>Copies and scales a matrix, runs the elimination that was asked for, and checks what comes back.</summary>
internal static class LuDriver
{
    /// <summary>The factorization, or null if the factors overflow.</summary>
    public static LuFactorization<T>? Factor<T>(Matrix<T> a, Pivoting pivoting) where T : INumberBase<T> =>
        pivoting switch
        {
            Pivoting.Partial => WithRowSwaps(a),
            Pivoting.None => WithoutSwaps(a),
            _ => WithRowAndColumnSwaps(a, pivoting),
        };

    public static OverflowException Overflow(Pivoting pivoting) => new(
        $"The LU factors overflow: with Pivoting.{pivoting} the entries of this matrix grow out of range. " +
        "Use Pivoting.Rook or Qr.");

    private static LuFactorization<T>? WithRowSwaps<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var scale = InputScale.CopyByColumns(a, out var factors);
        var swaps = new int[Math.Min(a.Rows, a.Columns)];
        if (!Kernels.Lu<T>(factors, swaps))
        {
            InputScale.CopyByColumns(a, out factors);
            Kernels.LuManaged<T>(factors, swaps);
        }

        return HasOverflowed<T>(factors) ? null : new(factors, Pivoting.Partial, swaps, null, scale);
    }

    private static LuFactorization<T>? WithoutSwaps<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var scale = InputScale.CopyByColumns(a, out var factors);
        if (!UnpivotedLu.TryFactor<T>(factors))
        {
            int zero = Substitution.FirstZeroPivot<T>(factors);
            if (!IsFinite<T>(factors[.., ..(zero + 1)])) return null;
            T[] column = factors.Column(zero);
            bool mayHaveFactors = Vectors.MaxPart<T>(column.AsSpan(zero))
                <= Math.Sqrt(Scalar.Eps<T>()) * Vectors.MaxPart<T>(column.AsSpan(0, zero));
            if (mayHaveFactors) InputScale.CopyByColumns(a, out factors);
            if (!mayHaveFactors || !UnpivotedLu.TryFactorSingular<T>(factors))
                throw UnpivotedLu.Breakdown(zero, (i, j) => a[i, j]);
        }

        var swaps = new int[Math.Min(a.Rows, a.Columns)];
        UnpivotedLu.RefuseHiddenBreakdown(
            swaps.Length, k => Vectors.MaxPart(factors.AsReadOnlySpan().Column(k)[(k + 1)..]), (i, j) => a[i, j]);
        Elimination.NoSwaps(swaps);
        return IsFinite<T>(factors) ? new(factors, Pivoting.None, swaps, null, scale) : null;
    }

    private static LuFactorization<T>? WithRowAndColumnSwaps<T>(Matrix<T> a, Pivoting pivoting)
        where T : INumberBase<T>
    {
        var scale = InputScale.CopyUniformly(a, out var factors, out _);
        int steps = Math.Min(a.Rows, a.Columns);
        int[] rowSwaps = new int[steps], columnSwaps = new int[steps];
        Kernels.LuWithColumnSwaps<T>(factors, pivoting == Pivoting.Complete, rowSwaps, columnSwaps);
        return IsFinite<T>(factors) ? new(factors, pivoting, rowSwaps, columnSwaps, scale) : null;
    }

    /// <summary>
    /// An entry that overflows spoils all below it and to its right, so it shows on the diagonal or in the last row or
    /// column. Only a skipped step can stop it from spreading.
    /// </summary>
    private static bool HasOverflowed<T>(ReadOnlyMatrixSpan<T> factors) where T : INumberBase<T>
    {
        int steps = Math.Min(factors.Rows, factors.Columns);
        for (int k = 0; k < steps; k++)
        {
            if (T.IsZero(factors[k, k]) || !T.IsFinite(factors[k, k])) return !IsFinite(factors);
        }

        return steps > 0 && factors.Rows != factors.Columns && !IsFinite(factors[(steps - 1).., (steps - 1)..]);
    }

    private static bool IsFinite<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T> =>
        double.IsFinite(Norms.MaxPart(a));
}
