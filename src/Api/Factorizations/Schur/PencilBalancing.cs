namespace NumLinAlg;

/// <summary>
/// Scales the rows and columns of a pair by powers of two, so that each has about the same size in |A| + |B| (after
/// Lemonnier and Van Dooren 2006). That keeps the eigenvalues, and stops a choice of units from hiding them in
/// rounding.
/// </summary>
internal static class PencilBalancing
{
    private const int MostPasses = 20;

    /// <summary>
    /// Scaling can magnify the error in a vector, so it is used only if its exponents spread this far.
    /// </summary>
    private const int LeastSpread = 10;

    /// <summary>The exponents by which to multiply rows and columns, or null if the pair is well scaled.</summary>
    public static (int[] Rows, int[] Columns)? Of<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        int n = a.Rows;
        double sizeA = Norms.MaxPart<T>(a), sizeB = Norms.MaxPart<T>(b);
        if (sizeA == 0 || sizeB == 0) return null;
        var weights = Matrix.Create(n, n, (i, j) => Scalar.MaxPart(a[i, j]) / sizeA + Scalar.MaxPart(b[i, j]) / sizeB);
        double[] rows = new double[n], columns = new double[n];
        Array.Fill(columns, 1);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            rows = Reciprocals(weights.Multiply(columns));
            columns = Reciprocals(weights.Multiply(rows, Transposition.Transpose));
        }

        int[] rowExponents = Array.ConvertAll(rows, Math.ILogB);
        int[] columnExponents = Array.ConvertAll(columns, Math.ILogB);
        int spread = rowExponents.Max() - rowExponents.Min() + columnExponents.Max() - columnExponents.Min();
        return spread < LeastSpread ? null : (Array.ConvertAll(rowExponents, static e => e - 2), columnExponents);
    }

    private static double[] Reciprocals(double[] sums) =>
        Array.ConvertAll(sums, static sum => sum == 0 ? 1 : Math.Clamp(1 / sum, 1e-150, 1e150));
}
