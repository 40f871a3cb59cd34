namespace NumLinAlg.Tests;

public class IntegerSearchTests
{
    [Theory]
    [InlineData(1, -2, 0)]
    [InlineData(1, 0, 3)]
    [InlineData(2, -7, 12)]
    [InlineData(2, 1, 30)]
    [InlineData(2, int.MaxValue - 5, int.MaxValue)]
    [InlineData(3, -2, 2)]
    [InlineData(3, -3, 1)]
    [InlineData(3, -6, -3)]
    [InlineData(3, 1, 5)]
    [InlineData(3, 1_000_000, 1_000_002)]
    [InlineData(4, -1, 1)]
    [InlineData(4, 0, 1)]
    [InlineData(4, 1, 3)]
    [InlineData(4, int.MinValue, int.MinValue + 1)]
    [InlineData(5, 1, 2)]
    public void Pruning_loses_nothing(int order, int min, int max)
    {
        var (symmetric, definite) =
            min is > -100 and < 100 ? Unpruned<long>(order, min, max) : Unpruned<BigInteger>(order, min, max);
        foreach (var (positiveDefinite, expected) in new[] { (false, symmetric), (true, definite) })
        {
            if (expected == 0)
            {
                Assert.Throws<ArgumentException>(
                    () => IntegerSearch.MostIllConditioned(order, min, max, positiveDefinite));
                continue;
            }

            var found = IntegerSearch.MostIllConditioned(order, min, max, positiveDefinite);
            Check.Close(expected, found.Condition, 1e-13);
            Check.Close(Condition(found.Matrix), found.Condition, 1e-13);
            Check.Same(found.Matrix, found.Matrix.Transpose());
            Assert.All(found.Matrix.AsReadOnlySpan().ToArray(), entry => Assert.InRange(entry, min, max));
            Assert.True(!positiveDefinite || found.Matrix.IsPositiveDefinite());
            Check.AtMost(
                found.Condition, IntegerSearch.ConditionBound(order, min, max, positiveDefinite).Value * (1 + 1e-13));
        }
    }

    [Fact]
    public void Each_candidate_is_judged_as_general_methods_would_judge_it()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            int n = 1 + seed % 6;
            var half = Gallery.RandomInteger<long>(n, n, -2, 2, seed);
            var small = new SmallSymmetric<long>(n);
            (half + half.Transpose() + seed % 7 * Matrix.Identity<long>(n)).AsReadOnlySpan().ToArray()
                .CopyTo(small.Entries);
            small.Expand();
            var a = Matrix.FromColumnMajor<long>(n, n, small.Entries).Convert<BigInteger>();
            Assert.Equal((a.Determinant(), a.IsPositiveDefinite()), (small.Determinant, small.IsPositiveDefinite));
            if (small.Determinant != 0) Check.Close(Condition(a), small.Condition(), 1e-13);
        }
    }

    [Fact]
    public void Progress_rises_to_one_and_cancellation_stops_the_search()
    {
        List<double> reports = [];
        IntegerSearch.MostIllConditioned(3, 1, 6, progress: new Immediate(reports.Add));
        Assert.Equal(reports.Order(), reports);
        Assert.Equal(1, reports[^1]);

        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            IntegerSearch.MostIllConditioned(4, 1, 15, false, new Immediate(_ => source.Cancel()), source.Token));
    }

    [Theory]
    [InlineData(5, 1, 10, "1.0e+15")]
    [InlineData(2, int.MinValue, int.MaxValue, "7.92e+28")]
    [InlineData(int.MaxValue, 0, 1, "too large")]
    [InlineData(4, 3, 2, "empty")]
    [InlineData(1000, 3, 3, "There are no")]
    [InlineData(0, 1, 2, "order")]
    public void An_impossible_search_is_refused_with_the_cause(int order, int min, int max, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<ArgumentException>(() => IntegerSearch.MostIllConditioned(order, min, max)).Message);

    [Fact]
    public void About_one_random_matrix_in_five_hundred_is_worse_than_Wilsons()
    {
        var sample = IntegerSearch.Sample(4, 1, 10, count: 50_000, seed: 1);
        Assert.InRange(sample.FractionAbove(2984.09), 0.0014, 0.0028);
        Assert.Equal(sample.Worst.Condition, sample.Quantile(1));
        Assert.Equal(sample.Conditions[0], sample.Quantile(0));
        Assert.Equal(0.5, sample.FractionAbove(sample.Quantile(0.5)), 0.001);
        Check.Close(Condition(sample.Worst.Matrix), sample.Worst.Condition, 1e-13);
    }

    [Fact]
    public void A_sample_depends_on_its_seed_alone_and_stays_in_the_family()
    {
        ConditionSample Draw(int seed) => IntegerSearch.Sample(3, -9, 9, count: 2500, seed, positiveDefinite: true);
        Assert.Equal(Draw(1).Conditions, Draw(1).Conditions);
        Assert.NotEqual(Draw(1).Conditions, Draw(2).Conditions);
        Assert.True(Draw(1).Worst.Matrix.IsPositiveDefinite());

        var huge = IntegerSearch.Sample(12, int.MinValue, int.MaxValue, count: 3, seed: 1).Worst;
        Check.Close(Condition(huge.Matrix), huge.Condition, 1e-13);
        Assert.Throws<ArgumentException>(() => IntegerSearch.Sample(4, 1, 10, count: 0, seed: 1));
        Assert.Contains(
            "rare", Assert.Throws<ArgumentException>(() => IntegerSearch.Sample(12, -9, 1, 1, 1, true)).Message);
    }

    /// <summary>
    /// κ₂ from the exact inverse and the norms by repeated squaring, which share nothing with the search.
    /// </summary>
    internal static double Condition(Matrix<BigInteger> a) =>
        SpectralRadius(a.Convert<double>()) * SpectralRadius(a.Inverse().Convert<double>());

    private static double SpectralRadius(Matrix<double> a)
    {
        double radius = 1;
        for (int k = 0; k < 52; k++)
        {
            double norm = Check.Frobenius(a);
            radius *= Math.Pow(norm, Math.ScaleB(1, -k));
            a = a / norm * (a / norm);
        }

        return radius;
    }

    private static (double Symmetric, double Definite) Unpruned<TInt>(int order, int min, int max)
        where TInt : IBinaryInteger<TInt>
    {
        var a = new SmallSymmetric<TInt>(order);
        long count = (long)max - min + 1;
        double symmetric = 0, definite = 0;
        for (long index = 0; index < Math.Pow(count, order * (order + 1) / 2); index++)
        {
            long digits = index;
            for (int i = 0; i < order; i++)
            {
                for (int j = 0; j <= i; j++, digits /= count) a.Set(i, j, min + digits % count);
            }

            a.Expand();
            double condition = TInt.IsZero(a.Determinant) ? 0 : a.Condition();
            symmetric = Math.Max(symmetric, condition);
            if (a.IsPositiveDefinite) definite = Math.Max(definite, condition);
        }

        return (symmetric, definite);
    }

    internal sealed class Immediate(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
