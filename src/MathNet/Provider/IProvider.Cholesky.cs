namespace NumLinAlg;

// Math.NET reads the lower triangle, and leaves L there with zeros above it.
internal partial interface IProvider<TEntry, T>
{
    void ILinearAlgebraProvider<TEntry>.CholeskyFactor(TEntry[] a, int order)
    {
        if (IsTinyAndReal(order) && Holds(a, order, order))
        {
            // Math.NET's own exception and words.
            if (!TinyMatrices.TryCholesky<T>(Shared(a), order))
                throw new ArgumentException("Matrix must be positive definite.");
        }
        else if (!TryCholesky(a, order))
        {
            Fallback.CholeskyFactor(a, order);
        }
    }

    void ILinearAlgebraProvider<TEntry>.CholeskySolve(TEntry[] a, int orderA, TEntry[] b, int columnsB)
    {
        if (Holds(a, orderA, orderA) && Holds(b, orderA, columnsB) && a != b)
        {
            TEntry[] factor = [.. a];
            CholeskyFactor(factor, orderA);
            CholeskySolveFactored(factor, orderA, b, columnsB);
        }
        else
        {
            Fallback.CholeskySolve(a, orderA, b, columnsB);
        }
    }

    void ILinearAlgebraProvider<TEntry>.CholeskySolveFactored(TEntry[] a, int orderA, TEntry[] b, int columnsB)
    {
        if (a != b && Holds(a, orderA, orderA) && Open(a, orderA, orderA) is var factor
            && IsInvertible(factor) && HasRealDiagonal(factor, tolerance: 0)
            && TryOpenFinite(b, orderA, columnsB, out var x))
        {
            Kernels.CholeskySolve<T>(factor, x);
            Store(x, b);
        }
        else
        {
            Fallback.CholeskySolveFactored(a, orderA, b, columnsB);
        }
    }

    private static bool TryCholesky(TEntry[] a, int order)
    {
        if (!Holds(a, order, order)) return false;
        using var work = new Scratch<T>(order, order);
        var factor = work.Matrix;
        Load(a, work.Span);
        if (!IsModerate(factor) || !HasRealDiagonal(factor, NoiseLevel) || Kernels.Cholesky(factor) >= 0) return false;
        for (int k = 0; k < order; k++)
        {
            if (Scalar.AbsSquared(factor[k, k]) <= NoiseLevel * Scalar.Real(Widen(a[k * order + k]))) return false;
            factor.Column(k)[..k].Clear();
        }

        Store(factor, a);
        return true;
    }

    /// <summary>Math.NET carries a complex diagonal along, where the kernels take it to be real.</summary>
    private static bool HasRealDiagonal(ReadOnlyMatrixSpan<T> a, double tolerance)
    {
        for (int k = 0; k < a.Rows && Scalar.IsComplex<T>(); k++)
        {
            if (Math.Abs(Scalar.Imaginary(a[k, k])) > tolerance * Math.Abs(Scalar.Real(a[k, k]))) return false;
        }

        return true;
    }
}
