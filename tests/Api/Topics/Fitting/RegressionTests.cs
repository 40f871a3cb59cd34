namespace NumLinAlg.Tests;

public class RegressionTests
{
    // Rounding Filip's tenth powers changes its answers in the eighth digit.
    [Theory]
    [EveryBackend("Longley", 1e-13), EveryBackend("Pontius", 1e-12), EveryBackend("Wampler1", 1e-13)]
    [EveryBackend("Wampler4", 1e-13), EveryBackend("Filip", 1e-7)]
    public void Certified_figures_are_matched(On on, string name, double tolerance)
    {
        using var scope = on.Use();
        var nist = new NistDataset(name);
        var fit = Regression.Fit(nist.Design, nist.Y, intercept: true);
        Oracle.EachClose(nist.Coefficients, fit.Coefficients, tolerance);
        Oracle.EachClose(nist.StandardErrors, fit.StandardErrors, tolerance);
        Check.Close(nist.Deviation, fit.ResidualStandardDeviation, tolerance);
        Check.Close(nist.RSquared, fit.RSquared, tolerance);
        Check.Close(fit.Rank, fit.Leverages.Sum(), 1e-13);
    }

    [Theory, EveryBackend("Filip"), EveryBackend("Pontius"), EveryBackend("Wampler1"), EveryBackend("Wampler4")]
    public void Polynomial_fits_have_the_certified_standard_errors(On on, string name)
    {
        using var scope = on.Use();
        var nist = new NistDataset(name);
        var fit = Polynomial.Fit<double>(nist.Data.Column(1), nist.Y, nist.Coefficients.Length - 1);
        Oracle.EachClose(nist.StandardErrors, fit.StandardErrors, 1e-12);
        Check.Close(nist.Deviation, fit.ResidualStandardDeviation, 1e-12);
    }

    [Theory, EveryType]
    public void Weighted_polynomial_errors_agree_with_regression<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T[] x = Sample.Vector<T>(12), y = Sample.Vector<T>(12, seed: 3);
        double[] weights = [.. Enumerable.Range(0, 12).Select(i => 0.3 * i)];
        var fit = Regression.Fit(Matrix.Create(12, 2, (i, j) => j == 0 ? x[i] : x[i] * x[i]), y, weights: weights);
        Check.Close(fit.StandardErrors, Polynomial.Fit<T>(x, y, 2, weights).StandardErrors, Check.Bound<T>(12));
        Assert.All(Polynomial.Interpolate<T>(x, y).StandardErrors, error => Assert.Equal(double.NaN, error));
        Assert.Equal(double.NaN, Polynomial.Fit<T>(x.AsSpan(..3), y.AsSpan(..3), 2).StandardErrors[0]);
    }

    [Theory, EveryBackendAndType(true), EveryBackendAndType(false)]
    public void Every_figure_matches_its_definition<T>(On<T> on, bool intercept) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(40, 5);
        T[] y = Sample.Vector<T>(40);
        double[] weights = [.. Enumerable.Range(0, 40).Select(i => i % 7 * 1.5)];
        var fit = Regression.Fit(a, y, intercept, weights);

        int first = intercept ? 1 : 0, count = weights.Count(weight => weight > 0);
        var design = Matrix.Create(40, 5 + first, (i, j) => j < first ? T.One : a[i, j - first]);
        var w = Matrix.Diagonal<T>(Array.ConvertAll(weights, Scalar.FromReal<T>));
        var inverse = Check.Product(design.ConjugateTranspose(), w, design).Inverse();
        var solver = Check.Product(inverse, design.ConjugateTranspose(), w);
        T[] fitted = design * (solver * y), residuals = [.. y.Zip(fitted, (given, found) => given - found)];
        T mean = intercept ? Scalar.Divide((w * y).Aggregate((u, v) => u + v), weights.Sum()) : T.Zero;
        double Squares(IEnumerable<T> r) => r.Zip(weights, (entry, weight) => weight * Scalar.AbsSquared(entry)).Sum();
        double variance = Squares(residuals) / (count - design.Columns), bound = Check.Bound<T>(40);

        Assert.Equal(
            (design.Columns, count, count - design.Columns), (fit.Rank, fit.Observations, fit.DegreesOfFreedom));
        Check.Close(solver * y, fit.Coefficients, bound);
        Check.Close(residuals, fit.Residuals, bound);
        Check.Close(fitted, fit.Predict(a), bound);
        Check.Close(Scalar.FromReal<T>(variance) * inverse, fit.Covariance, bound);
        Check.Close(
            [.. inverse.Diagonal().Select(v => Math.Sqrt(variance * Scalar.Real(v)))], fit.StandardErrors, bound);
        Check.Close(Array.ConvertAll(Check.Product(design, solver).Diagonal(), Scalar.Real), fit.Leverages, bound);
        Check.Close(Math.Sqrt(Squares(residuals)), fit.ResidualNorm, bound);
        Check.Close(1 - fit.RSquared, Squares(residuals) / Squares(y.Select(entry => entry - mean)), bound);
    }

    [Theory, EveryBackendAndType]
    public void Dependent_columns_are_named_and_spare_the_others<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var g = Sample.Normal<T>(30, 3);
        T[] y = Sample.Vector<T>(30);
        var a = Matrix.Create(30, 5, (i, j) => j switch
        {
            2 => Scalar.Multiply(g[i, 0], 0.1) + Scalar.FromReal<T>(3),
            3 => g[i, 2],
            4 => T.Zero,
            _ => g[i, j],
        });
        RegressionFit<T> fit = Regression.Fit(a, y), reduced = Regression.Fit(g, y);
        Assert.Equal([2, 4], fit.DependentColumns);
        Assert.Equal([false, false, true, false, true, false], fit.IsEstimable);
        Assert.Equal(fit.IsEstimable, fit.StandardErrors.Select(double.IsFinite));
        Assert.Equal(4, fit.Rank);
        Check.Close(reduced.Residuals, fit.Residuals);
        Check.Close(reduced.StandardErrors[3], fit.StandardErrors[4], Check.Bound<T>(4));
    }

    [Fact]
    public void Too_few_rows_leave_no_uncertainty()
    {
        var fit = Regression.Fit(Matrix.FromRows<double>([1, 5, 2], [2, 3, 7]), [3.0, 5]);
        Check.Close([1.0, 2, 0, 0], fit.Coefficients);
        Assert.Equal([1, 2], fit.DependentColumns);
        Assert.Equal(double.NaN, fit.ResidualStandardDeviation);

        var mean = Regression.Fit(Matrix.Zeros<double>(3, 0), [1.0, 2, 6]);
        Assert.Equal((3, 0), (mean.Coefficients[0], mean.RSquared));
        Check.Close(Math.Sqrt(7.0 / 3), mean.StandardErrors[0], 1e-15);
        var nothing = Regression.Fit(Matrix.Zeros<double>(2, 1), [3.0, 4], intercept: false);
        Assert.Equal((0, 5, 0), (nothing.Rank, nothing.ResidualNorm, nothing.Leverages.Sum()));
        Assert.Empty(Regression.Fit(Matrix.Zeros<double>(2, 0), [3.0, 4], intercept: false).Coefficients);
        Assert.Equal(double.NaN, Regression.Fit(Sample.Normal<double>(3, 1), [0.1, 0.1, 0.1]).RSquared);
    }

    [Theory, InlineData(1000, 1000), InlineData(-1000, -1000), InlineData(500, -500), InlineData(0, 1015)]
    public void Extreme_units_only_scale_the_figures(int ofA, int ofY)
    {
        Matrix<double> a = Sample.Normal<double>(20, 3), y = Sample.Normal<double>(20, 1, seed: 2);
        RegressionFit<double> plain = Regression.Fit(a, y.Column(0)),
            fit = Regression.Fit(Sample.ScaleB(a, ofA), Sample.ScaleB(y, ofY).Column(0));
        Check.Close(Math.ScaleB(plain.Coefficients[2], ofY - ofA), fit.Coefficients[2], 1e-14);
        Check.Close(Math.ScaleB(plain.StandardErrors[2], ofY - ofA), fit.StandardErrors[2], 1e-14);
        Check.Close(Math.ScaleB(plain.StandardErrors[0], ofY), fit.StandardErrors[0], 1e-14);
        Check.Close(plain.RSquared, fit.RSquared, 1e-13);
    }

    [Fact]
    public void A_huge_mean_costs_the_slope_and_its_error_no_digit()
    {
        double[] y = Sample.Vector<double>(50);
        RegressionFit<double> near = Regression.Fit(Matrix.Create(50, 1, (i, _) => i / 8.0), y),
            far = Regression.Fit(Matrix.Create(50, 1, (i, _) => 1e11 + i / 8.0), y);
        Check.Close(near.Coefficients[1], far.Coefficients[1], 1e-14);
        Check.Close(near.StandardErrors[1], far.StandardErrors[1], 1e-14);
        Check.Close(near.Leverages, far.Leverages, 1e-14);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        var a = Sample.Normal<double>(3, 1);
        Assert.Throws<ArgumentException>("y", () => Regression.Fit(a, [1.0, 2]));
        Assert.Throws<ArgumentException>("y", () => Regression.Fit(a, [1.0, 2, double.NaN]));
        Assert.Throws<ArgumentException>("weights", () => Regression.Fit(a, [1.0, 2, 3], weights: [1, -1, 1]));
        Assert.Throws<ArgumentException>(() => Regression.Fit(a, [1.0, 2, 3], weights: [0, 0, 0]));
        Assert.Throws<ArgumentException>(() => Regression.Fit(a, [1.0, 2, 3]).Predict(Matrix.Zeros<double>(1, 2)));
    }
}
