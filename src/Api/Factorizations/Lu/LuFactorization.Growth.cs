namespace NumLinAlg;

public sealed partial class LuFactorization<T>
{
    private double[]? _stageMaxima;

    /// <summary>
    /// Wilkinson's growth factor ρ ≥ 1: the largest modulus at any stage of the elimination over the largest in A. The
    /// backward error is about ρ·eps. Blocked elimination never forms the stages, so the first call rebuilds them from
    /// the factors, in O(n³) operations; <see cref="PivotGrowth"/> is the cheap substitute.
    /// </summary>
    public double GrowthFactor
    {
        get
        {
            double[] maxima = _stageMaxima ??= MeasureStages();
            return Math.Max(RelativeToInput(j => maxima[j]), 1);
        }
    }

    /// <summary>
    /// max|uᵢⱼ| / max|aᵢⱼ|, in O(n²) operations: at most <see cref="GrowthFactor"/> and, with pivoting, nearly always
    /// close to it. It is 1 for a zero matrix.
    /// </summary>
    public double PivotGrowth =>
        RelativeToInput(j => Vectors.MaxAbs(Rowwise.Column(j)[..Math.Min(j + 1, _rowSwaps.Length)]));

    private double RelativeToInput(Func<int, double> largestOfScaledColumn)
    {
        if (Scale.Largest == 0) return 1;
        int shift = Math.ILogB(Scale.Largest);
        double largest = 0;
        for (int j = 0; j < Columns; j++)
        {
            int exponent = (Scale.Columns?[j] ?? 0) - shift;
            largest = Math.Max(largest, Math.ScaleB(largestOfScaledColumn(j), exponent));
        }

        return largest / Math.ScaleB(Scale.Largest, -shift);
    }

    /// <summary>The largest modulus in each column after the first step or any later one.</summary>
    private double[] MeasureStages()
    {
        const int Group = 8;
        var maxima = new double[Columns];
        Team.For((Columns + Group - 1) / Group, group =>
        {
            int first = group * Group;
            MeasureStages(first, maxima.AsSpan(first, Math.Min(Group, Columns - first)));
        });
        return maxima;
    }

    // Stage k is Σ L[:, l]·U[l, :] over l ≥ k. Columns go in groups so that each column of L is fetched once for all.
    private void MeasureStages(int first, Span<double> maxima)
    {
        var factors = _factors.AsReadOnlySpan();
        using var stage = new Scratch<T>(Rows, maxima.Length);
        stage.Matrix.Fill(T.Zero);
        for (int k = Math.Min(first + maxima.Length, _rowSwaps.Length) - 1; k >= 1; k--)
        {
            for (int j = Math.Max(k - first, 0); j < maxima.Length; j++)
            {
                var column = stage.Matrix.Column(j);
                T entry = column[k] = factors[k, first + j];
                double below = Elimination.AddScaledAndMeasure(entry, factors.Column(k)[(k + 1)..], column[(k + 1)..]);
                maxima[j] = Math.Max(maxima[j], Math.Max(below, Scalar.Abs(entry)));
            }
        }
    }
}
