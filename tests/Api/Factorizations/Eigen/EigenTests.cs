namespace NumLinAlg.Tests;

public class EigenTests
{
    [Theory, EveryBackendAndType]
    public void Every_order_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders.Append(130))
        {
            var a = Sample.Normal<T>(n, n);
            var eigen = a.Eigen();
            Spectra.VerifyEigenpairs(a, eigen);
            Spectra.Match(eigen.Values, a.Eigenvalues(), Check.Bound<T>(n) * Check.Frobenius(a));
            Check.Same(Sample.Normal<T>(n, n), a);
        }
    }

    [Theory, EveryBackend]
    public void A_real_matrix_has_exactly_conjugate_pairs(On on)
    {
        using var scope = on.Use();
        var eigen = Sample.Normal<double>(81, 81).Eigen();
        var values = eigen.Values;
        for (int j = 0; j < values.Length; j++)
        {
            int partner = Array.IndexOf(values, Complex.Conjugate(values[j]));
            Assert.Equal(eigen.Vectors.Column(j).Select(Complex.Conjugate), eigen.Vectors.Column(partner));
        }
    }

    [Theory, EveryBackendAndType]
    public void Cyclic_permutations_give_the_roots_of_unity<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 3, 4, 5, 6, 7, 8, 16, 31, 100 })
        {
            var a = Spectra.Real<T>(n, n, (i, j) => i == (j + 1) % n ? 1 : 0);
            var roots = Enumerable.Range(0, n).Select(k => Complex.FromPolarCoordinates(1, 2 * Math.PI * k / n));
            Spectra.Match(roots, a.Eigenvalues(), Check.Bound<T>(n));
            Spectra.VerifyEigenpairs(a, a.Eigen());
        }
    }

    [Theory, EveryBackendAndType]
    public void Jordan_blocks_give_finite_vectors_with_small_residuals<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, value) in new[] { (2, 1), (5, 0), (12, 3), (70, 0), (70, 2) })
        {
            var jordan = Spectra.Real<T>(n, n, (i, j) => i == j ? value : j == i + 1 ? 1 : 0);
            var q = Spectra.Unitary<T>(n, n, 1);
            Assert.All(jordan.Transpose().Eigenvalues(), found => Assert.Equal(value, found));
            foreach (var a in new[] { jordan, jordan.Transpose(), Check.Product(q, jordan, q.ConjugateTranspose()) })
                Spectra.VerifyEigenpairs(a, a.Eigen());
        }
    }

    [Theory, EveryBackendAndType]
    public void Repeated_blocks_give_repeated_values<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        const int N = 72;
        var blocks = Spectra.Real<T>(N, N, (i, j) => i == j ? 1 : i / 2 == j / 2 ? 2 * (j - i) : 0);
        var chained = blocks + Spectra.Real<T>(N, N, (i, j) => j == i + 2 ? 1 : 0);
        var q = Spectra.Unitary<T>(N, N, 1);
        var dense = Check.Product(q, blocks, q.ConjugateTranspose());
        foreach (var a in new[] { blocks, chained, dense })
        {
            Spectra.Match(
                Enumerable.Range(0, N).Select(k => new Complex(1, k % 2 * 4 - 2)), a.Eigenvalues(), Check.Bound<T>(N));
            Spectra.VerifyEigenpairs(a, a.Eigen());
        }
    }

    [Theory, EveryBackendAndType]
    public void A_companion_matrix_gives_the_roots<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // (x − 1)(x − 2)(x + 3)(x² + 2x + 5) = x⁵ + 2x⁴ − 2x³ − 8x² − 23x + 30.
        double[] row = [-2, 2, 8, 23, -30];
        var a = Spectra.Real<T>(5, 5, (i, j) => i == 0 ? row[j] : i == j + 1 ? 1 : 0);
        Complex[] roots = [.. a.Eigenvalues().OrderBy(z => (Math.Round(z.Real), z.Imaginary))];
        Check.Close([-3, new Complex(-1, -2), new Complex(-1, 2), 1, 2], roots, Check.Bound<T>(5));
        Spectra.VerifyEigenpairs(a, a.Eigen());
    }

    // Swaps joined by tiny rotations defeat the standard shifts (Day 1996).
    [Theory, EveryBackendAndType]
    public void Matrices_that_stall_the_standard_shifts_converge<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, sign) in new[] { (4, -1), (4, 1), (8, 1), (70, 1) })
        {
            for (double tiny = 0.1; tiny > Scalar.Eps<T>() / 100; tiny /= n < 70 ? 10 : 1e5)
            {
                var a = Spectra.Real<T>(n, n, (i, j) =>
                    j == (i ^ 1) ? 1 : j % 2 == 1 && i == (j + 1) % n && (sign > 0 || i > 0) ? tiny : 0);
                if (sign < 0) a[1, 2] = -a[2, 1];
                Spectra.VerifyEigenpairs(a, a.Eigen(balance: false));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Sparse_sign_matrices_factor<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(9);
        for (int trial = 0; trial < 150; trial++)
        {
            int n = 2 + random.Next(trial % 30 == 0 ? 90 : 9);
            var a = Spectra.Real<T>(n, n, (_, _) => random.Next(n) < 2 ? 2 * random.Next(2) - 1 : 0);
            Spectra.VerifyEigenpairs(a, a.Eigen());
        }
    }

    [Theory, EveryBackendAndType]
    public void Balancing_undoes_a_diagonal_similarity<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(8, 8);
        int step = Scalar.MaxExponent<T>() / 8;
        var scaled = Matrix.Create(8, 8, (i, j) => Scalar.ScaleB(a[i, j], step * (i - j)));
        Spectra.Match(a.Eigenvalues(), scaled.Eigenvalues(), Check.Bound<T>(80));
        Spectra.VerifyEigenpairs(scaled, scaled.Eigen());
    }

    [Theory, EveryBackendAndType]
    public void Scaling_to_either_end_of_the_range_only_scales_the_values<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Spectra.Real<T>(9, 9, (i, j) => (i * i * i + 3 * j * j + i * j) % 13 - 6);
        int top = Scalar.MaxExponent<T>();
        foreach (int exponent in new[] { top - 5, top / 2, top / 3, top / 6, -top / 6, -top / 2, 8 - top, -top - 8 })
        {
            var eigen = Sample.ScaleB(a, exponent).Eigen();
            Complex[] values = [.. eigen.Values.Select(value => Scalar.ScaleB(value, -exponent))];
            Spectra.Match(a.Eigenvalues(), values, Check.Bound<T>(exponent < -top ? 2000 : 200));
            var image = Check.Product(a.Convert<Complex>(), eigen.Vectors);
            Check.Close(Check.Product(eigen.Vectors, Matrix.Diagonal<Complex>(values)), image, Check.Bound<T>(50));
        }
    }

    [Theory, EveryBackendAndType]
    public void Exact_structure_is_noticed<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var hermitian = Spectra.WithEigenvalues<T>([1, 1, 1, 2, 2, 2]);
        Spectra.VerifyEigenpairs(hermitian, hermitian.Eigen());
        Assert.All(hermitian.Eigenvalues().Concat(hermitian.Eigen().Values), value => Assert.Equal(0, value.Imaginary));
        var vectors = hermitian.Eigen().Vectors;
        Check.Close(Matrix.Identity<Complex>(6), vectors.ConjugateTranspose() * vectors, Check.Bound<T>(6));

        var skew = Sample.Normal<T>(7, 7) - Sample.Normal<T>(7, 7).ConjugateTranspose();
        Check.Same(skew.SkewHermitianEigen().Vectors, skew.Eigen().Vectors);
        Assert.All(skew.Eigenvalues(), value => Assert.Equal(0, value.Real));
        Spectra.Match(skew.Eigen().Values, skew.Eigenvalues(), Check.Bound<T>(70));

        Assert.Equal(new Complex[4], Matrix.Zeros<T>(4, 4).Eigenvalues());
        Check.Orthonormal(Matrix.Zeros<T>(4, 4).Eigen().Vectors);
    }

    [Theory, EveryBackend]
    public void Bad_input_is_refused(On on)
    {
        using var scope = on.Use();
        Assert.Contains("2×3", Assert.Throws<ArgumentException>(() => Matrix.Zeros<double>(2, 3).Eigen()).Message);
        var undefined = Matrix.FromRows<double>([1, 2], [double.NaN, 4]);
        Assert.Contains("[1, 0]", Assert.Throws<ArgumentException>(() => undefined.Eigenvalues()).Message);
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Eigenvalues());
        Assert.Throws<ArgumentNullException>(() => ((Matrix<double>)null).Eigen());
        Assert.Throws<OperationCanceledException>(
            () => Matrix.Identity<double>(2).Eigen(cancellationToken: new(canceled: true)));
    }
}
