namespace NumLinAlg;

/// <summary>Runs a linear solver so that a right-hand side at either end of the range does no harm.</summary>
internal static class ScaledSolve
{
    /// <summary>
    /// Writes S·B into <paramref name="x"/> for a linear map S, leaving <paramref name="b"/> as it is.
    /// </summary>
    public delegate void Solver<T>(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x);

    /// <summary>
    /// X ← 2^shift·diag(2^−outer)·S·diag(2^−inner)·B, for a B that is checked to be finite. Scaling a column down can
    /// flush its small entries to zero, so that is done only after the plain attempt has overflowed.
    /// </summary>
    public static void Run<T>(
        ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, int[]? inner, int[]? outer, int shift, Solver<T> solve)
        where T : INumberBase<T>
    {
        int floor = -Scalar.MaxExponent<T>() / 2;
        bool plain = inner is null && outer is null && shift == 0;
        for (int j = 0; j < b.Columns && b.Rows > 0; j++)
        {
            double largest = Vectors.MaxPart(b.Column(j));
            if (!double.IsFinite(largest) && b.Columns == 1) Scaling.RequireFinite(b.Column(0), nameof(b));
            if (!double.IsFinite(largest)) Scaling.ThrowNotFinite(b, nameof(b));
            plain &= largest == 0 || Math.ILogB(largest) >= floor;
        }

        if (plain)
        {
            solve(b, x);
            if (double.IsFinite(Norms.MaxPart<T>(x))) return;
        }

        var exponents = new int[b.Columns];
        var range = SafeRange.Between(floor, Scalar.MaxExponent<T>());
        for (int j = 0; j < b.Columns; j++) exponents[j] = range.Excess(Scaling.TopExponent(b.Column(j), inner) ?? 0);

        SolveShifted(b, x, inner, exponents, solve);
        for (int j = 0; j < b.Columns; j++)
        {
            // First with the largest entry near 1, then as small as is safe.
            for (int level = 0; level >= floor && !double.IsFinite(Vectors.MaxPart<T>(x.Column(j))); level += floor)
            {
                exponents[j] = (Scaling.TopExponent(b.Column(j), inner) ?? 0) - level;
                SolveShifted(b[.., j..(j + 1)], x[.., j..(j + 1)], inner, [exponents[j]], solve);
            }
        }

        Scaling.Apply(x, Scaling.Negated(outer), exponents, shift);
    }

    private static void SolveShifted<T>(
        ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, int[]? inner, int[] exponents, Solver<T> solve)
        where T : INumberBase<T>
    {
        var scaled = Matrix.From(b);
        Scaling.Apply<T>(scaled, Scaling.Negated(inner), Scaling.Negated(exponents));
        solve(scaled, x);
    }
}
