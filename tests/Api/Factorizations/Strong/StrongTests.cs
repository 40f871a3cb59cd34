namespace NumLinAlg.Tests;

public class StrongTests
{
    [Theory, EveryBackendAndType(2.0), EveryBackendAndType(1.01)]
    public void Strong_QR_meets_the_bounds_of_Gu_and_Eisenstat<T>(On<T> on, double bound) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var a in HardMatrices<T>())
        {
            double[] sigma = a.SingularValues();
            double noise = Check.Bound<T>(a.Rows + a.Columns) * sigma[0];
            foreach (int k in Ranks(a))
            {
                var qr = a.StrongQr(k, bound: bound);
                Check.Close(qr.ColumnPermutation.ApplyToColumns(a), qr.Q * qr.R);
                var r = qr.R;
                double q = Math.Sqrt(1 + bound * bound * k * (a.Columns - k));
                double[] leading = r[..k, ..k].SingularValues(), trailing = r[k.., k..].SingularValues();
                for (int i = 0; i < k; i++) Check.AtMost(sigma[i] / q, leading[i] + noise);
                for (int j = 0; j < trailing.Length; j++) Check.AtMost(trailing[j], q * sigma[k + j] + noise);

                var id = a.Interpolative(k, bound: bound);
                Assert.Equal(qr.ColumnPermutation.Take(k), id.ColumnIndices);
                Assert.Equal(id.ColumnIndices, a.SelectColumns(k, bound: bound));
                Check.Same(Matrix.Create(a.Rows, k, (i, j) => a[i, id.ColumnIndices[j]]), id.Skeleton);
                if (k == 0 || sigma[k - 1] > noise) Check.AtMost(id.Coefficients.Norm(MatrixNorm.Max), 1.001 * bound);
                Check.AtMost(Math.Abs(Check.Frobenius(a - id.Skeleton * id.Coefficients) - id.ResidualNorm), 4 * noise);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Strong_LU_meets_the_bounds_of_Pan_on_these_matrices<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var a in HardMatrices<T>())
        {
            double[] sigma = [.. a.SingularValues(), 0];
            double noise = Check.Bound<T>(a.Rows + a.Columns) * sigma[0];
            foreach (int k in Ranks(a))
            {
                var lu = a.StrongLu(k);
                Matrix<T> l = lu.L, u = lu.U;
                Check.Close(lu.RowPermutation.ApplyToRows(lu.ColumnPermutation.ApplyToColumns(a)), l * u);
                double q = Math.Sqrt((k * (a.Rows - k) + 1.0) * (k * (a.Columns - k) + 1));
                if (k == 0) continue;
                Check.AtMost(sigma[k - 1] / q, (l[..k, ..k] * u[..k, ..k]).SingularValues()[^1] + noise);
                Check.AtMost((l[k.., k..] * u[k.., k..]).Norm(MatrixNorm.Two), q * sigma[k] + noise);
                if (sigma[k - 1] <= noise) continue;
                Check.AtMost(u[..k, ..k].Lu().Solve(u[..k, k..]).Norm(MatrixNorm.Max), 1.101);
                Check.AtMost(l[..k, ..k].Lu().SolveTransposed(l[k.., ..k].Transpose()).Norm(MatrixNorm.Max), 1.101);
            }
        }
    }

    [Theory, EveryBackend]
    public void Quality_exposes_greedy_pivoting_on_Kahan_and_strong_QR_repairs_it(On on)
    {
        using var scope = on.Use();
        var a = RankSample.Kahan<double>(100);
        Assert.Equal(99, a.Rank());
        var greedy = a.RankRevealing(RankMethod.PivotedQr);
        Assert.Equal(100, greedy.Rank());
        foreach (var quality in new[] { greedy.Quality(), greedy.EstimateQuality() })
        {
            Assert.InRange(quality.ConditionY, 1e13, 1e16);
            Assert.False(quality.IsRankCertain());
        }

        var strong = a.RankRevealing(RankMethod.StrongQr);
        Assert.Equal((99, 99, (99, 99)), (a.StrongQr().Rank(), strong.Rank(), strong.Quality().RankRange()));
        Check.AtMost(strong.Quality().ConditionY, 1000);
        Check.AtMost(Math.Abs(a.StrongQr(rank: 99).R[99, 99]), 1e-14);
    }

    [Theory, EveryBackendAndType]
    public void A_tolerance_finds_every_hidden_deficiency<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var block = RankSample.Kahan<T>(50, 1.35);
        var a = Matrix.Create(150, 150, (i, j) => i / 50 == j / 50 ? block[i % 50, j % 50] : T.Zero);
        Assert.Equal(147, a.Rank(1e-3));
        Assert.Equal(150, a.PivotedQr().Rank(1e-3));
        Assert.Equal(147, a.StrongQr(tolerance: 1e-3).Rank());
        Assert.Equal(147, a.StrongLu(tolerance: 1e-3).Rank());
        Assert.Equal(147, a.Utv(1e-3).Rank);
        Assert.Equal(147, a.SelectColumns(tolerance: 1e-3).Length);
        var id = a.Interpolative(tolerance: 1e-3);
        Check.Close(Check.Frobenius(a - id.Skeleton * id.Coefficients), id.ResidualNorm, 0.1);
        Assert.Equal(20, a.StrongQr(rank: 20, tolerance: 1e-3).Rank());
    }

    [Fact]
    public void A_rank_above_the_true_one_leaves_only_rounding_errors()
    {
        // Repeated rows and columns give pivots of order eps, eps² and so on, whose product means nothing.
        for (int seed = 0; seed < 12; seed++)
        {
            var g = Sample.Normal<Complex>(4 + seed, 3 + seed / 2, seed);
            var a = Matrix.Create(30, 30, (i, j) => g[i % g.Rows, j % g.Columns]);
            double noise = Check.Bound<Complex>(60) * Check.Frobenius(a);
            for (int k = g.Columns; k < 30; k += 3)
            {
                var lu = a.StrongLu(k);
                Check.AtMost(Check.Frobenius(lu.L[k.., k..] * lu.U[k.., k..]), noise);
                Check.AtMost(Check.Frobenius(a.StrongQr(k).R[k.., k..]), noise);
            }
        }
    }

    [Theory, EveryBackend]
    public void An_inverse_beyond_the_range_does_not_stop_the_search(On on)
    {
        using var scope = on.Use();
        var a = Matrix.Create(200, 200, (i, j) => i > j ? 0 : (i == j ? 1 : -1) * MathF.Pow(0.999f, j));
        Assert.Equal(199, a.StrongLu().Rank());
        Assert.Equal(199, a.Utv().Rank);
        var kahan = RankSample.Kahan<float>(400, 1.3);
        Check.AtMost(kahan.Interpolative(300).Coefficients.Norm(MatrixNorm.Max), 2);
    }

    [Theory, EveryBackendAndType]
    public void Hong_and_Pan_move_last_the_column_where_the_singular_vector_peaks<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var a in new[] { RankSample.Kahan<T>(30), Sample.Normal<T>(20, 12), RankSample.OfRank<T>(9, 9, 8) })
        {
            int n = a.Columns;
            var (qr, svd) = (a.HongPanQr(), a.Svd());
            PivotedQrTests.AssertFactors(a, qr);
            Assert.Equal(Vectors.IndexOfMaxAbs<T>(svd.V.Column(n - 1)), qr.ColumnPermutation[n - 1]);
            Check.AtMost(Scalar.Abs(qr.R[n - 1, n - 1]), Math.Sqrt(n) * svd.Values[^1] + Check.Bound<T>(n));
            Check.AtMost(svd.Values[^2] / Math.Sqrt(n), qr.R[..^1, ..^1].SingularValues()[^1]);
        }

        Matrix<T>[] degenerate =
            [Matrix.Zeros<T>(3, 3), Matrix.Zeros<T>(3, 0), RankSample.Ones<T>(5, 4), RankSample.Ones<T>(2, 1)];
        foreach (var a in degenerate) PivotedQrTests.AssertFactors(a, a.HongPanQr());
    }

    [Theory, EveryBackendAndType]
    public void Strong_LU_has_the_shared_verbs<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Normal<T>(11, 11), b = Sample.Normal<T>(11, 2);
        var lu = a.StrongLu(rank: 5);
        Check.Solves(a, lu.Solve(b), b);
        Check.Solves(a.Transpose(), lu.SolveTransposed(b), b);
        Check.Close(a.Lu().Determinant(), lu.Determinant(), Check.Bound<T>(11, 100));
        Assert.Throws<ArgumentException>("rank", () => a.StrongLu(12));
    }

    private static IEnumerable<int> Ranks<T>(Matrix<T> a) where T : INumberBase<T>
    {
        int most = Math.Min(a.Rows, a.Columns);
        return new[] { 0, 1, most / 2, most - 1, most }.Distinct();
    }

    private static Matrix<T>[] HardMatrices<T>() where T : INumberBase<T> =>
    [
        RankSample.Kahan<T>(30), RankSample.Kahan<T>(24, 0.6), RankSample.Kahan<T>(30)[..20, ..],
        Sample.Normal<T>(25, 18), Sample.Normal<T>(12, 31), RankSample.OfRank<T>(16, 16, 5), RankSample.Ones<T>(3, 2),
        RankSample.Ones<T>(14, 15), Matrix.Zeros<T>(4, 5), Sample.Normal<T>(1, 1),
        RankSample.WithValues<T>(22, 22, RankSample.Falling(22, 1e-10)),
        Matrix.Create(20, 20, (i, j) => i > j ? T.Zero : i == j ? T.One : -T.One),
    ];
}
