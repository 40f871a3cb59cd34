namespace NumLinAlg.Tests;

public class GalleryTests
{
    [Fact]
    public void Pascal_matches_the_worked_example_and_rounds_only_once()
    {
        var example = SharedFiles.WorkedExamples("condition_bounds").GetProperty("pascal5");
        Check.Same(example.GetProperty("A").ToMatrix<int>(), Gallery.Pascal<int>(5));
        Check.Same(example.GetProperty("inverse").ToMatrix<Rational>(), Gallery.Pascal<Rational>(5).Inverse());
        Assert.Equal(100891344545564193334812497256.0, Gallery.Pascal<double>(51)[50, 50]);
    }

    [Fact]
    public void An_entry_that_the_type_cannot_hold_is_refused()
    {
        Assert.Equal(601080390, Gallery.Pascal<int>(17)[16, 16]);
        Assert.Contains("[17, 17]", Assert.Throws<OverflowException>(() => Gallery.Pascal<int>(18)).Message);
        Assert.Throws<OverflowException>(() => Gallery.Pascal<float>(70));
        Assert.Throws<OverflowException>(() => Gallery.InverseHilbert<long>(15));
        Assert.Throws<OverflowException>(() => Gallery.Hadamard<uint>(2));
        Assert.Throws<OverflowException>(() => Gallery.RandomInteger<byte>(9, 9, -5, 5, seed: 1));
        Assert.Throws<NotSupportedException>(() => Gallery.Hilbert<BigInteger>(3));
        Assert.Throws<NotSupportedException>(() => Gallery.Kahan<Rational>(3));
        Assert.Throws<NotSupportedException>(() => Gallery.RandomNormal<int>(3, 3, seed: 1));
    }

    [Fact]
    public void Small_matrices_have_their_textbook_entries()
    {
        Check.Same(Matrix.Create(9, 9, (i, j) => 1.0 / (i + j + 1)), Gallery.Hilbert<double>(9));
        Check.Same(Matrix.Create(9, 9, (i, j) => 1f / (i + j + 1)), Gallery.Hilbert<float>(9));
        Check.Same(
            Sample.Rows<Complex>([9, -36, 30], [-36, 192, -180], [30, -180, 180]), Gallery.InverseHilbert<Complex>(3));
        Check.Same(Matrix.FromRows<int>([7, 1, 0], [0, 7, 1], [0, 0, 7]), Gallery.Jordan(3, 7));
        Check.Same(Matrix.FromRows<decimal>([1, 0, 1], [-1, 1, 1], [-1, -1, 1]), Gallery.WilkinsonGrowth<decimal>(3));
        Assert.Equal(Rational.Pow(2, 19), Gallery.WilkinsonGrowth<BigInteger>(20).Lu().U[19, 19]);
        Assert.Equal([1, -Complex.ImaginaryOne, -1, Complex.ImaginaryOne], Gallery.Fourier(4, unitary: false).Row(1));
        Check.Orthonormal(Gallery.Fourier(37));
    }

    [Fact]
    public void Kahan_matches_the_worked_example()
    {
        var k =
            SharedFiles.WorkedExamples("rank_revealing").GetProperty("kahan")[0].GetProperty("K").ToMatrix<double>();
        Check.Close(k, Gallery.Kahan<double>(6, 0.5));
        Check.Close(Matrix.Create(6, 6, (i, j) => Math.ScaleB(k[i, j], -j)), Gallery.Kahan<double>(6, 0.5, 0.5));
    }

    [Fact]
    public void Hadamard_matrices_have_orthogonal_columns_of_signs()
    {
        foreach (int n in Enumerable.Range(0, 13).Select(k => 4 * k).Concat([1, 2, 56, 76, 152]))
        {
            var h = Gallery.Hadamard<double>(n);
            Check.Same(n * Matrix.Identity<double>(n), h.Transpose() * h);
            Assert.DoesNotContain(h.AsReadOnlySpan().ToArray(), entry => Math.Abs(entry) != 1);
            Assert.True(n == 0 || h.Row(0).Concat(h.Column(0)).All(entry => entry == 1));
        }
    }

    [Theory, EveryBackendAndType]
    public void Random_matrices_have_the_promised_structure<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 0, 2, 19 })
        {
            Check.Orthonormal(Gallery.RandomOrthogonal<T>(n, seed: 1));
            var definite = Gallery.RandomPositiveDefinite<T>(n, 100, seed: 2);
            var correlation = Gallery.RandomCorrelation<T>(n, seed: 3);
            foreach (var a in new[] { definite, correlation })
            {
                Check.Same(a, a.ConjugateTranspose());
                Assert.True(a.TryCholesky(out _));
            }

            Assert.All(correlation.Diagonal(), entry => Assert.Equal(T.One, entry));
            Check.Close(Math.Pow(0.1, n), Scalar.Real(definite.Cholesky().Determinant()), Check.Bound<T>(n, 100));
        }
    }

    [Theory, EveryBackendAndType]
    public void Singular_values_are_the_given_ones<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        HasValues([3, 0, 2], Gallery.WithSingularValues<T>(7, 3, [3, 0, 2], seed: 1));
        HasValues([1, 0.5, 0.25], Gallery.WithCondition<T>(3, 5, 4, seed: 1));
        HasValues([1, 0.25, 0.25], Gallery.WithCondition<T>(3, 3, 4, seed: 1, SingularValueSpread.OneLarge));
        HasValues([1, 1, 0.25], Gallery.WithCondition<T>(3, 3, 4, seed: 1, SingularValueSpread.OneSmall));

        // The traces of the first powers of A*A fix its eigenvalues.
        static void HasValues(double[] values, Matrix<T> a)
        {
            for (int k = 1; k <= values.Length; k++)
            {
                var power = Check.Product([.. Enumerable.Repeat(Check.Product(a.ConjugateTranspose(), a), k)]);
                Check.Close(values.Sum(value => Math.Pow(value, 2 * k)), Scalar.Real(power.Trace()), Check.Bound<T>(7));
            }
        }
    }

    [Fact]
    public void Orthogonal_matrices_are_uniform()
    {
        // Under Haar measure the trace has mean 0 and mean square 1; the unadjusted Q of a QR fails both.
        Complex[] real =
            [.. Enumerable.Range(0, 2000).Select(seed => Gallery.RandomOrthogonal<double>(4, seed).Trace())];
        Complex[] complex =
            [.. Enumerable.Range(0, 2000).Select(seed => Gallery.RandomOrthogonal<Complex>(4, seed).Trace())];
        foreach (var traces in new[] { real, complex })
        {
            Assert.Equal(0, traces.Average(trace => trace.Real), 0.08);
            Assert.Equal(1, traces.Average(Scalar.AbsSquared), 0.12);
        }
    }

    [Fact]
    public void Draws_follow_the_seed_and_cover_the_range()
    {
        Check.Same(Gallery.RandomNormal<double>(3, 4, seed: 5), Gallery.RandomNormal<double>(3, 4, seed: 5));
        Assert.NotEqual(
            Gallery.RandomNormal<double>(1, 1, seed: 5)[0, 0], Gallery.RandomNormal<double>(1, 1, seed: 6)[0, 0]);
        Assert.Equal([-1, 0, 1, 2], Gallery.RandomInteger<int>(99, 1, -1, 2, seed: 1).Column(0).Distinct().Order());
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Action[] calls =
        [
            () => Gallery.Pascal<double>(-1), () => Gallery.Hilbert<double>(int.MaxValue), () => Gallery.Fourier(-1),
            () => Gallery.Hadamard<double>(6), () => Gallery.Hadamard<double>(52),
            () => Gallery.Wilson<double>((WilsonVariant)9),
            () => Gallery.Kahan<double>(3, double.NaN), () => Gallery.Kahan<double>(3, 1, -1),
            () => Gallery.RandomInteger<int>(2, 2, 1, 0, seed: 1),
            () => Gallery.WithSingularValues<double>(2, 2, [1], seed: 1),
            () => Gallery.WithSingularValues<double>(1, 1, [-1], seed: 1),
            () => Gallery.WithSingularValues<float>(1, 1, [1e300], seed: 1),
            () => Gallery.WithCondition<double>(2, 2, 0.5, seed: 1),
            () => Gallery.WithCondition<double>(1, 2, 10, seed: 1),
        ];
        Assert.All(calls, call => Assert.Throws<ArgumentException>(call));
    }
}
