namespace NumLinAlg;

/// <summary>
/// The scaling that brings the nonzero entries nearest to 1, in the least-squares sense on their logarithms (Curtis and
/// Reid 1972). Its result does not depend on how the rows and columns were scaled before, even for a sparse matrix.
/// </summary>
internal static class GeometricScaling
{
    /// <summary>Row and column exponents can trade a constant; this slight pull toward 0 settles it.</summary>
    private const double Damping = 1e-11;

    /// <summary>The r of the r and c that minimise Σ (log₂|aᵢⱼ| − rᵢ − cⱼ)², in O(n³) operations.</summary>
    public static int[] RowExponents<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        // The best cⱼ is the mean of log₂|aᵢⱼ| − rᵢ over its column. That leaves (diag(counts) − P·Pᵀ)·r = sums, where
        // P is the pattern of nonzeros with columns of unit length.
        var pattern = Matrix.Zeros<double>(a.Rows, a.Columns).AsSpan();
        double[] counts = new double[a.Rows], sums = new double[a.Rows];
        var nonzeros = new List<(int Row, int Exponent)>();
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            nonzeros.Clear();
            for (int i = 0; i < a.Rows; i++)
            {
                if (!T.IsZero(a[i, j])) nonzeros.Add((i, Scalar.Exponent(a[i, j])));
            }

            double mean = nonzeros.Sum(static entry => (double)entry.Exponent) / nonzeros.Count;
            double unit = 1 / Math.Sqrt(nonzeros.Count);
            foreach (var (i, exponent) in nonzeros)
                (pattern[i, j], counts[i], sums[i]) = (unit, counts[i] + 1, sums[i] + exponent - mean);
        }

        var normal = Matrix.Diagonal<double>(Array.ConvertAll(counts, static count => count + Damping * (count + 1)));
        Kernels.Multiply<double>(-1, pattern, Transposition.None, pattern, Transposition.Transpose, 1, normal);
        return Array.ConvertAll(normal.Lu().Solve(sums), static exponent => (int)Math.Round(exponent));
    }
}
