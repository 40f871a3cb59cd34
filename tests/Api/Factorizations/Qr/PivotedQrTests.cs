namespace NumLinAlg.Tests;

public class PivotedQrTests
{
    [Theory, EveryBackendAndType]
    public void Every_shape_is_factored_greedily<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            int p = Math.Min(m, n);
            Matrix<T>[] inputs =
            [
                Sample.Normal<T>(m, n), RankSample.OfRank<T>(m, n, p / 2), RankSample.Ones<T>(m, n),
                RankSample.WithValues<T>(m, n, RankSample.Falling(p, 1e-20)), Matrix.Identity<T>(m, n),
                Matrix.Zeros<T>(m, n),
            ];
            foreach (var a in inputs)
            {
                var qr = a.PivotedQr();
                AssertFactors(a, qr);
                AssertGreedy(qr.R);
            }
        }
    }

    [Theory, EveryBackend]
    public void Wide_panels_choose_the_same_pivots_as_plain_Gram_Schmidt(On on)
    {
        using var scope = on.Use();
        var a = Sample.Normal<double>(260, 200);
        var columns = Enumerable.Range(0, a.Columns).ToDictionary(j => j, a.Column);
        foreach (int pivot in a.PivotedQr().ColumnPermutation)
        {
            Assert.Equal(columns.MaxBy(pair => Vectors.Norm2<double>(pair.Value)).Key, pivot);
            columns.Remove(pivot, out double[]? q);
            foreach (double[] x in columns.Values)
                Vectors.AddScaled<double>(-Vectors.Dot<double>(q, x) / Vectors.Dot<double>(q, q), q, x);
        }
    }

    [Theory, EveryBackendAndType]
    public void Randomized_pivoting_factors_every_shape_and_finds_the_rank<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes.Concat([(200, 170), (170, 230)]))
        {
            int p = Math.Min(m, n);
            foreach (var (a, rank) in new[]
            {
                (Sample.Normal<T>(m, n), p), (RankSample.OfRank<T>(m, n, p / 2), p / 2),
                (RankSample.Ones<T>(m, n), Math.Min(p, 1)), (Matrix.Zeros<T>(m, n), 0),
            })
            {
                var qr = a.RandomizedQr(seed: 3);
                Check.Close(qr.ColumnPermutation.ApplyToColumns(a), qr.Q * qr.R);
                Assert.Equal(rank, qr.Rank());
            }
        }
    }

    [Theory, EveryBackend(1e-2), EveryBackend(1e-6), EveryBackend(1e-14)]
    public void Randomized_truncation_errors_are_near_the_greedy_ones(On on, double last)
    {
        using var scope = on.Use();
        var a = RankSample.WithValues<double>(400, 400, RankSample.Falling(400, last));
        Matrix<double> greedy = a.PivotedQr().R, sketched = a.RandomizedQr(seed: 1).R;
        for (int k = 0; k < 390; k += 3)
            Check.AtMost(Error(sketched, k), 1.5 * Error(greedy, k));
    }

    [Fact]
    public void Randomized_truncation_errors_are_near_the_greedy_ones_on_a_steep_spectrum()
    {
        var a = Gallery.Hilbert<double>(240);
        var greedy = a.PivotedQr().R;
        for (int seed = 0; seed < 4; seed++)
        {
            var sketched = a.RandomizedQr(seed: seed).R;
            for (int k = 0; k < 16; k++)
                Check.AtMost(Error(sketched, k), 1.5 * Error(greedy, k));
        }
    }

    [Theory, EveryBackendAndType]
    public void The_sketch_follows_columns_of_every_size<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        const int Order = 150;
        int top = Scalar.MaxExponent<T>() - 8;
        var g = Sample.Normal<T>(2 * Order, Order);
        var a = Matrix.Create(g.Rows, Order, (i, j) => Scalar.ScaleB(g[i, j], 2 * top * j / Order - top));
        Matrix<T> greedy = a.PivotedQr().R, sketched = a.RandomizedQr().R;
        for (int k = 0; k < Order; k++) Check.AtMost(Scalar.Abs(sketched[k, k]) / Scalar.Abs(greedy[k, k]), 1.5);
    }

    [Fact, Trait("Speed", "Slow")]
    public void A_large_sketch_is_renewed_as_the_norms_fall()
    {
        // The norms fall tenfold every five columns, so a sketch lasts for about a block.
        var g = Sample.Normal<double>(3000, 600);
        var a = Matrix.Create(g.Rows, g.Columns, (i, j) => g[i, j] * Math.Pow(10, j / 5));
        Matrix<double> greedy = a.PivotedQr().R, sketched = a.RandomizedQr().R;
        for (int k = 0; k < a.Columns; k += 7) Check.AtMost(Error(sketched, k), 1.5 * Error(greedy, k));
        Check.Close(a.Qr().R.Diagonal().Sum(LogAbs), sketched.Diagonal().Sum(LogAbs), 1e-12);

        static double LogAbs(double x) => Math.Log(Math.Abs(x));
    }

    [Fact]
    public void The_seed_fixes_the_pivots()
    {
        var a = Sample.Normal<double>(200, 200);
        Check.Same(a.RandomizedQr(seed: 5).R, a.RandomizedQr(seed: 5).R);
        Assert.NotEqual(a.RandomizedQr(seed: 5).ColumnPermutation, a.RandomizedQr(seed: 6).ColumnPermutation);
    }

    [Theory, EveryBackendAndType(false), EveryBackendAndType(true)]
    public void An_early_stop_reports_what_it_leaves_out<T>(On<T> on, bool randomized) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = RankSample.WithValues<T>(190, 180, RankSample.Falling(180, 1e-4));
        double longest = Scalar.Abs(a.PivotedQr(rank: 1).R[0, 0]);
        (int?, double?)[] limits = [(0, null), (7, null), (70, null), (null, 0.05), (5, 0.05), (null, 2)];
        foreach (var (rank, tolerance) in limits)
        {
            var qr = randomized ? a.RandomizedQr(rank, tolerance) : a.PivotedQr(rank, tolerance);
            int k = qr.Rank();
            Assert.Equal((190, k, k, 180, false), (qr.Q.Rows, qr.Q.Columns, qr.R.Rows, qr.R.Columns, qr.IsComplete));
            var residual = qr.ColumnPermutation.ApplyToColumns(a) - qr.Q * qr.R;
            Check.Close(Check.Frobenius(residual), qr.ResidualNorm, 1e-4);
            Assert.Equal(rank ?? k, k);
            for (int j = 0; j < 180 && rank is null; j++)
                Check.AtMost(Vectors.Norm2<T>(residual.Column(j)), 1.001 * tolerance!.Value * longest);
            if (rank is null && k > 0) Check.AtMost(tolerance!.Value * longest, Scalar.Abs(qr.R[k - 1, k - 1]));
        }
    }

    [Theory, EveryBackendAndType]
    public void The_shared_verbs_account_for_the_permutation<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 1, 2, 3, 6, 17 })
        {
            Matrix<T> a = Sample.Normal<T>(n, n, n), b = Sample.Normal<T>(n, 3);
            var qr = a.PivotedQr();
            Check.Solves(a, qr.Solve(b), b);
            Check.Solves(a.Transpose(), qr.SolveTransposed(b), b);
            Check.Close(a.Lu().Determinant(), qr.Determinant(), Check.Bound<T>(n, 500));
        }

        var stopped = Sample.Normal<T>(4, 4).PivotedQr(rank: 2);
        Assert.Throws<InvalidOperationException>(() => stopped.Solve(new T[4]));
        Assert.Throws<InvalidOperationException>(() => stopped.Determinant());
    }

    [Theory, EveryBackendAndType]
    public void Extreme_entries_change_only_the_scale<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(9, 7);
        foreach (int exponent in RankSample.ExtremeExponents<T>())
        {
            var qr = Sample.ScaleB(a, exponent).PivotedQr();
            Assert.Equal(a.PivotedQr().ColumnPermutation, qr.ColumnPermutation);
            Check.Close(a.PivotedQr().R, Sample.ScaleB(qr.R, -exponent));
        }

        double huge = typeof(T) == typeof(float) ? 1e30 : 1e300;
        var spread = Sample.Rows<T>([1 / huge, 0], [0, huge]).PivotedQr();
        Assert.Equal((1, 2), (spread.Rank(), spread.Rank(0)));
        Check.Close(1 / huge, Scalar.Abs(spread.R[1, 1]), 1e-6);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Matrix<double> a = Sample.Normal<double>(4, 3), spoiled = Sample.Rows<double>([1, double.NaN]);
        Func<Matrix<double>, int?, double?, object>[] methods =
        [
            (x, k, t) => x.PivotedQr(k, t), (x, k, t) => x.RandomizedQr(k, t), (x, k, t) => x.StrongQr(k, t),
            (x, k, t) => x.SelectColumns(k, t), (x, k, t) => x.Interpolative(k, t),
            (x, k, t) => x.CompleteOrthogonal(k, t),
        ];
        foreach (var method in methods)
        {
            Assert.Throws<ArgumentNullException>(() => method(null!, null, null));
            Assert.Throws<ArgumentException>("rank", () => method(a, -1, null));
            Assert.Throws<ArgumentException>("rank", () => method(a, 4, null));
            Assert.Throws<ArgumentException>("tolerance", () => method(a, null, -1e-3));
            Assert.Throws<ArgumentException>("tolerance", () => method(a, 1, double.NaN));
            Assert.Contains("[0, 1]", Assert.Throws<ArgumentException>(() => method(spoiled, null, null)).Message);
        }

        Assert.Throws<ArgumentException>("bound", () => a.StrongQr(bound: 1));
        Assert.Throws<ArgumentException>(() => a.Transpose().HongPanQr());
        Assert.Throws<NotSupportedException>(() => Matrix.Zeros<int>(2, 2).PivotedQr());
        Assert.Throws<OperationCanceledException>(() => a.PivotedQr(cancellationToken: new CancellationToken(true)));
    }

    internal static void AssertFactors<T>(Matrix<T> a, PivotedQrFactorization<T> qr) where T : INumberBase<T>
    {
        Check.Orthonormal(qr.Q);
        Check.Triangular(qr.R, Triangle.Upper);
        Check.Close(qr.ColumnPermutation.ApplyToColumns(a), Check.Product(qr.Q, qr.R));
    }

    private static double Error(Matrix<double> r, int rank) => Norms.Frobenius<double>(r[rank.., rank..]);

    // LAPACK lets a downdated norm lose half its digits. Subnormal pivots have fewer still.
    private static void AssertGreedy<T>(Matrix<T> r) where T : INumberBase<T>
    {
        for (int j = 0; j < r.Columns; j++)
        {
            var column = r.Column(j);
            for (int k = 0; k < Math.Min(j, r.Rows); k++)
            {
                double allowed = Scalar.Abs(r[k, k]) * (1 + 10 * Math.Sqrt(Scalar.Eps<T>())) + Scalar.MinNormal<T>();
                Check.AtMost(Vectors.Norm2<T>(column.AsSpan(k)), allowed);
            }
        }
    }
}
