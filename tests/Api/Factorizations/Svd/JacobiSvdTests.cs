namespace NumLinAlg.Tests;

public class JacobiSvdTests
{
    [Theory, EveryBackendAndType]
    public void Any_shape_and_rank_is_decomposed<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            int half = Math.Min(m, n) / 2;
            var lowRank = Structured.SmallIntegers<T>(m, half) * Structured.SmallIntegers<T>(half, n, 2);
            var ones = Matrix.Create(m, n, (i, j) => i == 1 || j == 2 ? T.Zero : T.One);
            foreach (var a in new[] { Sample.Normal<T>(m, n), lowRank, ones })
            {
                CheckFactors(a, a.Svd(driver: SvdDriver.Jacobi));
                var full = a.Svd(full: true, SvdDriver.Jacobi);
                Assert.Equal((m, n), (full.U.Columns, full.V.Columns));
                CheckFactors(a, full);
                Check.Close(a.SingularValues(), full.Values, Check.Bound<T>(m + n));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Graded_matrices_keep_every_singular_value<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 18; seed++)
        {
            var (m, n) = (seed % 3) switch { 0 => (4, 4), 1 => (6, 3), _ => (3, 5) };
            int range = Scalar.MaxExponent<T>() * (m == n && seed > 8 ? 9 : 1 + seed / 6) / 10;
            var core = Gallery.WithCondition<T>(m, n, 5, seed);
            var a = seed % 2 == 0 ? Oracle.Rescale(core, range, 0, seed) : Oracle.Rescale(core, 0, range, seed);
            var svd = a.Svd(driver: SvdDriver.Jacobi);
            CheckFactors(a, svd);
            CheckExactly(a, svd.Values, 200 * Scalar.Eps<T>());
        }
    }

    [Theory, EveryBackend]
    public void A_larger_graded_matrix_has_the_reciprocal_values_of_its_inverse(On on)
    {
        using var scope = on.Use();
        var core = Gallery.WithCondition<double>(60, 60, 10, seed: 1);
        foreach (int range in new[] { 10, 20, 60, 400 })
        {
            var a = Oracle.Rescale(core, 0, range, range);
            double[] values = a.Svd(driver: SvdDriver.Jacobi).Values;
            double[] ofInverse = a.Inverse().Svd(driver: SvdDriver.Jacobi).Values;
            Oracle.EachClose([.. ofInverse.Select(value => 1 / value).Order().Reverse()], values, 1e-13);
            Check.AtMost(Math.Abs(values.Sum(Math.Log) - a.LogDeterminant().LogAbs), 1e-11);
        }
    }

    [Theory, EveryBackend]
    public void The_ends_of_the_range_and_a_companion_matrix_come_out_right(On on)
    {
        using var scope = on.Use();
        Assert.Equal([1e300, 1e-300], Matrix.Diagonal<double>([1e-300, 1e300]).Svd(driver: SvdDriver.Jacobi).Values);
        Assert.Equal([1e38f, 1e-38f], Matrix.Diagonal<float>([1e38f, 1e-38f]).Svd(driver: SvdDriver.Jacobi).Values);

        // The monic Taylor polynomial of eˣ has the coefficients 26!/k!. All values of a companion but two are 1.
        double[] coefficients = [.. Enumerable.Range(0, 26).Select(k =>
            Enumerable.Range(26 - k, k + 1).Aggregate(1.0, (product, factor) => product * factor))];
        var companion = Matrix.Create(26, 26, (i, j) => i == 0 ? -coefficients[j] : i == j + 1 ? 1 : 0);
        foreach (var a in new[] { companion, companion.Transpose() })
        {
            double[] values = a.Svd(driver: SvdDriver.Jacobi).Values;
            double largest = Vectors.Norm2<double>(coefficients);
            Oracle.EachClose([largest, .. Enumerable.Repeat(1.0, 24), coefficients[^1] / largest], values, 1e-14);
        }
    }

    private static void CheckFactors<T>(Matrix<T> a, SvdFactorization<T> svd) where T : INumberBase<T>
    {
        double[] values = svd.Values;
        var sigma = Matrix.Create(svd.U.Columns, svd.V.Columns, (i, j) => Scalar.FromReal<T>(i == j ? values[i] : 0));
        Check.Close(a, Check.Product(svd.U, sigma, svd.V.ConjugateTranspose()));
        Check.Orthonormal(svd.U);
        Check.Orthonormal(svd.V);
        Assert.Equal(values.OrderDescending(), values);
    }

    /// <summary>The exact inertia of A*·A − t²·I counts the singular values above t.</summary>
    private static void CheckExactly<T>(Matrix<T> a, double[] values, double tolerance) where T : INumberBase<T>
    {
        var exact = Oracle.Embed(a.Rows < a.Columns ? a.ConjugateTranspose() : a);
        var gram = exact.Transpose() * exact;
        for (int k = 0; k < values.Length; k++)
        {
            Assert.True(CountAbove(values[k] * (1 - tolerance)) > k, $"Value {k}, {values[k]}, is too large.");
            Assert.True(CountAbove(values[k] * (1 + tolerance)) <= k, $"Value {k}, {values[k]}, is too small.");
        }

        int CountAbove(double t) =>
            (gram - (Rational)t * (Rational)t * Matrix.Identity<Rational>(gram.Rows)).Ldl().Inertia.Positive
            / Parts.PerEntry<T>();
    }
}
