namespace NumLinAlg.Tests;

/// <summary>Matrices on which the textbook methods give a wrong answer without a word.</summary>
public class HardEigenTests
{
    [Theory, EveryBackendAndType]
    public void Entries_whose_squares_are_subnormal_do_not_move_Hermitian_values<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double root = Math.Sqrt(Scalar.MinNormal<T>() * Scalar.Eps<T>());
        foreach (double t in Enumerable.Range(-12, 100).Select(k => root * Math.Pow(1.3, k)).Append(1e-161))
        {
            var a = Sample.Rows<T>([0, t, 0, 0], [t, t, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0]);
            Check.Close([-Math.Sqrt(2), 0, 0, Math.Sqrt(2)], a.HermitianEigenvalues(), Check.Bound<T>(4));
        }

        for (int seed = 0; seed < 400; seed++)
        {
            // Each entry is 0, of size 1, tiny, or so small that only a product of two is tiny.
            var random = new RandomSource(seed);
            double[] sizes = [0, 1, 1, root * 4, root * 50, Math.Sqrt(root), Math.Cbrt(root)];
            int n = 4 + seed % 5, band = 1 + seed % 2;
            var lower = Matrix.Create(n, n, (i, j) =>
                i - j > band ? T.Zero : Scalar.FromReal<T>(sizes[random.Next(sizes.Length)] * (1 + random.Next(3))));
            Check.Close(
                lower.HermitianEigen(Triangle.Lower).Values, lower.HermitianEigenvalues(Triangle.Lower),
                Check.Bound<T>(n));
        }
    }

    [Theory, EveryBackend]
    public void A_companion_matrix_keeps_its_small_roots_with_its_vectors(On on)
    {
        using var scope = on.Use();
        var given = Matrix.FromRows<double>(
            [1.000006, -6.000011e-6, 1.1000006e-11, -6e-18], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]);
        CheckValues(given, [1e-6, 2e-6, 3e-6, 1], 1e-8);
        for (int seed = 0; seed < 60; seed++)
        {
            double small = Math.Pow(10, -2 - seed % 10);
            double[] roots = [.. Enumerable.Range(1, 2 + seed % 3).Select(k => k * small), 1 + seed / 10];
            foreach (var a in Orientations(Companion(roots))) CheckValues(a, roots, 1e-6);
        }
    }

    [Theory, EveryBackend]
    public void A_graded_matrix_gives_its_small_eigenvalues_in_any_orientation(On on)
    {
        using var scope = on.Use();
        var cubic = Matrix.FromRows<double>([0, 1, 0], [0, 0, 1], [-12.5, 5, 1.25e17]);
        foreach (var a in Orientations(cubic)) CheckValues(a, [-1e-8, 1e-8, 1.25e17], 1e-7);
        foreach (var a in Orientations(Matrix.FromRows<double>([0, 1e14], [1, -1e15])))
            CheckValues(a, [-1e15, 0.1], 1e-13);

        for (int seed = 0; seed < 60; seed++)
        {
            double[] roots = [.. Enumerable.Range(0, 3 + seed % 4).Select(k => Math.Pow(10, k * (2 + seed % 7) - 9))];
            var shuffle = new Permutation([.. Enumerable.Range(0, roots.Length).OrderBy(k => (k + seed) * 37 % 11)]);
            var companion = Companion(roots);
            foreach (var a in Orientations(companion).Append(shuffle.ApplyToColumns(shuffle.ApplyToRows(companion))))
                CheckValues(a, roots, 1e-7);
        }
    }

    [Theory, EveryBackendAndType]
    public void A_graded_companion_matrix_gives_back_its_polynomial<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 20; seed++)
        {
            double[] lower = seed == 0 ? [12.5, -5] : Sample.Vector<double>(2 + seed % 6, seed);
            T[] coefficients = Oracle.Numbers<T>([.. lower, -1.25e17 / Math.Pow(3, seed), 1]);
            int n = coefficients.Length - 1;
            var a = Matrix.Create(n, n, (i, j) => i == n - 1 ? -coefficients[j] : j == i + 1 ? T.One : T.Zero);
            Assert.Equal(coefficients, a.CharacteristicPolynomial());
            Assert.Equal(coefficients, a.Transpose().CharacteristicPolynomial());
        }
    }

    [Theory, EveryBackendAndType]
    public void A_chain_is_balanced_along_its_whole_length<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, ratio, diagonal) in new[] { (20, 100.0, 0), (5, 1e6, 3), (60, 1.5, 0), (30, 0.1, 50) })
        {
            var a = Matrix.Create(n, n, (i, j) =>
                Scalar.FromReal<T>(i == j ? diagonal : i == j + 1 ? ratio : j == i + 1 ? 1 / ratio : 0));
            Complex[] expected =
                [.. Enumerable.Range(1, n).Select(k => diagonal - 2 * Math.Cos(k * Math.PI / (n + 1)))];
            Check.Close(expected, a.Eigenvalues(), Check.Bound<T>(n));
            Check.Close(expected, CheckedEigen(a).Values, Check.Bound<T>(n));
        }

        // A cycle whose weights multiply to 1 has the roots of unity, here beside an isolated eigenvalue of modulus 1.
        var cycle = Matrix.Create(25, 25, (i, j) =>
            Scalar.FromReal<T>(j == 24 ? 1 : i != (j + 1) % 24 ? 0 : j < 12 ? 64 : 1.0 / 64));
        Assert.All(CheckedEigen(cycle).Values, value => Check.Close(1, value.Magnitude, Check.Bound<T>(25)));
    }

    [Theory, EveryBackendAndType]
    public void A_repeated_eigenvalue_of_a_diagonalizable_matrix_has_independent_vectors<T>(On<T> on)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        CheckIndependent(Sample.Rows<T>([3, 3, 2, 2], [3, 3, 2, 2], [6, 6, 4, 4], [6, 6, 4, 4]));
        CheckIndependent(Sample.Rows<T>([1, 2, 3, 4], [1, 2, 3, 4], [1, 2, 3, 4], [1, 2, 3, 4]));
        var turn = Sample.Rows<T>([1, -2], [2, 1]);
        for (int seed = 0; seed < 300; seed++)
        {
            int n = 3 + seed % 9, rank = 1 + seed % 4 / 3;
            var u = Gallery.RandomInteger<T>(n, rank, 0, 4, seed);
            var v = Gallery.RandomInteger<T>(rank, n, 1, 4, -seed);
            if ((v * u).Rank(0.02) < rank) continue;
            var a = u * v + Scalar.FromReal<T>(seed % 3) * Matrix.Identity<T>(n);
            CheckIndependent(a);
            if (seed % 3 == 1 && n < 7) CheckIndependent(a.Kronecker(turn));
        }
    }

    [Theory, EveryBackendAndType]
    public void A_defective_matrix_keeps_small_residuals<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 5, 40 })
            CheckedEigen(Matrix.Create(n, n, (i, j) => i == j || j == i + 1 ? T.One : T.Zero));
    }

    private static Matrix<double> Companion(double[] roots)
    {
        double[] descending = [1];
        foreach (double root in roots)
            descending = [.. descending.Append(0).Zip(descending.Prepend(0), (x, y) => x - root * y)];
        return Matrix.Create(roots.Length, roots.Length, (i, j) => i == 0 ? -descending[j + 1] : i == j + 1 ? 1 : 0);
    }

    private static Matrix<double>[] Orientations(Matrix<double> a)
    {
        var reversed = Matrix.Create(a.Rows, a.Rows, (i, j) => a[a.Rows - 1 - i, a.Rows - 1 - j]);
        return [a, a.Transpose(), reversed, reversed.Transpose()];
    }

    private static void CheckValues(Matrix<double> a, double[] expected, double tolerance)
    {
        Complex[] values = [.. expected.Select(x => new Complex(x, 0))];
        Oracle.EachClose(values, a.Eigenvalues(), tolerance);
        Oracle.EachClose(values, CheckedEigen(a).Values, tolerance);
    }

    private static void CheckIndependent<T>(Matrix<T> a) where T : INumberBase<T> =>
        Check.AtMost(CheckedEigen(a).Vectors.Condition(), 1000, $"The condition of the vectors of {a}");

    private static EigenFactorization CheckedEigen<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var eigen = a.Eigen();
        var residual = a.Convert<Complex>() * eigen.Vectors - eigen.Vectors * Matrix.Diagonal<Complex>(eigen.Values);
        Check.AtMost(residual.Norm(MatrixNorm.Max), Check.Bound<T>(a.Rows) * Check.Frobenius(a), "The residual");
        if (!Scalar.IsComplex<T>()) Assert.All(eigen.Values, z => Assert.Contains(Complex.Conjugate(z), eigen.Values));
        return eigen;
    }
}
