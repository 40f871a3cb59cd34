namespace NumLinAlg.Tests;

public class LeastSquaresTests
{
    [Theory, EveryBackendAndType]
    public void Every_coefficient_is_right_whatever_the_residual_units_and_weights<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 16; seed++)
        {
            var core = Gallery.WithCondition<T>(11, 4, Math.Pow(Scalar.Eps<T>(), -0.04 * seed), seed);
            var a = Oracle.Rescale(core, 0, seed % 3 * Scalar.MaxExponent<T>() / 8, seed);
            T[] b = seed % 4 < 2 ? Sample.Vector<T>(11, seed) : core * Sample.Vector<T>(4, seed);
            double[] weights = seed % 2 == 0 ? null : [.. Sample.Vector<double>(10, seed).Select(Math.Exp), 0];
            var fit = weights is null ? a.LeastSquares(b) : a.LeastSquares(b, weights);
            Assert.Equal(4, fit.Rank);
            Oracle.EachClose(Oracle.LeastSquares(a, b, weights), fit.X, 2 * Scalar.Eps<T>());
        }
    }

    [Theory, EveryBackendAndType]
    public void Any_shape_and_rank_gives_the_minimum_norm_solution<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            foreach (int rank in new[] { Math.Min(m, n), Math.Min(m, n) / 2 }.Distinct())
            {
                // A = U·Σ·V* from known factors, so that A⁺ = V·Σ⁻¹·U*.
                Matrix<T> u = Sample.Normal<T>(m, rank).Qr().Q, v = Sample.Normal<T>(n, rank, 2).Qr().Q;
                var sigma = Matrix.Create(rank, rank, (i, j) => Scalar.FromReal<T>(i != j ? 0 : i == 0 ? 1 : 0.5));
                var a = Sample.Padded(Check.Product(u, sigma, v.ConjugateTranspose()));
                var inverse = Check.Product(v, sigma.Inverse(), u.ConjugateTranspose());
                var b = Sample.Normal<T>(m, 3, 3);
                double bound = Check.Bound<T>(m + n);

                var fit = a.LeastSquares(b);
                Assert.Equal(rank, fit.Rank);
                Check.Close(inverse * b, fit.X, bound);
                Check.Close(rank > 1 ? 2 : 1, fit.Condition, bound);
                Check.AtMost(Math.Abs(Check.Frobenius(b - a * fit.X) - fit.ResidualNorm), bound * Check.Frobenius(b));
                Check.Close(inverse, a.PseudoInverse(), bound);

                Matrix<T> range = a.ColumnSpace(), kernel = a.NullSpace();
                Check.Close(u * u.ConjugateTranspose(), range * range.ConjugateTranspose(), bound);
                Assert.Equal((n, n - rank), (kernel.Rows, kernel.Columns));
                Check.Orthonormal(kernel);
                Check.AtMost(Check.Frobenius(a * kernel), bound);
            }
        }
    }

    [Theory, EveryBackend]
    public void Many_right_hand_sides_are_each_solved_as_one_is(On on)
    {
        using var scope = on.Use();
        Matrix<double> a = Gallery.WithCondition<double>(40, 6, 1e9, 1);
        Matrix<double> b = Oracle.Rescale(Sample.Normal<double>(40, 70), 0, 900, 1);
        b[.., 5..6].AsSpan().Fill(0);
        var fit = a.LeastSquares(b);
        for (int j = 0; j < 70; j++)
        {
            var single = a.LeastSquares(b.Column(j));
            Oracle.EachClose(single.X, fit.X.Column(j), 3e-16);
            Check.Close(single.ResidualNorm, fit.ResidualNorms[j], 1e-14);
        }
    }

    [Theory, EveryBackend]
    public void A_tolerance_applies_the_rank_rule_to_the_matrix_as_it_stands(On on)
    {
        using var scope = on.Use();
        var a = Matrix.FromRows<double>([1, 0], [0, 1e-20], [0, 0]);
        Assert.Equal([2, 3e20], a.LeastSquares([2, 3, 4]).X);
        Check.Close(1e20, a.LeastSquares([2, 3, 4]).Condition, 1e-15);
        Assert.Equal(2, a.LeastSquares([2, 3, 4], tolerance: 0).Rank);
        var truncated = a.LeastSquares([2, 3, 4], tolerance: 1e-10);
        Assert.Equal([2, 0], truncated.X);
        Assert.Equal((1, 5), (truncated.Rank, truncated.ResidualNorm));
    }

    [Theory, EveryBackend]
    public void Weights_count_as_repeated_rows_at_any_rank_and_scale(On on)
    {
        using var scope = on.Use();
        foreach (var a in new[] { Matrix.FromRows<double>([1, 2], [3, 1], [1, 1]),
            Matrix.FromRows<double>([1, 2], [2, 4], [3, 6]) })
        {
            int[] rows = [0, 1, 1, 1, 2, 2];
            var repeated = Matrix.Create(6, 2, (i, j) => a[rows[i], j]).LeastSquares([5, 7, 7, 7, 1, 1]);
            foreach (double unit in new[] { 1, 1e300, 1e-300 })
            {
                var fit = a.LeastSquares([5, 7, 1], [unit, 3 * unit, 2 * unit]);
                Check.Close(repeated.X, fit.X);
                Check.Close(repeated.ResidualNorm * Math.Sqrt(unit), fit.ResidualNorm, 1e-14);
                Check.Close(repeated.Condition, fit.Condition, 1e-14);
            }

            Assert.Equal([0, 0], a.LeastSquares([5, 7, 1], [0, 0, 0]).X);
        }
    }

    [Theory, EveryBackend]
    public void A_heavy_weight_acts_as_a_constraint(On on)
    {
        using var scope = on.Use();
        var a = Sample.Normal<double>(9, 4);
        double[] b = Sample.Vector<double>(9), weights = [1, 1, 1, 1, 1e22, 1, 1, 1, 1e20];
        Oracle.EachClose(Oracle.LeastSquares(a, b, weights), a.LeastSquares(b, weights).X, 4e-16);
    }

    [Theory, EveryBackendAndType]
    public void An_exact_fit_has_exact_zeros<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Gallery.WithCondition<T>(9, 4, 1000, seed: 1);
        foreach (var fit in new[] { a.LeastSquares(a.Column(2)),
            a.LeastSquares(a.Column(2), [.. Enumerable.Range(1, 9)]) })
        {
            Assert.Equal(Oracle.Numbers<T>(0, 0, 1, 0), fit.X);
            Assert.Equal(0, fit.ResidualNorm);
        }
    }

    [Theory, EveryBackend]
    public void Many_rows_of_float_keep_independent_columns_and_drop_dependent_ones(On on)
    {
        using var scope = on.Use();
        var a = Matrix.Create(60_000, 3, (i, j) => j == 0 ? 1f : j == 1 ? 2000 + i % 25 : i % 7);
        Assert.Equal([1, 2, 3], a.LeastSquares(a * new float[] { 1, 2, 3 }).X);

        var dummies = Matrix.Create(60_000, 3, (i, j) => j == 2 || i % 2 == j ? 0.1f : 0);
        Check.Close([1, 1, 2], dummies.LeastSquares(dummies * new float[] { 3, 3, 0 }).X, 1e-3);
    }

    [Fact]
    public void Bad_weights_and_tolerances_are_named()
    {
        var a = Sample.Normal<double>(3, 2);
        foreach (double[] weights in new double[][] { [1, -1, 1], [1, double.NaN, 1], [1, 1], [] })
            Assert.Throws<ArgumentException>("weights", () => a.LeastSquares([1, 2, 3], weights));
        Assert.Throws<ArgumentException>("tolerance", () => a.LeastSquares([1, 2, 3], tolerance: -1));
        Assert.Throws<ArgumentException>("tolerance", () => a.NullSpace(double.NaN));
    }
}
