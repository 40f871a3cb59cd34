namespace NumLinAlg.Cluster;

/// <summary>
/// The data, in numbered parts that any silo can read. They are made up here; a real program would open a file or run a
/// query. Reading a shard twice must give the same rows, which is what makes it safe to do one again.
/// </summary>
internal static class Shards
{
    public const int Count = 24, BlocksPerShard = 5, RowsPerBlock = 1000, Columns = 4;

    /// <summary>Rows of y = 10 + x₀ + 2·x₁ + 3·x₂ + 4·x₃ + noise.</summary>
    public static IEnumerable<(Matrix<double> A, double[] Y)> Read(int shard)
    {
        var random = new Random(shard);
        for (int block = 0; block < BlocksPerShard; block++)
        {
            var a = Matrix.Create(RowsPerBlock, Columns, (_, _) => random.NextDouble());
            double[] signal = a * [1.0, 2, 3, 4];
            yield return (a, Array.ConvertAll(signal, value => 10 + value + random.NextDouble() - 0.5));
        }
    }

    public static LeastSquaresAccumulator<double> Accumulate(int shard)
    {
        var sum = new LeastSquaresAccumulator<double>(Columns);
        foreach (var (a, y) in Read(shard)) sum.Add(a, y);
        return sum;
    }

    /// <summary>Joins one accumulator for each shard. Their order is fixed, so the rounding is too.</summary>
    public static LeastSquaresAccumulator<double> Merge(IEnumerable<LeastSquaresAccumulator<double>> inShardOrder)
    {
        var total = new LeastSquaresAccumulator<double>(Columns);
        foreach (var part in inShardOrder) total.Merge(part);
        return total;
    }
}
