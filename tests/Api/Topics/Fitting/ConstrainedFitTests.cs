namespace NumLinAlg.Tests;

/// <summary>Each fit is judged by the conditions that only an optimum meets.</summary>
public class ConstrainedFitTests
{
    [Theory, EveryBackend]
    public void Bounded_fits_are_optimal_on_degenerate_wide_and_repeated_columns(On on)
    {
        using var scope = on.Use();
        var random = new RandomSource(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int m = random.Next(14), n = random.Next(14);
            var a = Awkward(trial % 5, m, n, random);
            double[] lower = Draw(n, 0, -1, 0.5, double.NegativeInfinity, -1e30);
            double[] upper = Draw(n, 0.5, 2, double.PositiveInfinity);
            double[] y = trial % 2 == 0 ? a * Draw(n, 0, 0, 0.5, 1) : Draw(m, -2, 0, 1, 3);
            AssertOptimal(a, y, lower, upper, a.BoundedLeastSquares(y, lower, upper));
            AssertOptimal(a, y, new double[n], Draw(n, double.PositiveInfinity), a.NonNegativeLeastSquares(y));
        }

        double[] Draw(int count, params double[] choices) =>
            [.. Enumerable.Range(0, count).Select(_ => choices[random.Next(choices.Length)])];
    }

    [Theory, EveryBackend(120, 60), EveryBackend(40, 90)]
    public void Larger_bounded_fits_are_optimal_in_both_precisions(On on, int m, int n)
    {
        using var scope = on.Use();
        double[] lower = [.. Enumerable.Repeat(-0.05, n)], upper = [.. Enumerable.Repeat(0.1, n)];
        var a = Sample.Normal<double>(m, n);
        double[] y = Sample.Vector<double>(m);
        var fit = a.BoundedLeastSquares(y, lower, upper);
        AssertOptimal(a, y, lower, upper, fit);
        var narrow = Sample.Normal<float>(m, n)
            .BoundedLeastSquares(Sample.Vector<float>(m), Narrow(lower), Narrow(upper));
        Check.Close(Narrow(fit.X), narrow.X, 1e-4);

        static float[] Narrow(double[] x) => Array.ConvertAll(x, entry => (float)entry);
    }

    [Theory, InlineData(1000, 1000), InlineData(-1000, -1000), InlineData(-500, 500)]
    public void Extreme_units_only_scale_the_solutions(int ofA, int ofY)
    {
        Matrix<double> a = Sample.Normal<double>(12, 5), c = Sample.Normal<double>(2, 5, seed: 4);
        double[] y = Sample.Vector<double>(12), d = [1, 2];
        Matrix<double> far = Sample.ScaleB(a, ofA);
        double[] farY = Scaling.Restore(y, ofY);
        Check.Close(Scaling.Restore(a.NonNegativeLeastSquares(y).X, ofY - ofA), far.NonNegativeLeastSquares(farY).X);
        Check.Close(
            Scaling.Restore(a.ConstrainedLeastSquares(y, c, d).X, ofY - ofA),
            far.ConstrainedLeastSquares(farY, c, Scaling.Restore(d, ofY - ofA)).X);
        Check.Close(a.TotalLeastSquares(y).X, Sample.ScaleB(a, ofY).TotalLeastSquares(farY).X, 1e-12);
    }

    [Fact]
    public void Crossed_bounds_are_named()
    {
        var a = Matrix.Identity<double>(2);
        var crossed = Assert.Throws<ArgumentException>(() => a.BoundedLeastSquares([1.0, 1], [0.0, 3], [1.0, 2]));
        Assert.Contains("lower[1] is 3 and upper[1] is 2", crossed.Message);
        Assert.Throws<ArgumentException>(() => a.BoundedLeastSquares([1.0, 1], [0, double.NaN], [1.0, 2]));
        Assert.Throws<ArgumentException>("upper", () => a.BoundedLeastSquares([1.0, 1], [0.0, 0], [1.0]));
        Assert.Throws<NotSupportedException>(() => a.Convert<Complex>().NonNegativeLeastSquares(new Complex[2]));
    }

    [Theory, EveryBackendAndType]
    public void Ridge_balances_the_gradient_against_the_penalty<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes.Append((4, 30)))
        {
            var a = Sample.Normal<T>(m, n);
            T[] y = Sample.Vector<T>(m);
            var fit = a.RidgeLeastSquares(y, 2.5);
            var x = Sample.Column(fit.X);
            Check.Close(Scalar.FromReal<T>(2.5) * x, Gradient(a, y, fit), Check.Bound<T>(m + n, 64));
            Assert.Equal(a.LeastSquares(y).X, a.RidgeLeastSquares(y, 0).X);
        }

        Assert.Throws<ArgumentException>("penalty", () => Matrix.Identity<T>(1).RidgeLeastSquares([T.One], -1));
    }

    [Theory, EveryBackendAndType]
    public void Constrained_fits_have_no_gradient_along_the_constraints<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        (int, int, int)[] shapes = [(20, 6, 2), (20, 6, 0), (20, 6, 6), (4, 6, 2), (2, 9, 3), (0, 3, 1), (3, 0, 0)];
        foreach (var (m, n, p) in shapes)
        {
            Matrix<T> a = Sample.Normal<T>(m, n), independent = Sample.Normal<T>(p, n, seed: 3);
            var c = Check.Product(Sample.Normal<T>(p + 2, p, seed: 5), independent);
            T[] y = Sample.Vector<T>(m), d = c * Sample.Vector<T>(n, seed: 6);
            var fit = a.ConstrainedLeastSquares(y, c, d);
            Check.Close(d, c * fit.X, Check.Bound<T>(n, 32));
            var along = Check.Product(independent.NullSpace().ConjugateTranspose(), Gradient(a, y, fit));
            Check.AtMost(Check.Frobenius(along), Check.Bound<T>(n, 32) * Math.Pow(Check.Frobenius(a), 2));

            var both = Matrix.Create(m + p, n, (i, j) => i < m ? a[i, j] : independent[i - m, j]);
            var unused = Check.Product(both.NullSpace().ConjugateTranspose(), Sample.Column(fit.X));
            Check.AtMost(Check.Frobenius(unused), Check.Bound<T>(n, 32), "The part of x that does nothing");
        }
    }

    [Fact]
    public void Constraints_hold_whatever_the_units_of_the_columns()
    {
        var a = Matrix.FromRows<double>([1, 1e-20, 0], [2, 3e-20, 1], [0, 1e-20, 1]);
        var fit = a.ConstrainedLeastSquares([2.0, 9, 5], Matrix.FromRows<double>([1, 1, 0], [1, -1, 0]), [3.0, 1]);
        Oracle.EachClose([2.0, 1, 5], fit.X, 1e-14);

        // Only x₀ + x₁ is seen, and the constraint fixes it.
        var blind = Matrix.FromRows<double>([0.1, 0.1], [0.7, 0.7]);
        Check.Close([2.0, 2], blind.ConstrainedLeastSquares([1.0, 1], Matrix.FromRows<double>([1, 1]), [4.0]).X);
    }

    [Fact]
    public void Inconsistent_constraints_are_named()
    {
        var a = Matrix.Identity<double>(3);
        var c = Matrix.FromRows<double>([1, 1, 0], [0, 0, 1], [1, -1, 0], [2, 0, 0]);
        Check.Close([1.0, 0, 5], a.ConstrainedLeastSquares([1.0, 2, 3], c, [1.0, 5, 1, 2]).X);
        Assert.Contains("row 3 of C follows from rows 0, 2,", Refusal(c, [1, 5, 1, 2.000001]));
        Assert.Contains("row 0 of C is zero", Refusal(Matrix.Zeros<double>(1, 3), [1e-30]));
        Assert.Contains("1×2", Refusal(Matrix.Zeros<double>(1, 2), [1]));

        string Refusal(Matrix<double> rows, double[] values) =>
            Assert.Throws<ArgumentException>(() => a.ConstrainedLeastSquares([1.0, 2, 3], rows, values)).Message;
    }

    [Theory, EveryBackendAndType]
    public void Total_least_squares_reaches_the_smallest_singular_value<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var joined = Sample.Normal<T>(30, 5);
        var fit = joined[.., ..4].TotalLeastSquares(joined.Column(4));
        double least = joined.SingularValues()[^1];
        Check.Close(least, fit.Distance, Check.Bound<T>(30));
        var shifted = Scalar.FromReal<T>(-least * least) * Sample.Column(fit.X);
        Check.Close(shifted, Gradient(joined[.., ..4], joined.Column(4), fit), Check.Bound<T>(30));

        var wide = Sample.Normal<T>(3, 6);
        Check.Close(wide.LeastSquares(Sample.Vector<T>(3)).X, wide.TotalLeastSquares(Sample.Vector<T>(3)).X);
        Assert.Empty(Matrix.Zeros<T>(2, 0).TotalLeastSquares([T.One, T.One]).X);
        var vertical = Sample.Rows<T>([1, 0], [0, 0], [0, 0]);
        Assert.Throws<ArgumentException>(() => vertical.TotalLeastSquares([T.One, T.One, T.One]));
    }

    [Fact]
    public void A_steep_plane_is_not_taken_for_a_vertical_one()
    {
        var a = Sample.Normal<double>(20, 2);
        Check.Close([1e8, 2e8], a.TotalLeastSquares(a * [1e8, 2e8]).X, 1e-13);
    }

    [Fact]
    public void Many_rows_of_float_do_not_hide_a_nearly_dependent_column()
    {
        var g = Sample.Normal<float>(8000, 3);
        var a = Matrix.Create(8000, 3, (i, j) => j == 1 ? g[i, 0] + 3e-4f * g[i, 1] : g[i, j]);
        Check.Close(
            [5f, -3, 1], a.ConstrainedLeastSquares(a * [5f, -3, 1], Sample.Rows<float>([0, 0, 1]), [1f]).X, 1e-2);
    }

    /// <summary>A*·(y − A·x), after a check of the residual norm.</summary>
    private static Matrix<T> Gradient<T>(Matrix<T> a, T[] y, FitSolution<T> fit) where T : INumberBase<T>
    {
        var residual = Sample.Column(y) - Check.Product(a, Sample.Column(fit.X));
        double size = Check.Frobenius(a) * Vectors.Norm2<T>(fit.X) + Vectors.Norm2<T>(y);
        Check.AtMost(Math.Abs(Check.Frobenius(residual) - fit.ResidualNorm), Check.Bound<T>(2) * size);
        return Check.Product(a.ConjugateTranspose(), residual);
    }

    private static void AssertOptimal(
        Matrix<double> a, double[] y, double[] lower, double[] upper, FitSolution<double> fit)
    {
        double[] x = fit.X, gradient = Gradient(a, y, fit).Column(0);
        double size = Vectors.Norm2<double>(y) + x.Select((entry, j) => Math.Abs(entry) * Length(j)).Sum();
        for (int j = 0; j < x.Length; j++)
        {
            Assert.InRange(x[j], lower[j], upper[j]);
            bool isBlocked = gradient[j] > 0 ? x[j] == upper[j] : x[j] == lower[j];
            if (!isBlocked) Check.AtMost(Math.Abs(gradient[j]), Check.Bound<double>(a.Rows) * Length(j) * size);
        }

        double Length(int column) => Vectors.Norm2<double>(a.Column(column));
    }

    private static Matrix<double> Awkward(int kind, int m, int n, RandomSource random)
    {
        var normal = random.NormalMatrix<double>(m, n);
        return kind switch
        {
            0 => Matrix.Create(m, n, (_, _) => random.Next(3) - 1.0),
            1 => Matrix.Create(m, n, (i, j) => normal[i, j / 3] * (j % 3 == 2 ? -1 : 1)),
            2 => random.NormalMatrix<double>(m, 3) * random.NormalMatrix<double>(3, n),
            3 => Matrix.Create(m, n, (i, j) => 1.0 / (i + j + 1)),
            _ => Matrix.Create(m, n, (i, j) => Math.ScaleB(normal[i, j], 7 * (j % 5))),
        };
    }
}
