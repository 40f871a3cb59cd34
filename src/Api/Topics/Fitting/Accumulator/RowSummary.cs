using System.Text.Json;

namespace NumLinAlg;

/// <summary>
/// The figures that follow from a <see cref="FactorState{T}"/>. The rows of its triangle have the same sums of products
/// as the data, so every fit of them is the fit of the data.
/// </summary>
internal sealed class RowSummary<T, TWide>(FactorState<TWide> state) : IRowSummary<T>
    where T : INumberBase<T>
    where TWide : INumberBase<TWide>
{
    private readonly FactorState<TWide> _state = state;

    public long Rows => _state.Rows;

    public int Columns => _state.Origin.Length - 1;

    /// <summary>The factor of the centred predictors.</summary>
    private Matrix<TWide> Centred => _state.R[1..^1, 1..^1];

    private int[] PredictorExponents => _state.Exponents[..^1];

    /// <summary>Rows − 1 for weights of 1. Other weights count as if they were scaled to a mean of 1.</summary>
    private double Divisor => _state.RootOfWeight * _state.RootOfWeight * (Rows - 1) / Rows;

    public IRowSummary<T> Add(ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> y, ReadOnlySpan<double> weights) =>
        new RowSummary<T, TWide>(FactorUpdates<TWide>.Add(_state, a, y, weights));

    public IRowSummary<T> Merge(IRowSummary<T> other) =>
        new RowSummary<T, TWide>(FactorUpdates<TWide>.Merge(_state, ((RowSummary<T, TWide>)other)._state));

    public LeastSquaresSolution<T> Solve(double? tolerance)
    {
        double threshold = RankTolerance(tolerance);
        var rows = _state.Uncentred();
        Matrix<TWide> design = rows[.., 1..^1];
        int[] exponents = PredictorExponents;

        // The shortest of many solutions is meant in the caller's units, so the columns then share one scale.
        bool isUnique = Columns > 0 && tolerance is null
            && new TallSystem<TWide>(design, WeightedRows<TWide>.Equal).HasIndependentColumns(threshold);
        if (!isUnique)
        {
            Array.Fill(exponents, exponents.DefaultIfEmpty().Max());
            Scaling.Apply<TWide>(design, null, [.. PredictorExponents.Zip(exponents, static (own, top) => own - top)]);
        }

        var fit = design.LeastSquares(rows.Column(Columns + 1), isUnique ? 0 : threshold, Cancellation.Token);
        var x = Matrix.FromColumns(fit.X);
        Scaling.Apply<TWide>(x, Scaling.Negated(exponents), null, _state.Exponents[^1]);
        double residualNorm = Math.ScaleB(fit.ResidualNorm, _state.Exponents[^1] + _state.WeightExponent);
        Func<double> condition = isUnique
            ? () => TriangularCondition.Spectral(design.Qr().R, exponents)
            : () => fit.Condition;
        return new(new(Widening.Copy<TWide, T>(x), fit.Rank, [residualNorm], condition));
    }

    public RegressionSummary<T> Fit(bool intercept, double? tolerance)
    {
        var rows = _state.Uncentred();
        int first = intercept ? 0 : 1;
        int[] exponents = [.. _state.Exponents.Prepend(0).Select(exponent => exponent + _state.WeightExponent)];
        var data = new Observations<TWide>(
            rows[.., first..^1], rows[.., ^1..], WeightedRows<TWide>.Equal, Rows, intercept,
            exponents[first..^1], exponents[^1]);
        return new(new LinearModel<T, TWide>(data, RankTolerance(tolerance)).Figures());
    }

    public T[] Means() =>
    [
        .. PredictorExponents.Select((exponent, j) => Widening.Convert<TWide, T>(
            Scalar.ScaleB(_state.Origin[j] + Scalar.Quotient(_state.R[0, j + 1], _state.R[0, 0]), exponent))),
    ];

    public Matrix<T> Covariance() => new Scatter<T, TWide>(Centred, PredictorExponents, Divisor).Covariance();

    public Matrix<T> Correlation() => new Scatter<T, TWide>(Centred, PredictorExponents, Divisor).Correlation(
        column => new InvalidOperationException($"Column {column} is constant, so its correlations are undefined."));

    public PrincipalComponents<T> PrincipalComponents()
    {
        int top = PredictorExponents.DefaultIfEmpty().Max();
        var centred = Centred.Clone();
        Scaling.Apply<TWide>(centred, null, PredictorExponents, -top);
        var svd = centred.Svd(cancellationToken: Cancellation.Token);
        double[] deviations = [.. svd.Values.Select(value => Math.ScaleB(value / Math.Sqrt(Divisor), top))];
        return new(Means(), deviations, Widening.Copy<TWide, T>(svd.V));
    }

    public void Write(Utf8JsonWriter writer) => AccumulatorFormat.Write<T, TWide>(writer, _state);

    /// <summary>
    /// The rank rule allows for sums as long as the data. Here no sum is longer than a block, and the errors of
    /// successive blocks add up like a random walk.
    /// </summary>
    private double RankTolerance(double? tolerance)
    {
        int roundings = (int)Math.Min(Rows + 4, Math.Min(1024 + 8 * Math.Sqrt(Rows), int.MaxValue));
        return Widening.RankTolerance<T>(tolerance, roundings, Columns + 1);
    }
}
