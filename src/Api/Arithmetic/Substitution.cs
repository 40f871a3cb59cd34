namespace NumLinAlg;

/// <summary>The checks that come before a triangular solve.</summary>
internal static class Substitution
{
    /// <summary>The position of the first zero on the diagonal, or −1.</summary>
    [MethodImpl(Jit.Inline)]
    public static int FirstZeroPivot<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int k = 0; k < Math.Min(a.Rows, a.Columns); k++)
        {
            if (T.IsZero(a.At(k, k))) return k;
        }

        return -1;
    }

    [MethodImpl(Jit.Inline)]
    public static void RequireNonzeroPivots<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        int zero = FirstZeroPivot(a);
        if (zero >= 0) throw SingularMatrixException.ZeroPivot(zero);
    }

    /// <summary>Finite entries in one triangle of a square matrix, with or without the diagonal.</summary>
    public static void RequireFinite<T>(ReadOnlyMatrixSpan<T> a, Triangle triangle, bool unitDiagonal, string name)
        where T : INumberBase<T>
    {
        int skipped = unitDiagonal ? 1 : 0;
        for (int j = 0; j < a.Columns; j++)
        {
            var part = triangle == Triangle.Lower ? a.Column(j)[(j + skipped)..] : a.Column(j)[..(j + 1 - skipped)];
            if (!double.IsFinite(Vectors.MaxPart(part)))
                Scaling.ThrowNotFinite<T>(Blocks.Triangular(a, triangle, unitDiagonal), name);
        }
    }

    public static void RequireSolvable<T>(ReadOnlyMatrixSpan<T> a, Triangle triangle, bool unitDiagonal, string name)
        where T : INumberBase<T>
    {
        RequireFinite(a, triangle, unitDiagonal, name);
        if (!unitDiagonal) RequireNonzeroPivots(a);
    }
}
