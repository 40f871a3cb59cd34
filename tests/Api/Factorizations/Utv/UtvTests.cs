namespace NumLinAlg.Tests;

public class UtvTests
{
    [Theory, EveryBackendAndType]
    public void Every_shape_and_rank_is_revealed<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            foreach (int rank in new[] { 0, Math.Min(m, n) / 2, Math.Min(m, n) }.Distinct())
            {
                var a = RankSample.OfRank<T>(m, n, rank);
                AssertReveals(a, rank, a.Utv());
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void A_matrix_can_be_built_and_taken_apart_row_by_row<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (a, rank) in new[]
        {
            (RankSample.OfRank<T>(12, 6, 4), 4), (Sample.Normal<T>(9, 5), 5), (Matrix.Identity<T>(6, 4), 4),
            (RankSample.OfRank<T>(24, 19, 10), 10),
        })
        {
            var steps = new List<UtvFactorization<T>> { Matrix.Zeros<T>(0, a.Columns).Utv() };
            for (int i = 0; i < a.Rows; i++) steps.Add(steps[i].AddRow(a.Row(i)));
            UtvFactorization<T> byIndex = steps[^1], byValue = steps[^1];
            for (int i = a.Rows - 1; i >= 0; i--)
            {
                (byIndex, byValue) = (byIndex.RemoveRowAt(i), byValue.RemoveRow(a.Row(i)));
                AssertReveals(a[..i, ..], Math.Min(i, rank), byIndex, whole: a);
                Assert.Equal((i, Math.Min(i, rank), false), (byValue.Rows, byValue.Rank, byValue.HasLeftFactor));
            }

            for (int i = 0; i <= a.Rows; i++) AssertReveals(a[..i, ..], Math.Min(i, rank), steps[i]);
        }
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_sliding_window_agrees_with_the_SVD_after_10000_steps(bool keepLeft) =>
        Slide<double>(10000, keepLeft, 1e-5);

    [Theory, InlineData(false), InlineData(true)]
    public void A_sliding_window_works_for_the_other_types(bool keepLeft)
    {
        Slide<Complex>(1000, keepLeft, 1e-5);
        Slide<float>(1000, keepLeft, 0.03);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_tolerance_separates_signal_from_noise_in_a_sliding_window(bool keepLeft)
    {
        const int Height = 30, Width = 12;
        var random = new RandomSource(5);
        var basis = Sample.Normal<double>(Width, Width).Qr().Q;
        var rows = 1e-5 * random.NormalMatrix<double>(600, Width);
        var f = Matrix.Zeros<double>(0, Width).Utv(1e-3, keepLeft);
        for (int i = 0; i < rows.Rows; i++)
        {
            int dimension = 1 + i / 60 * 5 % Width;
            double[] signal = basis[.., ..dimension] * random.NormalMatrix<double>(dimension, 1).Column(0);
            for (int j = 0; j < Width; j++) rows[i, j] += signal[j];
            f = f.AddRow(rows.Row(i));
            if (i >= Height) f = keepLeft ? f.RemoveRowAt(0) : f.RemoveRow(rows.Row(i - Height));
            var window = rows[Math.Max(i + 1 - Height, 0)..(i + 1), ..];
            Assert.InRange(f.Rank, window.Rank(1.2e-3), window.Rank(0.8e-3));
        }
    }

    [Theory, InlineData(0.5), InlineData(0.8), InlineData(1.1)]
    public void The_rank_of_a_wide_matrix_can_rise_when_its_largest_rows_leave(double angle)
    {
        var a = Gallery.Kahan<double>(30, angle)[..13, ..];
        foreach (double tolerance in new[] { 0.1, 0.03, 0.005 })
        {
            var f = a.Utv(tolerance);
            for (int i = 1; i < a.Rows; i++)
            {
                f = f.RemoveRowAt(0);
                Assert.InRange(f.Rank, a[i.., ..].Rank(2 * tolerance), a[i.., ..].Rank(tolerance / 2));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Rows_of_any_size_can_be_added<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int[] exponents = RankSample.ExtremeExponents<T>();
        Matrix<T> huge = Sample.ScaleB(Sample.Rows<T>([3, 4]), exponents[0]);
        Matrix<T> tiny = Sample.ScaleB(Sample.Rows<T>([1, 0], [0, 1]), exponents[1]);
        var small = Matrix.Zeros<T>(0, 2).Utv().AddRow(tiny.Row(0)).AddRow(tiny.Row(1));
        Assert.Equal((2, 1), (small.Rank, small.RemoveRow(tiny.Row(0)).Rank));
        var large = small.AddRow(huge.Row(0));
        Assert.Equal(1, large.Rank);
        Check.Close(Math.ScaleB(5, exponents[0]), Scalar.Abs(large.T[0, 0]), Check.Bound<T>(2));
        Assert.Throws<NotPositiveDefiniteException>(() => small.RemoveRow(huge.Row(0)));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var a = Sample.Rows<double>([1, 2, 0], [3, 4, 0]);
        var f = a.Utv(keepLeft: false);
        Assert.Throws<ArgumentException>("tolerance", () => a.Utv(double.NaN));
        Assert.Throws<ArgumentException>("row", () => f.AddRow([1, 2]));
        Assert.Throws<ArgumentException>("row", () => f.RemoveRow([1, 2, double.NaN]));
        Assert.Throws<ArgumentException>("index", () => a.Utv().RemoveRowAt(2));
        Assert.Throws<NotPositiveDefiniteException>(() => f.RemoveRow([3, 3.99, 0]));
        Assert.Throws<NotPositiveDefiniteException>(() => f.RemoveRow([0, 0, 1e-3]));
        Assert.Throws<InvalidOperationException>(() => f.U);
        Assert.Throws<InvalidOperationException>(() => f.RemoveRowAt(0));
        Assert.Throws<InvalidOperationException>(
            () => f.RemoveRow([1, 2, 0]).RemoveRow([3, 4, 0]).RemoveRow([0, 0, 0]));
    }

    // The rows come from a subspace whose dimension changes every 50 steps, so the rank rises and falls through 0 to n.
    private static void Slide<T>(int steps, bool keepLeft, double mostNoise) where T : INumberBase<T>
    {
        const int Height = 20, Width = 8;
        var random = new RandomSource(3);
        var basis = Sample.Normal<T>(Width, Width).Qr().Q;
        var window = new Queue<T[]>();
        var f = Matrix.Zeros<T>(0, Width).Utv(keepLeft: keepLeft);
        var ranks = new HashSet<int>();
        for (int step = 0, dimension = Width; step < steps; step++)
        {
            if (step % 50 == 49) dimension = random.Next(Width + 1);
            T[] row = basis[.., ..dimension] * random.NormalMatrix<T>(dimension, 1).Column(0);
            window.Enqueue(row);
            f = f.AddRow(row);
            if (window.Count > Height)
                f = window.Dequeue() is var oldest && keepLeft ? f.RemoveRowAt(0) : f.RemoveRow(oldest);
            if (step % 7 != 0 && step != steps - 1) continue;

            var a = Matrix.FromRows(window.ToArray());
            double[] expected = a.SingularValues(), actual = f.T.SingularValues();
            for (int i = 0; i < expected.Length; i++)
                Check.AtMost(Math.Abs(expected[i] - actual[i]), 2 * f.NoiseLevel, $"Step {step}");
            double threshold = Math.Max(f.NoiseLevel, Height * Scalar.Eps<T>() * expected[0]);
            Assert.InRange(f.Rank, expected.Count(s => s > 3 * threshold), expected.Count(s => s > threshold / 3));
            Check.AtMost((a * f.NullSpace()).Norm(MatrixNorm.Two), 3 * threshold);
            ranks.Add(f.Rank);
        }

        Assert.True(ranks.Count >= Width);
        Check.AtMost(f.NoiseLevel, keepLeft ? 1e4 * Scalar.Eps<T>() : 10 * mostNoise);
    }

    private static void AssertReveals<T>(Matrix<T> a, int rank, UtvFactorization<T> f, Matrix<T>? whole = null)
        where T : INumberBase<T>
    {
        Assert.Equal((a.Rows, rank), (f.Rows, f.Rank));

        // Errors made while the matrix was whole stay after its rows have gone.
        whole ??= a;
        var gram = Check.Product(f.U.ConjugateTranspose(), f.U);
        Check.Close(Matrix.Identity<T>(f.U.Columns), gram, Check.Bound<T>(whole.Rows));
        Check.Orthonormal(f.V);
        Check.Triangular(f.T, Triangle.Upper);
        double noise = Check.Bound<T>(a.Rows + a.Columns) * Check.Frobenius(whole);
        Check.AtMost(Check.Frobenius(a - f.U * f.T * f.V.ConjugateTranspose()), noise);
        Check.AtMost(Check.Frobenius(f.T[.., rank..]), noise);
    }
}
