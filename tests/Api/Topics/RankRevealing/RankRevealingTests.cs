namespace NumLinAlg.Tests;

public class RankRevealingTests
{
    private static readonly RankMethod[] Pivoted =
        [.. Enum.GetValues<RankMethod>().Except([RankMethod.Qr, RankMethod.Lu])];

    [Theory, EveryBackendAndType]
    public void Every_method_gives_the_form_for_every_shape<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes.Where(shape => shape.Rows + shape.Columns < 70))
        {
            foreach (var method in Enum.GetValues<RankMethod>())
            {
                var a = Sample.Normal<T>(m, n);
                var f = a.RankRevealing(method);
                double[] d = f.D;
                Assert.Equal(Math.Min(m, n), f.Rank());
                Assert.Equal(d.OrderDescending(), d);
                Check.Close(
                    a, f.X * Matrix.Diagonal<T>(Array.ConvertAll(d, Scalar.FromReal<T>)) * f.Y.ConjugateTranspose());
                if (a.IsEmpty) continue;
                Check.Close(Condition(f.X), f.Quality().ConditionX, 1e-3);
                Check.Close(Condition(f.Y), f.Quality().ConditionY, 1e-3);
                Check.Close(Condition(f.X), f.EstimateQuality().ConditionX, 0.25);
                Check.Close(Condition(f.Y), f.EstimateQuality().ConditionY, 0.25);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void A_deficient_matrix_gets_its_rank_and_bases<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (a, rank) in new[]
        {
            (RankSample.OfRank<T>(30, 21, 9), 9), (RankSample.OfRank<T>(17, 40, 16), 16),
            (RankSample.Ones<T>(20, 20), 1), (Gallery.Jordan(5, T.Zero), 4),
            (Matrix.Zeros<T>(4, 3), 0), (Sample.Rows<T>([0, 0, 0], [0, 0, 0], [0, 0, 2]), 1),
        })
        {
            foreach (var method in Pivoted)
            {
                var f = a.RankRevealing(method);
                Assert.Equal(rank, f.Rank());
                Assert.All(f.D, d => Assert.True(d > 0));
                Assert.Equal((rank, rank), f.Quality().RankRange(1e-4));
                var (g, h) = f.FullRankFactors();
                Matrix<T> range = f.ColumnSpace(), kernel = f.NullSpace();
                Assert.Equal((rank, rank, a.Columns - rank), (g.Columns, range.Columns, kernel.Columns));
                Check.Close(a, g * h);
                Check.Orthonormal(range);
                Check.Orthonormal(kernel);
                Check.Close(a, range * range.ConjugateTranspose() * a);
                Check.AtMost(Check.Frobenius(a * kernel), Check.Bound<T>(a.Columns) * Check.Frobenius(a));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void The_intervals_and_the_truncation_bound_hold<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(7);
        for (int trial = 0; trial < 40; trial++)
        {
            int m = 1 + random.Next(14), n = 1 + random.Next(14), p = Math.Min(m, n), k = random.Next(p + 1);
            var a = RankSample.WithValues<T>(
                m, n, RankSample.Falling(1 + random.Next(p), Math.Pow(10, -random.Next(20))), trial);
            var exact = a.Convert<Complex>();
            double[] sigma = exact.SingularValues();
            foreach (var method in trial % 4 == 0 && sigma[^1] > 1e-5 ? Enum.GetValues<RankMethod>() : Pivoted)
            {
                var f = a.RankRevealing(method);
                AssertEncloses(f.Quality().Bounds, sigma);
                AssertEncloses(f.EstimateQuality().Bounds, sigma);
                var (least, greatest) = f.Quality().RankRange(1e-3);
                Assert.InRange(exact.Rank(1e-3), least, greatest);
                Check.AtMost(
                    (exact - f.Truncate(k).Convert<Complex>()).Norm(MatrixNorm.Two), f.TruncationErrorBound(k));
                double textbook = f.X.Norm(MatrixNorm.Two) * f.Y.Norm(MatrixNorm.Two) * f.D.ElementAtOrDefault(k);
                Check.AtMost(f.TruncationErrorBound(k), textbook + Check.Bound<T>(m + n, 50));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void The_intervals_hold_when_rounding_errors_all_lean_one_way<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in new[] { (2, 2), (3, 3), (7, 5), (60, 60), (3000, 3), (3, 3000) })
        {
            T entry = Scalar.FromReal<T>(0.1);
            var sigma = new double[Math.Min(m, n)];
            sigma[0] = Scalar.Abs(entry) * Math.Sqrt(m * n);
            foreach (var method in Pivoted)
                AssertEncloses((entry * RankSample.Ones<T>(m, n)).RankRevealing(method).Quality().Bounds, sigma);
        }
    }

    [Theory, EveryBackendAndType]
    public void The_blocks_at_a_split_are_measured<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = RankSample.WithValues<T>(15, 12, RankSample.Falling(12, 0.01));
        var (qr, lu) = (a.PivotedQr(), a.Lu(Pivoting.Complete));
        var forms = new[] { (qr.RankRevealing(), Matrix.Identity<T>(12), qr.R), (lu.RankRevealing(), lu.L, lu.U) };
        foreach (var (f, left, right) in forms)
        {
            foreach (var (quality, tolerance) in new[] { (f.Quality(), 1e-4), (f.EstimateQuality(), 0.2) })
            {
                for (int k = 1; k <= 12; k++)
                {
                    double least = (left[..k, ..k] * right[..k, ..k]).SingularValues()[^1];
                    Check.Close(least, quality.LeadingSingularValue(k), tolerance);
                    Check.Close(
                        (left[k.., k..] * right[k.., k..]).Norm(MatrixNorm.Two), quality.TrailingNorm(k), tolerance);
                }
            }
        }

        AssertEncloses(a.PivotedQr(rank: 4).RankRevealing().Quality().Bounds, a.SingularValues());
        AssertEncloses(a.PivotedQr(rank: 0).RankRevealing().Quality().Bounds, a.SingularValues());
    }

    [Theory, EveryBackendAndType]
    public void Extreme_entries_change_only_the_scale<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Rows<T>([1, 2, 3, 1], [4, 5, 6, 0], [7, 8, 9, -1]);
        foreach (int exponent in RankSample.ExtremeExponents<T>().Append(-12 - Scalar.MaxExponent<T>()))
        {
            foreach (var method in Pivoted)
            {
                var f = Sample.ScaleB(a, exponent).RankRevealing(method);
                Assert.Equal((2, (2, 2)), (f.Rank(), f.Quality().RankRange(1e-4)));
                Check.Close(a, Sample.ScaleB(f.Truncate(2), -exponent));
                double norm = Math.ScaleB(a.Norm(MatrixNorm.Two), exponent);
                Assert.InRange(norm, f.Quality().LowerBounds[0], f.Quality().UpperBounds[0]);
            }
        }
    }

    [Fact]
    public void Bounds_among_the_subnormals_are_rounded_outwards()
    {
        // The singular values are the golden ratio and its reciprocal, in units of the least double.
        var a = double.Epsilon * Sample.Rows<double>([1, 1], [0, 1]);
        foreach (var method in Enum.GetValues<RankMethod>())
        {
            var f = a.RankRevealing(method);
            double[] lower = f.Quality().LowerBounds, upper = f.Quality().UpperBounds;
            Assert.Equal((2, double.Epsilon, 0), (f.Rank(), lower[0], lower[1]));
            Assert.True(upper[0] >= 2 * double.Epsilon && upper[1] >= double.Epsilon);
            Check.AtMost((a - f.Truncate(1)).Norm(MatrixNorm.Frobenius), f.TruncationErrorBound(1));
        }
    }

    [Theory, EveryBackendAndType]
    public void Estimated_intervals_hold_for_factors_that_hide_from_power_iteration<T>(On<T> on)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int n = 2; n < 50; n += 3)
        {
            // One value stands a little apart from a cluster of all the others.
            var a = Matrix.Create(n, n, (i, j) => i == j || (i, j) == (n / 3, n - 1) ? T.One : T.Zero);
            AssertEncloses(a.RankRevealing(RankMethod.Qr).EstimateQuality().Bounds, a.SingularValues());

            // The first pivot is so small that the condition of Y is far beyond 1/eps².
            a[0, 0] = Scalar.FromReal<T>(Math.Pow(Scalar.Eps<T>(), 3));
            a[0, 1] = T.One;
            AssertEncloses(a.RankRevealing(RankMethod.Qr).EstimateQuality().Bounds, a.SingularValues());
        }
    }

    [Fact]
    public void A_factor_whose_norm_overflows_has_an_infinite_estimated_condition()
    {
        var a = Matrix.Create(30, 40, (i, j) => i > j || i == 29 ? 0 : i == j ? 1e-19f : 1e19f);
        var quality = a.RankRevealing(RankMethod.Qr).EstimateQuality();
        Assert.Equal(double.PositiveInfinity, quality.ConditionY);
        AssertEncloses(quality.Bounds, a.Convert<double>().SingularValues());
    }

    [Theory, EveryBackend(RankMethod.Qr), EveryBackend(RankMethod.Lu)]
    public void A_method_without_column_pivoting_refuses_only_what_it_must(On on, RankMethod method)
    {
        using var scope = on.Use();
        var refusal = Assert.Throws<SingularMatrixException>(() => Gallery.Jordan(4, 0.0).RankRevealing(method));
        Assert.Contains("RankMethod.PivotedQr", refusal.Message);

        var a = Sample.Rows<double>([1, 2, 3], [0, 0, 0], [0, 0, 5]);
        var f = a.RankRevealing(method);
        Assert.Equal([5, 1], f.D);
        Check.Close(a, f.Truncate(3));
        AssertEncloses(f.EstimateQuality().Bounds, a.SingularValues());
    }

    [Theory, EveryBackend("gent113.mtx"), EveryBackend("lp_e226.mtx")]
    public void Application_matrices_get_their_rank_from_every_pivoted_method(On on, string name)
    {
        using var scope = on.Use();
        var a = MatrixFile.Read<double>(SharedFiles.Locate($"data/matrices/{name}"));
        int rank = SharedFiles.Json("data/matrices/expected.json").GetProperty(name).GetProperty("rank").GetInt32();
        foreach (var method in Pivoted)
        {
            var f = a.RankRevealing(method);
            Assert.Equal((method, rank, (rank, rank)), (method, f.Rank(), f.Quality().RankRange()));
        }

        Assert.All(
            [a.PivotedQr().Rank(), a.RandomizedQr().Rank(), a.Utv().Rank, a.CompleteOrthogonal().Rank],
            r => Assert.Equal(rank, r));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var a = Sample.Normal<double>(4, 3);
        Assert.Throws<ArgumentException>("method", () => a.RankRevealing((RankMethod)99));
        Assert.Throws<ArgumentException>("tolerance", () => a.RankRevealing(tolerance: -1));
        foreach (var method in Enum.GetValues<RankMethod>())
        {
            var spoiled = Sample.Rows<double>([1, double.PositiveInfinity]);
            Assert.Contains("[0, 1]", Assert.Throws<ArgumentException>(() => spoiled.RankRevealing(method)).Message);
        }

        var f = a.RankRevealing();
        Assert.Throws<ArgumentException>("tolerance", () => f.Rank(double.NaN));
        Assert.Throws<ArgumentException>("tolerance", () => f.Quality().RankRange(-1));
        Assert.Throws<ArgumentException>("rank", () => f.Truncate(4));
        Assert.Throws<ArgumentException>("rank", () => f.TruncationErrorBound(-1));
        Assert.Throws<ArgumentException>("rank", () => f.Quality().TrailingNorm(4));
    }

    internal static void AssertEncloses(SingularValueBounds bounds, double[] sigma)
    {
        var (lower, upper) = (bounds.LowerBounds, bounds.UpperBounds);
        Assert.Equal((sigma.Length, sigma.Length), (lower.Length, upper.Length));
        for (int i = 0; i < sigma.Length; i++) Assert.InRange(sigma[i], lower[i], upper[i]);
    }

    private static double Condition<T>(Matrix<T> a) where T : INumberBase<T> =>
        a.SingularValues() is var s ? s[0] / s[^1] : 0;
}
