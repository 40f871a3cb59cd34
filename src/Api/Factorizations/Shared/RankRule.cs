namespace NumLinAlg;

/// <summary>The one rule for rank: values above a tolerance times the largest count.</summary>
internal static class RankRule
{
    public static int Count(ReadOnlySpan<double> values, double tolerance)
    {
        double threshold = Threshold(tolerance, Vectors.MaxPart(values));
        int count = 0;
        foreach (double value in values) count += value > threshold ? 1 : 0;
        return count;
    }

    /// <summary>tolerance·largest, which is 0 for a zero matrix even when the tolerance is infinite.</summary>
    public static double Threshold(double tolerance, double largest) => largest == 0 ? 0 : tolerance * largest;

    /// <summary>The moduli of the first diagonal entries.</summary>
    public static double[] Pivots<T>(ReadOnlyMatrixSpan<T> a, int count) where T : INumberBase<T>
    {
        var pivots = new double[count];
        for (int k = 0; k < count; k++) pivots[k] = Scalar.Abs(a[k, k]);
        return pivots;
    }

    /// <summary>Checks the optional rank and tolerance with which a factorization of A is asked to stop.</summary>
    public static void RequireLimits<T>(Matrix<T> a, int? rank, double? tolerance) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        Require.InRange(rank ?? 0, 0, Math.Min(a.Rows, a.Columns), nameof(rank));
    }
}
