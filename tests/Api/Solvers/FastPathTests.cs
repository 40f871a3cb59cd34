namespace NumLinAlg.Tests;

public class FastPathTests
{
    [Theory, EveryType]
    public void Ordinary_systems_of_every_order_are_taken_and_solved<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Enumerable.Range(1, 21).Concat([32, 37, 64]).Where(n => n <= Tuning.SmallSystemOrder<T>()))
        {
            var even = Sample.Padded(Spectra.Unitary<T>(n, n, n));
            foreach (var a in new[] { even, Oracle.Rescale(even, 4, 0, n), Oracle.Rescale(even, 0, 4, n) })
            {
                var b = Sample.Padded(Sample.Normal<T>(n, n < 10 ? 2 * n + 5 : 3, 3));
                Check.Solves(a, FastSolve.Solve<T>(a, b.Column(0), default), b.Column(0));
                Check.Solves(a, FastSolve.Solve(a, b, default), b);
                Check.Solves(a, FastSolve.Inverse(a, default), Matrix.Identity<T>(n));
            }
        }
    }

    [Theory, EveryType]
    public void The_estimate_is_that_of_the_general_path<T>(On<T> on) where T : INumberBase<T>
    {
        // The determinant proves nothing here, so the estimator decides.
        using var scope = on.Use();
        int n = Math.Min(30, Tuning.SmallSystemOrder<T>());
        foreach (double power in new[] { 0.3, 0.4, 1.1 })
        {
            double smallest = Math.Pow(Scalar.Eps<T>(), power);
            var a = Spectra.WithSingularValues<T>(
                n, n, [.. Enumerable.Range(0, n).Select(i => i < n / 2 ? 1 : smallest)]);
            Assert.Equal(power < 1, FastSolve.Solve<T>(a, Sample.Vector<T>(n), default) is not null);
            Assert.Equal(power < 1, FastSolve.Inverse(a, default) is not null);
        }
    }

    [Theory, InlineData(3), InlineData(6)]
    public void A_solve_allocates_only_its_result(int n)
    {
        using var scope = Backend.Managed.Use();
        var a = Structured.Dominant<double>(n, n);
        double[] b = Sample.Vector<double>(n);
        a.Solve(b);
        long before = GC.GetAllocatedBytesForCurrentThread();
        a.Solve(b);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 24 + 8 * n);
    }

    [Theory, EveryType]
    public void Extreme_and_invalid_entries_are_left_to_the_general_path<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int far = Scalar.MaxExponent<T>() - 10;
        foreach (int n in new[] { 1, 2, 3, 4, 5, 9 })
        {
            var (a, b) = (Structured.Dominant<T>(n, n), Sample.Normal<T>(n, 1));
            foreach (var (ofA, ofB) in new[] { (far, far), (-far, -far), (0, far), (-far, 0) })
                Check.Close(a.Solve(b), Sample.ScaleB(Sample.ScaleB(a, ofA).Solve(Sample.ScaleB(b, ofB)), ofA - ofB));

            for (int k = 0; k < n * n; k++)
            {
                var (bad, badSide) = (a.Clone(), b.Column(0));
                double entry = k % 2 == 0 ? double.NaN : double.NegativeInfinity;
                bad[k % n, k / n] = badSide[k % n] = Scalar.FromReal<T>(entry);
                Assert.Null(FastSolve.Solve(bad, b, default));
                Assert.Null(FastSolve.Inverse(bad, default));
                Assert.Null(FastSolve.Solve<T>(a, badSide, default));
                Assert.Null(FastQr.Factor(bad));
            }
        }
    }

    [Fact]
    public void Qr_keeps_a_column_whose_squares_underflow()
    {
        var qr = Sample.Rows<double>([1, 1], [0, 3e-170], [0, 4e-170]).Qr();
        Check.Close(5e-170, Math.Abs(qr.R[1, 1]), 1e-15);
    }

    [Theory, InlineData(2, 1), InlineData(20, 3), InlineData(7, 4), InlineData(1100, 2), InlineData(45, 9)]
    public void Least_squares_is_the_exact_solution_rounded(int m, int n)
    {
        using var scope = Backend.Managed.Use();
        Verify(Sample.Normal<double>(m, n, m));
        Verify(Sample.Normal<float>(m, n, m));
        Verify(Oracle.Rescale(Spectra.Real<double>(m, n, (i, j) => Math.Cos(j * 2.8 * i / m)), 0, 30, m));

        void Verify<T>(Matrix<T> a) where T : INumberBase<T>
        {
            T[] b = Sample.Vector<T>(m);
            bool expected = Kernels.IsNarrowLeastSquares<T>(m, n);
            Assert.Equal(expected, FastLeastSquares.Solve<T>(a, b, null, default) is not null);
            var (fit, general) = (Sample.Padded(a).LeastSquares(b), a.LeastSquares(Sample.Column(b)));
            Oracle.EachClose(Oracle.LeastSquares(a, b), fit.X, Scalar.Eps<T>());
            Check.Close(general.ResidualNorm, fit.ResidualNorm, Check.Bound<T>(1));
            Check.Close(general.Condition, fit.Condition, Check.Bound<T>(1, 1000));
            Assert.Equal(n, fit.Rank);
        }
    }

    [Theory, EveryType]
    public void Least_squares_agrees_with_the_general_path_up_to_and_past_dependence<T>(On<T> on)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 120; seed++)
        {
            var (m, n) = (5 + seed * 7 % 60, 2 + seed % 3);
            double smallest = Math.Pow(Scalar.Eps<T>(), Math.Pow(seed / 110.0, 2));
            var a = Spectra.WithSingularValues<T>(m, n, [.. Enumerable.Repeat(1.0, n - 1), smallest]);
            T[] b = seed % 4 == 0 ? a * Sample.Vector<T>(n, seed) : Sample.Vector<T>(m, seed);
            var (fit, general) = (a.LeastSquares(b), a.LeastSquares(Sample.Column(b)));
            Assert.Equal(general.Rank, fit.Rank);
            Oracle.EachClose(general.X.Column(0), fit.X, 2 * Scalar.Eps<T>());
            Check.Close(general.ResidualNorm, fit.ResidualNorm, Math.Sqrt(Scalar.Eps<T>()));
        }
    }

    [Fact]
    public void Least_squares_over_many_rows_repeats_and_is_accurate()
    {
        using var scope = Backend.Managed.Use();
        var a = Sample.Normal<double>(30001, 4);
        double[] b = Sample.Vector<double>(a.Rows);
        Assert.Equal(a.LeastSquares(b).X, a.LeastSquares(b).X);
        Oracle.EachClose(a.LeastSquares(Sample.Column(b)).X.Column(0), a.LeastSquares(b).X, Scalar.Eps<double>());
    }
}
