namespace NumLinAlg;

// Math.NET stores L and U as the kernels do, and its pivots too: row k was swapped with row ipiv[k], counted from 0.
internal partial interface IProvider<TEntry, T>
{
    void ILinearAlgebraProvider<TEntry>.LUFactor(TEntry[] data, int order, int[] ipiv)
    {
        if (!TryLu(data, order, ipiv)) Fallback.LUFactor(data, order, ipiv);
    }

    void ILinearAlgebraProvider<TEntry>.LUInverse(TEntry[] a, int order)
    {
        if (Holds(a, order, order) && new int[order] is var swaps && TryLu(a, order, swaps))
            LUInverseFactored(a, order, swaps);
        else
            Fallback.LUInverse(a, order);
    }

    void ILinearAlgebraProvider<TEntry>.LUInverseFactored(TEntry[] a, int order, int[] ipiv)
    {
        if (!TryOpenLu(a, order, ipiv, out var factors))
        {
            Fallback.LUInverseFactored(a, order, ipiv);
            return;
        }

        using var inverse = new Scratch<T>(order, order);
        Blocks.SetIdentity(inverse.Matrix);
        Kernels.LuSolve(factors, ipiv, Transposition.None, inverse.Matrix);
        Store(inverse.Matrix, a);
    }

    void ILinearAlgebraProvider<TEntry>.LUSolve(int columnsOfB, TEntry[] a, int order, TEntry[] b)
    {
        if (Holds(a, order, order) && Holds(b, order, columnsOfB) && a != b)
        {
            TEntry[] factors = [.. a];
            var swaps = new int[order];
            LUFactor(factors, order, swaps);
            LUSolveFactored(columnsOfB, factors, order, swaps, b);
        }
        else
        {
            Fallback.LUSolve(columnsOfB, a, order, b);
        }
    }

    void ILinearAlgebraProvider<TEntry>.LUSolveFactored(int columnsOfB, TEntry[] a, int order, int[] ipiv, TEntry[] b)
    {
        if (a != b && TryOpenLu(a, order, ipiv, out var factors) && TryOpenFinite(b, order, columnsOfB, out var x))
        {
            Kernels.LuSolve(factors, ipiv, Transposition.None, x);
            Store(x, b);
        }
        else
        {
            Fallback.LUSolveFactored(columnsOfB, a, order, ipiv, b);
        }
    }

    private static bool TryLu(TEntry[] a, int order, int[] swaps)
    {
        if (!Holds(a, order, order) || swaps?.Length != order) return false;
        using var work = new Scratch<T>(order, order);
        Load(a, work.Span);
        if (!IsModerate(work.Matrix)) return false;

        // LAPACK chooses a complex pivot by |re| + |im|; Math.NET and the managed kernel choose by the modulus.
        if (Scalar.IsComplex<T>()) Kernels.LuManaged(work.Matrix, swaps);
        else if (!Kernels.Lu(work.Matrix, swaps)) return false;
        if (!HasClearPivots(work.Matrix)) return false;
        Store(work.Matrix, a);
        return true;
    }

    /// <summary>Whether each pivot uₖₖ = aₖₖ − Σ lₖⱼ·uⱼₖ stands clear of the rounding error in that sum.</summary>
    private static bool HasClearPivots(ReadOnlyMatrixSpan<T> lu)
    {
        for (int k = 0; k < lu.Rows; k++)
        {
            var column = lu.Column(k);
            double terms = 0;
            for (int j = 0; j < k; j++) terms += Scalar.Abs1(lu.At(k, j)) * Scalar.Abs1(column[j]);
            if (!(Scalar.Abs1(column[k]) > NoiseLevel * terms)) return false;
        }

        return true;
    }

    private static bool TryOpenLu(TEntry[] a, int order, int[] swaps, out ReadOnlyMatrixSpan<T> factors)
    {
        factors = default;
        if (!Holds(a, order, order) || swaps?.Length != order) return false;
        for (int k = 0; k < order; k++)
        {
            if (swaps[k] < k || swaps[k] >= order) return false;
        }

        factors = Open(a, order, order);
        return IsInvertible(factors);
    }
}
