namespace NumLinAlg.Tests;

public class CorrelationTests
{
    [Theory, EveryBackendAndType]
    public void Covariance_and_correlation_match_their_definitions<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(25, 6);
        var centring = Matrix.Create(25, 25, (i, j) => Scalar.FromReal<T>((i == j ? 1 : 0) - 1.0 / 25));
        var covariance = Check.Product(a.ConjugateTranspose(), centring, a) / Scalar.FromReal<T>(24);
        Check.Close(covariance, a.Covariance());
        double[] spread = [.. covariance.Diagonal().Select(variance => Math.Sqrt(Scalar.Real(variance)))];
        Check.Close(
            Matrix.Create(6, 6, (i, j) => Scalar.Divide(covariance[i, j], spread[i] * spread[j])), a.Correlation());
        AssertCorrelation(a.Correlation(), 0);
    }

    [Fact]
    public void A_huge_mean_or_unit_costs_no_digit()
    {
        var random = new RandomSource(1);
        var small = Matrix.Create(1001, 3, (_, _) => random.Next(1024) / 1024.0);
        var far = Matrix.Create(1001, 3, (i, j) => small[i, j] + 1e12 * (j - 1));
        Check.Close(small.Covariance(), far.Covariance());
        Check.Close(
            small.Correlation(), Matrix.Create(1001, 3, (i, j) => Math.ScaleB(far[i, j], 980 * (j - 1))).Correlation());
        Check.Close(Sample.ScaleB(small.Covariance(), 1000), Sample.ScaleB(far, 500).Covariance());
    }

    [Fact]
    public void What_has_no_correlation_is_refused()
    {
        var a = Matrix.Create(77, 2, (i, j) => j == 0 ? i : 0.1);
        Assert.Equal(0, a.Covariance()[1, 1]);
        Assert.Contains("Column 1", Assert.Throws<ArgumentException>(() => a.Correlation()).Message);
        Assert.Throws<ArgumentException>(() => a[..1, ..].Covariance());
        Assert.True(Matrix.Zeros<double>(0, 0).Correlation().IsEmpty);
    }

    [Theory, EveryBackend("high02"), EveryBackend("tec03"), EveryBackend("fing97"), EveryBackend("usgs13")]
    public void Published_invalid_matrices_are_at_their_known_distances(On on, string name)
    {
        using var scope = on.Use();
        var expected = SharedFiles.Json("data/correlation/expected.json").GetProperty($"{name}.mtx");
        var a = MatrixFile.Read<double>(SharedFiles.Locate($"data/correlation/{name}.mtx"));
        var nearest = a.NearestCorrelation();
        Check.Close(expected.GetProperty("distance").GetDouble(), nearest.Distance, 1e-11);
        AssertCorrelation(nearest.X, 0);
        Assert.True(a.NearestCorrelation(leastEigenvalue: 1e-8).X.TryCholesky(out _));
    }

    [Theory, EveryBackendAndType(0.3, 0.0), EveryBackendAndType(1.0, 0.25), EveryBackendAndType(1e4, 0.0)]
    public void The_nearest_correlation_matrix_is_optimal<T>(On<T> on, double size, double least)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 0, 1, 2, 7, 24 })
        {
            var a = Scalar.FromReal<T>(size) * Sample.Hermitian<T>(n);
            var nearest = a.NearestCorrelation(least);
            var x = nearest.X;
            AssertCorrelation(x, least);
            Check.Close(Check.Frobenius(x - a), nearest.Distance, Check.Bound<T>(n));

            // X − A is a diagonal matrix plus a semidefinite one that annihilates X − least·I.
            var part = x - Scalar.FromReal<T>(least) * Matrix.Identity<T>(n);
            T[] multipliers = Check.Product(x - a, part).Diagonal();
            var dual = x - a - Matrix.Diagonal<T>(multipliers) / Scalar.FromReal<T>(1 - least);
            double norm = Check.Frobenius(a) + n, bound = (Check.Bound<T>(n) + Check.Bound<double>(64) * norm) * norm;
            Check.AtMost(Check.Frobenius(Check.Product(dual, part)), bound);
            Check.AtMost(-(dual + dual.ConjugateTranspose()).HermitianEigenvalues().FirstOrDefault(), 2 * bound);
        }
    }

    [Fact]
    public void Valid_trivial_and_hopeless_matrices()
    {
        var valid = Sample.Normal<double>(30, 8).Correlation();
        Check.Same(valid, valid.NearestCorrelation().X);
        Check.Same(Matrix.Identity<double>(8), valid.NearestCorrelation(leastEigenvalue: 1).X);
        var singular = Sample.Normal<double>(4, 8).Correlation();
        Check.Close(singular, singular.NearestCorrelation().X);
        Assert.Throws<ArgumentException>("leastEigenvalue", () => valid.NearestCorrelation(1.5));
        Assert.Throws<ArgumentException>(() => Sample.Normal<double>(3, 3).NearestCorrelation());
        Assert.Throws<ConvergenceException>(() => (1e200 * valid).NearestCorrelation());
    }

    [Theory, EveryBackendAndType]
    public void The_nearest_semidefinite_matrix_drops_the_negative_part<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // The Hermitian part is [1 2; 2 1], with eigenvalues 3 and −1.
        var a = Sample.Rows<T>([1, 3], [1, 1]);
        var nearest = a.NearestPositiveSemidefinite();
        Check.Close(Sample.Rows<T>([1.5, 1.5], [1.5, 1.5]), nearest.X);
        Check.Close(Math.Sqrt(3), nearest.Distance, Check.Bound<T>(2));
        Check.Close(Sample.Rows<T>([2, 1], [1, 2]), a.NearestPositiveSemidefinite(leastEigenvalue: 1).X);
        int far = Scalar.MaxExponent<T>() - 2;
        Check.Close(Sample.ScaleB(nearest.X, far), Sample.ScaleB(a, far).NearestPositiveSemidefinite().X);
        Assert.Equal(0, Sample.PositiveDefinite<T>(9).NearestPositiveSemidefinite().Distance);
    }

    private static void AssertCorrelation<T>(Matrix<T> x, double least) where T : INumberBase<T>
    {
        Assert.All(x.Diagonal(), entry => Assert.Equal(T.One, entry));
        Check.Same(x, x.ConjugateTranspose());
        Check.AtMost(least - x.HermitianEigenvalues().FirstOrDefault(1), Check.Bound<T>(x.Rows));
    }
}
