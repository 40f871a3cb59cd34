using System.Text.Json;

namespace NumLinAlg.Tests;

public class AccumulatorTests
{
    // The rows (1, 2), (2, 3) and (4, 8).
    private const string Version1 = """
        {"version":1,"type":"double","columns":1,"rows":3,"weightExponent":0,"exponents":[2,3],
        "origin":[0.5833333333333334,0.5416666666666666],
        "factor":[-1.7320508075688772,0,0.5400617248673216,0,0.5593496436125832,0.10022296571715883]}
        """;

    [Theory, EveryBackendAndType(1), EveryBackendAndType(17), EveryBackendAndType(90)]
    public void Blocks_and_merges_give_the_figures_of_all_rows<T>(On<T> on, int height) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var normal = Sample.Normal<T>(90, 9);
        var a = Sample.Padded(Matrix.Create(90, 9, (i, j) => Scalar.ScaleB(normal[i, j] + T.One, i / 30 - j / 4)));
        T[] y = Sample.Vector<T>(90);
        LeastSquaresAccumulator<T> sum = Of(a[..40, ..], y[..40], height), empty = new(9);
        sum.Merge(Of(a[40.., ..], y[40..], height));
        sum.Merge(empty);
        empty.Merge(sum);
        Assert.Equal(sum.ToJson(), empty.ToJson());

        double bound = Check.Bound<T>(90);
        LeastSquaresSolution<T> direct = a.LeastSquares(y), solution = sum.Solve();
        Check.Close(direct.X, solution.X, bound);
        Check.Close(direct.ResidualNorm, solution.ResidualNorm, bound);
        Check.Close(direct.Condition, solution.Condition, bound);
        AssertSame(Regression.Fit(a, y), sum.Fit(), bound);
        AssertSame(Regression.Fit(a, y, intercept: false), sum.Fit(intercept: false), bound);
        Check.Close(a.ColumnMeans(), sum.ColumnMeans(), bound);
        Check.Close(a.Covariance(), sum.Covariance(), bound);
        Check.Close(a.Correlation(), sum.Correlation(), bound);

        var components = sum.PrincipalComponents();
        var variances = Matrix.Diagonal<T>(Array.ConvertAll(components.Variances, Scalar.FromReal<T>));
        Check.Orthonormal(components.Directions);
        Check.Close(a.Covariance() * components.Directions, components.Directions * variances, bound);
        Assert.Equal(components.StandardDeviations.OrderDescending(), components.StandardDeviations);
        Assert.Equal(sum.ColumnMeans(), components.Means);
    }

    [Theory, InlineData("Longley", 1e-11), InlineData("Pontius", 1e-11), InlineData("Filip", 1e-6)]
    public void Certified_figures_are_matched_in_one_pass(string name, double tolerance)
    {
        var nist = new NistDataset(name);
        var fit = Of(nist.Design, nist.Y, height: 5).Fit();
        Oracle.EachClose(nist.Coefficients, fit.Coefficients, tolerance);
        Oracle.EachClose(nist.StandardErrors, fit.StandardErrors, tolerance);
    }

    [Theory, InlineData(1.0), InlineData(1e300), InlineData(1e-300)]
    public void Weights_of_any_size_give_the_weighted_regression(double unit)
    {
        var a = Sample.Normal<double>(30, 3);
        a[0, 1] = 1e200;
        double[] y = Sample.Vector<double>(30), weights = [.. Enumerable.Range(0, 30).Select(i => i % 4 * unit)];
        var sum = new LeastSquaresAccumulator<double>(3);
        foreach (var rows in new[] { ..1, 1..2, 2..20, 20.. })
            sum.Add(a[rows, ..], y.AsSpan(rows), weights.AsSpan(rows));
        AssertSame(Regression.Fit(a, y, weights: weights), sum.Fit(), 1e-13);
    }

    [Theory, InlineData(0), InlineData(960), InlineData(-1000)]
    public void A_huge_mean_or_unit_costs_no_digit(int exponent)
    {
        var random = new RandomSource(1);
        var small = Matrix.Create(3000, 3, (_, _) => random.Next(1024) / 1024.0);
        var far = Matrix.Create(3000, 3, (i, j) => Math.ScaleB(small[i, j] + 1e9, exponent));
        var sum = Of(far[..2500, ..2], far.Column(2)[..2500], height: 2100);
        sum.Merge(Of(far[2500.., ..2], far.Column(2)[2500..], height: 3));
        Check.Close(small[.., ..2].Correlation(), sum.Correlation(), 1e-14);
        var expected = Regression.Fit(small[.., ..2], small.Column(2));
        Check.Close(expected.Coefficients[1..], sum.Fit().Coefficients[1..], 1e-12);
        Check.Close(expected.StandardErrors[1..], sum.Fit().StandardErrors[1..], 1e-13);
    }

    [Fact]
    public void Dependent_and_constant_columns_are_found()
    {
        var g = Sample.Normal<double>(500, 2);
        var a = Matrix.Create(500, 4, (i, j) => j < 2 ? g[i, j] : j == 2 ? 100 * g[i, 0] : 0.1);
        double[] y = Sample.Vector<double>(500);
        var sum = Of(a, y, height: 23);
        Assert.Equal([2, 3], sum.Fit().DependentColumns);
        Assert.Equal([false, false, true, false, false], sum.Fit().IsEstimable);
        Assert.Equal(3, sum.Solve().Rank);
        Check.Close(a.LeastSquares(y).X, sum.Solve().X, 1e-11);
        Assert.Contains("Column 3", Assert.Throws<InvalidOperationException>(() => sum.Correlation()).Message);
    }

    [Fact]
    public void A_bad_block_is_refused_and_changes_nothing()
    {
        var a = Sample.Normal<double>(3000, 2);
        double[] y = Sample.Vector<double>(3000);
        var sum = Of(a, y, height: 3000);
        string before = sum.ToJson();
        Assert.Throws<OperationCanceledException>(() => sum.Add(a, y, cancellationToken: new(canceled: true)));
        Assert.Throws<ArgumentException>("y", () => sum.Add(a, y.AsSpan(1)));
        Assert.Throws<ArgumentException>("a", () => sum.Add(a[.., ..1], y));
        Assert.Throws<ArgumentException>("weights", () => sum.Add(a, y, y));
        Assert.Throws<ArgumentException>("other", () => sum.Merge(new(3)));
        a[2999, 1] = double.NaN;
        Assert.Contains("[2999, 1]", Assert.Throws<ArgumentException>(() => sum.Add(a, y)).Message);
        sum.Add(a[..0, ..], []);
        Assert.Equal(before, sum.ToJson());
    }

    [Fact]
    public void Without_rows_there_is_a_solution_but_no_statistics()
    {
        var sum = new LeastSquaresAccumulator<double>(2);
        Assert.Equal([0, 0], sum.Solve().X);
        Assert.Throws<InvalidOperationException>(() => sum.Fit());
        Assert.Throws<InvalidOperationException>(() => sum.Covariance());
        Assert.Equal(0, LeastSquaresAccumulator.FromJson<double>(sum.ToJson()).Rows);
        Assert.Throws<ArgumentException>(() => new LeastSquaresAccumulator<double>(-1));
        var noColumns = Of(Matrix.Zeros<double>(2, 0), [3, 4], height: 1);
        Check.Close(5, noColumns.Solve().ResidualNorm, 1e-15);
        Check.Close(3.5, noColumns.Fit().Coefficients[0], 1e-15);
    }

    [Theory, EveryType]
    public void Json_keeps_every_bit<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(20, 3);
        T[] y = Sample.Vector<T>(20);
        var sum = Of(a, y, height: 7);
        var restored = JsonSerializer.Deserialize<LeastSquaresAccumulator<T>>(JsonSerializer.Serialize(sum));
        Assert.Equal(sum.ToJson(), restored.ToJson());
        sum.Add(a, y);
        restored.Add(a, y);
        Assert.Equal(sum.Solve().X, restored.Solve().X);
        Assert.Equal(
            sum.Fit().StandardErrors, LeastSquaresAccumulator.FromJson<T>(restored.ToJson()).Fit().StandardErrors);
    }

    [Fact]
    public void Version_1_is_read()
    {
        var fit = LeastSquaresAccumulator.FromJson<double>(Version1).Fit();
        Check.Close([-0.5, 29.0 / 14], fit.Coefficients, 1e-14);
        Assert.Equal(3, fit.Observations);
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "version 2"), InlineData("double", "float", "type")]
    [InlineData("\"columns\":1", "\"columns\":2000000000", "exponents"), InlineData("\"rows\":3", "\"rows\":0", "rows")]
    [InlineData("\"rows\":3", "\"rows\":-1", "rows"), InlineData("origin", "start", "origin")]
    [InlineData("\"origin\":[0.", "\"origin\":[1e999,0.", "origin")]
    [InlineData("\"factor\":[-1.", "\"factor\":[1e99", "factor")]
    public void Damaged_json_is_refused_with_the_cause(string from, string to, string cause)
    {
        string damaged = Version1.Replace(from, to);
        Assert.Contains(
            cause, Assert.Throws<JsonException>(() => LeastSquaresAccumulator.FromJson<double>(damaged)).Message);
    }

    private static LeastSquaresAccumulator<T> Of<T>(Matrix<T> a, T[] y, int height) where T : INumberBase<T>
    {
        var sum = new LeastSquaresAccumulator<T>(a.Columns);
        for (int start = 0; start < a.Rows; start += height)
        {
            var rows = start..Math.Min(start + height, a.Rows);
            sum.Add(a[rows, ..], y.AsSpan(rows));
        }

        return sum;
    }

    private static void AssertSame<T>(RegressionSummary<T> expected, RegressionSummary<T> actual, double bound)
        where T : INumberBase<T>
    {
        Assert.Equal((expected.Rank, expected.Observations), (actual.Rank, actual.Observations));
        Check.Close(expected.Coefficients, actual.Coefficients, bound);
        Check.Close(expected.Covariance, actual.Covariance, bound);
        Check.Close(expected.StandardErrors, actual.StandardErrors, bound);
        Check.Close(expected.ResidualStandardDeviation, actual.ResidualStandardDeviation, bound);
        Check.Close(1 - expected.RSquared, 1 - actual.RSquared, bound);
    }
}
