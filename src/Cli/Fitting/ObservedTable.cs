namespace NumLinAlg;

/// <summary>
/// One pass over a table in bounded memory: every row goes into an accumulator, and a few are kept to draw.
/// </summary>
internal sealed class ObservedTable
{
    private const int EntriesPerBlock = 1 << 16, MostSampledRows = 2000;

    private readonly List<(double[] Predictors, double Response, double Weight)> _sample = [];
    private readonly Random _random = new(Seed: 1);
    private long _offered;

    public ObservedTable(MatrixBlockReader<double> blocks, FitColumns columns, string name, CancellationToken token)
    {
        (Columns, Sum) = (columns, new(columns.Predictors.Length));

        // A block with fewer rows than columns would spend most of its time on the accumulator's own triangle.
        int height = Math.Max(EntriesPerBlock / blocks.Columns, blocks.Columns);
        while (blocks.ReadBlock(height) is { } block)
        {
            RequireUsable(block, blocks.RowsRead - block.Rows, name);
            var a = block.Submatrix([.. Enumerable.Range(0, block.Rows)], columns.Predictors);
            double[] y = block.Column(columns.Response), weights = columns.Weights is { } j ? block.Column(j) : [];
            Sum.Add(a, y, weights, token);
            for (int i = 0; i < y.Length; i++) Offer(a, i, y[i], weights is [] ? 1 : weights[i]);
        }
    }

    public FitColumns Columns { get; }

    public LeastSquaresAccumulator<double> Sum { get; }

    /// <summary>Rows of positive weight, each as likely to be here as any other.</summary>
    public IReadOnlyList<(double[] Predictors, double Response, double Weight)> Sample => _sample;

    private void RequireUsable(ReadOnlyMatrixSpan<double> block, long rowsBefore, string name)
    {
        for (int j = 0; j < block.Columns; j++)
        {
            var column = block.Column(j);
            double least = j == Columns.Weights ? 0 : double.MinValue;
            for (int i = 0; i < column.Length; i++)
            {
                if (column[i] >= least && column[i] <= double.MaxValue) continue;
                string rule = double.IsFinite(column[i]) ? "a weight must be 0 or more" : "every entry must be finite";
                throw new ToolException(
                    $"{name}: in row {rowsBefore + i + 1} of the numbers, " +
                    $"{Columns.NameOf(j)} is {column[i]}, but {rule}.");
            }
        }
    }

    /// <summary>Reservoir sampling (Vitter 1985).</summary>
    private void Offer(Matrix<double> a, int row, double response, double weight)
    {
        if (weight == 0) return;
        long place = _offered < MostSampledRows ? _offered : _random.NextInt64(_offered + 1);
        _offered++;
        if (place >= MostSampledRows) return;
        if (place == _sample.Count) _sample.Add(default);
        _sample[(int)place] = (a.Row(row), response, weight);
    }
}
