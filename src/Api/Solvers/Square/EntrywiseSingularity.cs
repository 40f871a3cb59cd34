namespace NumLinAlg;

/// <summary>
/// Shows in O(n²) operations that no scaling can save a matrix. If |A·x| ≤ ω·|A|·|x| for some x ≠ 0, then changing each
/// entry by at most ω times itself makes A singular (Oettli and Prager 1964). That stays true however the rows and
/// columns are scaled, so κ ≥ 1/ω under every scaling.
/// </summary>
internal static class EntrywiseSingularity
{
    /// <summary>Whether a near null vector of the factors of A, which is of moderate size, has an ω near eps.</summary>
    /// <remarks>The rounding of the vector alone leaves about √n·eps, and κ₁ is then above 1/eps as a rule.</remarks>
    public static bool IsShown<T>(Matrix<T> a, Factorization<T> factors) where T : INumberBase<T> =>
        IsWithin(Math.Sqrt(a.Rows) * Scalar.Eps<T>() / 2, a, factors);

    /// <summary>Whether such a vector has an ω no larger than the given one.</summary>
    public static bool IsWithin<T>(double allowed, Matrix<T> a, Factorization<T> factors) where T : INumberBase<T> =>
        Shows(a, RightVector(factors), allowed) || Shows(a.ConjugateTranspose(), LeftVector(factors), allowed);

    private static bool Shows<T>(Matrix<T> a, T[]? x, double allowed) where T : INumberBase<T>
    {
        if (x is null || !double.IsFinite(SingularVectors.Normalize<T>(x))) return false;

        // Entries that should be zero come out as noise, which a sparse row would hold against the vector.
        double noise = SingularityRule.Noise<T>(a.Rows);
        T[] cleaned = Array.ConvertAll(x, entry => Scalar.Abs1(entry) > noise ? entry : T.Zero);
        return IsNullVector(a, x, allowed) || (!cleaned.SequenceEqual(x) && IsNullVector(a, cleaned, allowed));
    }

    private static T[]? RightVector<T>(Factorization<T> factors) where T : INumberBase<T>
    {
        if (factors.ZeroPivot < 0) return factors.Solve(RandomVector<T>(factors.Rows));
        if (factors is not LuFactorization<T> lu) return null;

        // The column of U with the zero pivot is a combination of those before it.
        int k = lu.ZeroPivot;
        T[] x = [.. lu.Packed.Column(k)[..k], -T.One, .. new T[lu.Rows - k - 1]];
        Kernels.SolveTriangular<T>(
            Side.Left, Triangle.Upper, Transposition.None, false, lu.Packed[..k, ..k],
            MatrixSpan<T>.OfColumn(x.AsSpan(..k)));
        return lu.ColumnPermutation.Inverse().Apply<T>(x);
    }

    private static T[]? LeftVector<T>(Factorization<T> factors) where T : INumberBase<T>
    {
        if (factors.ZeroPivot < 0) return factors.SolveConjugateTransposed(RandomVector<T>(factors.Rows));
        if (factors is not LuFactorization<T> lu) return null;

        // Pivoting moves a row that has cancelled to the end, where the last row of L⁻¹ tells how it was made.
        T[] y = [.. new T[lu.Rows - 1], T.One];
        Kernels.SolveTriangular<T>(
            Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, true, lu.Packed, MatrixSpan<T>.OfColumn(y));
        return lu.RowPermutation.Inverse().Apply<T>(y);
    }

    private static T[] RandomVector<T>(int length) where T : INumberBase<T> =>
        new RandomSource(1).NormalMatrix<T>(length, 1).Column(0);

    private static bool IsNullVector<T>(Matrix<T> a, T[] x, double allowed) where T : INumberBase<T>
    {
        var terms = new double[a.Rows];
        for (int j = 0; j < x.Length; j++)
            SolutionErrors<T>.AddModuli(Scalar.Abs(x[j]), a.AsReadOnlySpan().Column(j), terms);
        T[] image = Residuals.Doubled(a, Matrix.FromColumns(x), Matrix.Zeros<T>(a.Rows, 1)).Column(0);
        return terms.Any(static term => term > 0)
            && image.Zip(terms).All(row => Scalar.Abs(row.First) <= allowed * row.Second);
    }
}
