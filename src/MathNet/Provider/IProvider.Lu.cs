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
        if (!TryLuInverse(a, order, ipiv)) Fallback.LUInverseFactored(a, order, ipiv);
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
        if (!TryLuSolve(a, order, ipiv, b, columnsOfB)) Fallback.LUSolveFactored(columnsOfB, a, order, ipiv, b);
    }

    private static bool TryLu(TEntry[] a, int order, int[] swaps)
    {
        if (!Holds(a, order, order) || swaps?.Length != order) return false;
        if (!IsTinyAndReal(order)) return TryKernelLu(a, order, swaps);
        TinyMatrices.Lu<T>(Shared(a), order, swaps);
        return true;
    }

    private static bool TryKernelLu(TEntry[] a, int order, int[] swaps)
    {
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

    private static bool TryLuSolve(TEntry[] lu, int order, int[] swaps, TEntry[] b, int columns)
    {
        if (!HoldsLu(lu, order, swaps) || !Holds(b, order, columns) || lu == b) return false;
        if (IsTinyAndReal(order))
        {
            TinyMatrices.LuSolve<T>(Shared(lu), order, swaps, Shared(b));
            return true;
        }

        var factors = Open(lu, order, order);
        if (!IsInvertible(factors) || !TryOpenFinite(b, order, columns, out var x)) return false;
        Kernels.LuSolve<T>(factors, swaps, Transposition.None, x);
        Store(x, b);
        return true;
    }

    private static bool TryLuInverse(TEntry[] lu, int order, int[] swaps)
    {
        if (!HoldsLu(lu, order, swaps)) return false;
        if (IsTinyAndReal(order))
        {
            Span<T> identity = stackalloc T[lu.Length];
            for (int k = 0; k < order; k++) identity[k * order + k] = T.One;
            TinyMatrices.LuSolve<T>(Shared(lu), order, swaps, identity);
            identity.CopyTo(Shared(lu));
            return true;
        }

        // Solving for the identity, as Math.NET does, keeps A·X − I small even when A is ill conditioned.
        var factors = Open(lu, order, order);
        if (!IsInvertible(factors)) return false;
        using var inverse = new Scratch<T>(order, order);
        Blocks.SetIdentity(inverse.Matrix);
        Kernels.LuSolve<T>(factors, swaps, Transposition.None, inverse.Matrix);
        Store(inverse.Matrix, lu);
        return true;
    }

    private static bool HoldsLu(TEntry[] a, int order, int[] swaps)
    {
        if (!Holds(a, order, order) || swaps?.Length != order) return false;
        for (int k = 0; k < order; k++)
        {
            if (swaps[k] < k || swaps[k] >= order) return false;
        }

        return true;
    }
}
