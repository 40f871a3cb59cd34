namespace NumLinAlg;

/// <summary>
/// Condition numbers of a square triangular matrix of moderate size that has zeros in its other half.
/// </summary>
internal static class TriangularCondition
{
    /// <summary>An estimate of κ₁ in O(n²) operations. No diagonal entry is zero.</summary>
    public static double Estimate<T>(Matrix<T> a, Triangle triangle) where T : INumberBase<T> =>
        Math.Max(Norms.One<T>(a) * NormEstimator.OneNorm(a.Rows, a.Rows, Solver(a, triangle)), 1);

    /// <summary>The inverse, as an operator. No diagonal entry is zero.</summary>
    public static NormEstimator.Operator<T> Solver<T>(Matrix<T> a, Triangle triangle) where T : INumberBase<T> =>
        (b, x, adjoint) =>
        {
            b.CopyTo(x);
            var form = adjoint ? Transposition.ConjugateTranspose : Transposition.None;
            Kernels.SolveTriangular<T>(Side.Left, triangle, form, false, a, MatrixSpan<T>.OfColumn(x));
        };

    /// <summary>
    /// κ₂(R·diag(2^exponents)) for an upper triangular R, as a product of two largest singular values. Unlike the
    /// smallest singular value, these are accurate however the columns are scaled.
    /// </summary>
    public static double Spectral<T>(Matrix<T> r, int[] exponents) where T : INumberBase<T>
    {
        if (Substitution.FirstZeroPivot<T>(r) >= 0) return double.PositiveInfinity;
        var inverse = Matrix.Identity<T>(r.Rows);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, r, inverse);
        if (!double.IsFinite(Norms.MaxPart<T>(inverse))) return double.PositiveInfinity;
        return ScaledNorm.Of(r, null, exponents, MatrixNorm.Two)
            .Times(ScaledNorm.Of(inverse, Scaling.Negated(exponents), null, MatrixNorm.Two));
    }
}
