namespace NumLinAlg.Tests;

/// <summary>Neither idle columns, nor weights, nor the number of right-hand sides may change a fit.</summary>
public class HardLeastSquaresTests
{
    [Theory, EveryBackend]
    public void A_zero_or_repeated_column_leaves_a_fit_to_timestamps_alone(On on)
    {
        using var scope = on.Use();
        foreach (int rows in new[] { 100, 2 })
        {
            double[] b = [.. Enumerable.Range(0, rows)];
            double intercept = -1.7e9 / 60, slope = 1.0 / 60;
            Oracle.EachClose([intercept, slope, 0], Design(t => 0).LeastSquares(b).X, 1e-14);
            Oracle.EachClose([intercept, slope / 2, slope / 2], Design(t => t).LeastSquares(b).X, 1e-14);
            Oracle.EachClose([intercept / 2, slope, intercept / 2], Design(t => 1).LeastSquares(b).X, 1e-14);
            Assert.Equal(2, Design(t => 0).LeastSquares(b).Rank);

            // The shortest solution has terms of 1e16 here, so that no rounding of it fits.
            var shifted = Design(t => t + 1);
            Check.AtMost((shifted * shifted.LeastSquares(b).X - b).Norm(), 1e-6);

            Matrix<double> Design(Func<double, double> third) =>
                Matrix.Create(rows, 3, (i, j) => j == 0 ? 1 : j == 1 ? 1.7e9 + 60 * i : third(1.7e9 + 60 * i));
        }
    }

    [Theory, EveryBackendAndType]
    public void Idle_columns_share_a_coefficient_and_change_no_other<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 40; seed++)
        {
            int m = 4 + seed % 9, repeated = seed % 4;
            var core = Gallery.WithCondition<T>(m, 4, Math.Pow(Scalar.Eps<T>(), -0.1 * (seed % 6)), seed);
            var a = Oracle.Rescale(core, 0, Scalar.MaxExponent<T>() / (2 + seed % 5), seed);
            var padded = Matrix.Create(m, 6, (i, j) =>
                j < 4 ? a[i, j] : j == 4 ? T.Zero : a[i, repeated] + a[i, repeated]);
            T[] b = Sample.Vector<T>(m, seed);
            double[] weights = [.. Sample.Vector<double>(m, seed + 1).Select(Math.Exp)];
            var (alone, fit) = seed % 3 == 0
                ? (a.LeastSquares(b, weights), padded.LeastSquares(b, weights))
                : (a.LeastSquares(b), padded.LeastSquares(b));

            T[] expected = [.. alone.X, T.Zero, Scalar.Multiply(alone.X[repeated], 0.4)];
            expected[repeated] = Scalar.Multiply(expected[repeated], 0.2);
            Assert.Equal(4, fit.Rank);
            Oracle.EachClose(expected, fit.X, 8 * Scalar.Eps<T>());
            Check.AtMost(Math.Abs(alone.ResidualNorm - fit.ResidualNorm), Check.Bound<T>(m));
            Assert.InRange(fit.Condition / alone.Condition, 0.3, 3);
        }
    }

    [Theory, EveryBackendAndType]
    public void Weights_may_be_any_distance_apart<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 60; seed++)
        {
            // The heavy rows are too few to decide the fit, and in every other case two of them contradict each other.
            var a = Structured.SmallIntegers<T>(7, 3, seed);
            if (seed % 2 == 1) a.SetRow(5, a.Row(2));
            double heavy = Math.Pow(10, seed < 40 ? 6 + seed : 14 * (seed - 39));
            double[] weights = [1, 2, heavy, 3, seed % 3 == 0 ? 1 / heavy : 1, 3 * heavy, 1];
            T[] b = Sample.Vector<T>(7, seed);
            var fit = a.LeastSquares(b, weights);
            Assert.Equal(3, fit.Rank);
            Check.Close(Oracle.LeastSquares(a, b, weights), fit.X, 100 * Scalar.Eps<T>());
        }
    }

    [Theory, EveryBackendAndType]
    public void Many_right_hand_sides_have_every_coefficient_right<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 8; seed++)
        {
            int m = 9 + 23 * seed, n = 2 + seed, range = seed % 2 * Scalar.MaxExponent<T>() / 4;
            var core = Gallery.WithCondition<T>(m, n, Math.Pow(2, seed), seed);
            var a = Oracle.Rescale(core, 0, range, seed);
            var b = Matrix.HorizontalConcat(
                Oracle.Rescale(Sample.Normal<T>(m, 8, seed + 50), 0, 2 * range, seed),
                core * Sample.Normal<T>(n, 8), a);
            var fit = a.LeastSquares(b);
            for (int j = 0; j < b.Columns; j++)
            {
                var single = a.LeastSquares(b.Column(j));
                Oracle.EachClose(single.X, fit.X.Column(j), 2 * Scalar.Eps<T>());
                Check.Close(single.ResidualNorm, fit.ResidualNorms[j], j < 8 ? Check.Bound<T>(m) : 1e-4);
            }
        }
    }
}
