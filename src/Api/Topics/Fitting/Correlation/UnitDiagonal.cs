namespace NumLinAlg;

/// <summary>Turns a positive semidefinite matrix into correlations.</summary>
internal static class UnitDiagonal
{
    /// <summary>
    /// Sets aᵢⱼ to factor·aᵢⱼ/√(aᵢᵢ·aⱼⱼ) and the diagonal to exactly 1, which leaves no eigenvalue below 1 − factor.
    /// The lower triangle is read, and rounding is not allowed to take a modulus past the factor.
    /// </summary>
    public static void Rescale<T>(MatrixSpan<T> a, double offDiagonalFactor) where T : INumberBase<T>
    {
        var roots = new double[a.Rows];
        for (int j = 0; j < a.Rows; j++) roots[j] = Math.Sqrt(Scalar.Real(a[j, j]));
        for (int j = 0; j < a.Rows; j++)
        {
            var column = a.Column(j);
            column[j] = T.One;
            for (int i = j + 1; i < a.Rows; i++)
            {
                if (T.IsZero(column[i])) continue;
                double bound = Math.Max(roots[i] * roots[j], Scalar.Abs(column[i]));
                column[i] = Scalar.Multiply(Scalar.Divide(column[i], bound), offDiagonalFactor);
            }
        }

        Blocks.MakeHermitian(a, Triangle.Lower);
    }
}
