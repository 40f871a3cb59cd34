namespace NumLinAlg;

/// <summary>
/// Balances a sparse matrix all at once. Sweeps that even out one row and column at a time stall along a chain, such as
/// a tridiagonal matrix with 100 below the diagonal and 0.01 above, whose inner rows look balanced already. This finds
/// the e that bring log₂|aᵢⱼ| + eⱼ − eᵢ nearest to a constant in the least-squares sense (after Ward 1981). It does not
/// depend on the scaling that the matrix came with, and makes it symmetric in modulus if any scaling does.
/// </summary>
internal static class LogarithmicBalance
{
    /// <summary>Exponents that differ by less than this change too little to be worth their risk.</summary>
    private const int LeastSpread = 4;

    /// <summary>The exponents can all move by a constant; this slight pull toward 0 settles it.</summary>
    private const double Damping = 1e-11;

    /// <summary>
    /// The exponents, in O(n³) operations; null if the matrix is dense or they would not lower its norm.
    /// </summary>
    public static int[]? Exponents<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.Rows < 3 || SparseEntries(a) is not { } entries || IsEven(entries, a.Rows)) return null;
        double[] exponents = Fit(entries, a.Rows);
        if (exponents.Max() - exponents.Min() < LeastSpread) return null;

        double top = entries.Max(static entry => entry.Log);
        double before = entries.Sum(entry => double.Exp2(2 * (entry.Log - top)));
        double after = entries.Sum(entry => double.Exp2(2 * (entry.Log + entry.Change(exponents) - top)));
        return after < before ? Array.ConvertAll(exponents, static exponent => (int)Math.Round(exponent)) : null;
    }

    /// <summary>
    /// The nonzero entries off the diagonal, or null if they fill over half of it. Sweeps serve a full matrix well, and
    /// further balancing harms a full Hessenberg one (Watkins 2006).
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static List<Entry>? SparseEntries<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        long n = a.Rows, count = 0, most = Math.Max(n * (n - 1) / 2, 2 * (n - 1));
        for (int j = 0; j < n && count <= most; j++)
        {
            for (int i = 0; i < n; i++) count += i != j && !T.IsZero(a.At(i, j)) ? 1 : 0;
        }

        if (count > most) return null;
        var entries = new List<Entry>((int)count);
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                if (i != j && !T.IsZero(a.At(i, j))) entries.Add(new(i, j, Math.Log2(Scalar.Abs(a.At(i, j)))));
            }
        }

        return entries;
    }

    /// <summary>Whether the entries are so alike that no chain of them adds up to the least spread.</summary>
    private static bool IsEven(List<Entry> entries, int order) =>
        order * (entries.Max(static entry => entry.Log) - entries.Min(static entry => entry.Log)) < LeastSpread;

    /// <summary>
    /// The normal equations are those of the graph's Laplacian. They are solved for the logarithms and for a constant,
    /// and then the constant is chosen that leaves the least residual.
    /// </summary>
    private static double[] Fit(List<Entry> entries, int order)
    {
        MatrixSpan<double> laplacian = Matrix.Zeros<double>(order, order);
        var sums = Matrix.Zeros<double>(order, 2);
        foreach (var (i, j, log) in entries)
        {
            (laplacian[i, i], laplacian[j, j]) = (laplacian[i, i] + 1, laplacian[j, j] + 1);
            laplacian[Math.Max(i, j), Math.Min(i, j)]--;
            (sums[i, 0], sums[j, 0]) = (sums[i, 0] + log, sums[j, 0] - log);
            (sums[i, 1], sums[j, 1]) = (sums[i, 1] + 1, sums[j, 1] - 1);
        }

        for (int k = 0; k < order; k++) laplacian[k, k] += Damping * (laplacian[k, k] + 1);
        if (Kernels.Cholesky(laplacian) >= 0) return new double[order];
        Kernels.CholeskySolve<double>(laplacian, sums);

        double[] forLogs = sums.Column(0), forOnes = sums.Column(1);
        double constant = entries.Sum(entry => (entry.Log + entry.Change(forLogs)) * (1 + entry.Change(forOnes)))
            / entries.Sum(entry => Scalar.AbsSquared(1 + entry.Change(forOnes)));
        return [.. forLogs.Zip(forOnes, (log, one) => log - constant * one)];
    }

    private readonly record struct Entry(int Row, int Column, double Log)
    {
        /// <summary>What a similarity with these exponents adds to the logarithm.</summary>
        public double Change(double[] exponents) => exponents[Column] - exponents[Row];
    }
}
