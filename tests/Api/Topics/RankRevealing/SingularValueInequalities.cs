namespace NumLinAlg.Tests;

/// <summary>
/// Theorems about singular values, as tests of <see cref="SingularValueBounds"/> and of every SVD driver.
/// </summary>
public class SingularValueInequalities
{
    [Theory, EveryBackendAndType]
    public void Weyl<T>(On<T> on) where T : INumberBase<T> => ForEachCase(on, (a, driver, random) =>
    {
        var change = Scalar.FromReal<T>(Math.Pow(10, -random.Next(6))) * random.NormalMatrix<T>(a.Rows, a.Columns);
        RankRevealingTests.AssertEncloses(
            Known(a, driver).AfterAdding(change), (a + change).Svd(driver: driver).Values);
    });

    [Theory, EveryBackendAndType]
    public void Ostrowski<T>(On<T> on) where T : INumberBase<T> => ForEachCase(on, (a, driver, random) =>
    {
        var left = RankSample.WithValues<T>(a.Rows, a.Rows, RankSample.Falling(a.Rows, 0.9));
        var right = RankSample.WithValues<T>(a.Columns, a.Columns, RankSample.Falling(a.Columns, 1.5), seed: 2);
        var bounds = Known(a, driver).AfterMultiplying(left, right).AfterAdding(Noise(a));
        RankRevealingTests.AssertEncloses(bounds, (left * a * right).Svd(driver: driver).Values);
    });

    [Theory, EveryBackendAndType]
    public void Interlacing<T>(On<T> on) where T : INumberBase<T> => ForEachCase(on, (a, driver, random) =>
    {
        int rows = random.Next(Math.Min(a.Rows, 2) + 1), columns = random.Next(Math.Min(a.Columns, 2) + 1);
        RankRevealingTests.AssertEncloses(
            Known(a, driver).AfterRemoving(rows, columns), a[rows.., ..^columns].Svd(driver: driver).Values);
    });

    [Theory, EveryBackendAndType]
    public void Eckart_and_Young<T>(On<T> on) where T : INumberBase<T> => ForEachCase(on, (a, driver, random) =>
    {
        var svd = a.Svd(driver: driver);
        int k = random.Next(svd.Values.Length);
        var error = a - svd.Truncate(k);
        Assert.Equal(svd.Values[k], error.Norm(MatrixNorm.Two), Noise(a));
        Assert.Equal(Vectors.Norm2<double>(svd.Values.AsSpan(k)), Check.Frobenius(error), Noise(a));
        Check.AtMost(svd.Values[k], (a - a.RankRevealing().Truncate(k)).Norm(MatrixNorm.Two) + Noise(a));
    });

    [Theory, EveryBackendAndType]
    public void Courant_and_Fischer<T>(On<T> on) where T : INumberBase<T> => ForEachCase(on, (a, driver, random) =>
    {
        var svd = a.Svd(full: true, driver);
        int k = 1 + random.Next(svd.Values.Length);
        double value = svd.Values[k - 1];
        var subspaces = random.NormalMatrix<T>(a.Columns, a.Columns).Qr().Q;
        Check.AtMost((a * subspaces[.., ..k]).SingularValues()[^1], value + Noise(a));
        Check.AtMost(value, (a * subspaces[.., (k - 1)..]).Norm(MatrixNorm.Two) + Noise(a));
        Assert.Equal(value, (a * svd.V[.., ..k]).SingularValues()[^1], Noise(a));
        Assert.Equal(value, (a * svd.V[.., (k - 1)..]).Norm(MatrixNorm.Two), Noise(a));
    });

    [Theory, EveryBackendAndType]
    public void The_Hermitian_dilation_has_the_values_with_both_signs<T>(On<T> on) where T : INumberBase<T> =>
        ForEachCase(on, (a, driver, _) =>
        {
            int m = a.Rows, order = m + a.Columns;
            var dilation = Matrix.Create(order, order, (i, j) =>
                i < m == j < m ? T.Zero : i < m ? a[i, j - m] : Scalar.Conjugate(a[j, i - m]));
            double[] values = a.Svd(driver: driver).Values;
            double[] expected = [.. values, .. values.Select(s => -s), .. new double[order - 2 * values.Length]];
            Check.Close([.. expected.Order()], dilation.HermitianEigen().Values, Check.Bound<T>(order));
        });

    [Fact]
    public void The_bounds_are_those_of_the_theorems()
    {
        var bounds = SingularValueBounds.Of(4, 3, [1, 5, 3]);
        Check.Close([3, 1, 0], bounds.AfterAdding(2).LowerBounds);
        Check.Close([7, 5, 3], bounds.AfterAdding(2).UpperBounds);
        var scaled = bounds.AfterMultiplying(right: Matrix.Diagonal<double>([2, -4, 3]));
        Check.Close([10, 6, 2], scaled.LowerBounds, 1e-13);
        Check.Close([20, 12, 4], scaled.UpperBounds, 1e-13);
        Assert.Equal([3, 1], bounds.AfterRemoving(columns: 1).LowerBounds);
        Assert.Equal([5, 3], bounds.AfterRemoving(columns: 1).UpperBounds);
        Assert.Equal([3, 1, 0], bounds.AfterRemoving(rows: 1).LowerBounds);
        Assert.Equal(((3, 3), (2, 3)), (bounds.RankRange(), bounds.AfterAdding(1).RankRange()));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var bounds = SingularValueBounds.Of(Sample.Normal<double>(4, 3));
        Assert.Throws<ArgumentException>("values", () => SingularValueBounds.Of(2, 2, [1]));
        Assert.Throws<ArgumentException>("values", () => SingularValueBounds.Of(2, 2, [1, -1]));
        Assert.Throws<ArgumentException>("norm", () => bounds.AfterAdding(double.NaN));
        Assert.Throws<ArgumentException>("change", () => bounds.AfterAdding(Matrix.Zeros<double>(3, 4)));
        Assert.Throws<ArgumentException>("left", () => bounds.AfterMultiplying(Matrix.Zeros<double>(3, 3)));
        Assert.Throws<ArgumentException>("columns", () => bounds.AfterRemoving(columns: 4));
    }

    private static double Noise<T>(Matrix<T> a) where T : INumberBase<T> => Check.Bound<T>(a.Rows + a.Columns);

    private static SingularValueBounds Known<T>(Matrix<T> a, SvdDriver driver) where T : INumberBase<T>
    {
        double[] values = a.Svd(driver: driver).Values;
        RankRevealingTests.AssertEncloses(SingularValueBounds.Of(a), values);
        return SingularValueBounds.Of(a.Rows, a.Columns, values).AfterAdding(Noise(a));
    }

    // Each matrix has norm 1, and repeated, graded or zero singular values.
    private static void ForEachCase<T>(On<T> on, Action<Matrix<T>, SvdDriver, RandomSource> check)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(11);
        for (int trial = 0; trial < 12; trial++)
        {
            int most = trial < 10 ? 10 : 60, m = 1 + random.Next(most), n = 1 + random.Next(most);
            double[] values = RankSample.Falling(1 + random.Next(Math.Min(m, n)), Math.Pow(1e-3, trial % 4));
            foreach (var driver in Enum.GetValues<SvdDriver>())
                check(RankSample.WithValues<T>(m, n, values, trial), driver, random);
        }
    }
}
