namespace NumLinAlg.Tests;

public class PencilTests
{
    [Theory, EveryBackendAndType]
    public void Random_pairs_are_factored_reordered_and_solved<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            Matrix<T> a = Sample.Normal<T>(n, n, seed: n), b = Sample.Normal<T>(n, n, seed: 100 + n);
            VerifyAll(a, b, infinite: 0);
            Spectra.Match(b.Solve(a).Eigenvalues(), a.GeneralizedEigen(b).Values, Math.Sqrt(Scalar.Eps<T>()) * 100);
        }
    }

    [Theory, EveryBackendAndType]
    public void A_singular_B_gives_exactly_infinite_eigenvalues<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, rank) in new[] { (1, 0), (2, 1), (5, 0), (6, 3), (17, 16), (33, 20) })
        {
            var b = Check.Product(Sample.Normal<T>(n, rank, seed: 3), Sample.Normal<T>(rank, n, seed: 4));
            VerifyAll(Sample.Normal<T>(n, n), b, n - rank);
        }

        // A constrained system: each of the two constraints gives a chain of two infinite eigenvalues.
        var constraints = Sample.Normal<T>(2, 7);
        var saddle = Matrix.FromBlocks<T>(
            [Sample.Normal<T>(7, 7), constraints.ConjugateTranspose()], [constraints, Matrix.Zeros<T>(2, 2)]);
        VerifyAll(saddle, Matrix.BlockDiagonal(Sample.PositiveDefinite<T>(7), Matrix.Zeros<T>(2, 2)), infinite: 4);

        // One chain, too long to be split off before the iteration.
        var shift = Spectra.Real<T>(14, 14, (i, j) => j == i + 1 ? 1 : 0);
        VerifyAll(Matrix.Identity<T>(14), shift, infinite: 14);
    }

    [Theory, EveryBackendAndType]
    public void Pairs_that_stall_plain_shifts_converge<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 3, 4, 9, 66 })
        {
            var cycle = Spectra.Real<T>(n, n, (i, j) => i == (j + 1) % n ? 1 : 0);
            VerifyAll(cycle, Matrix.Identity<T>(n), infinite: 0);
            var roots = Enumerable.Range(0, n).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / n));
            Spectra.Match(roots, Matrix.Identity<T>(n).GeneralizedEigen(cycle).Values, Check.Bound<T>(n));
        }

        var b = Sample.Normal<T>(8, 8);
        VerifyAll(b, b, infinite: 0);
        VerifyAll(Matrix.Zeros<T>(8, 8), b, infinite: 0);
    }

    [Theory, EveryType]
    public void The_iteration_splits_off_zeros_anywhere_on_the_diagonal_of_B<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, zero) in new[] { (2, 0), (2, 1), (7, 0), (7, 3), (7, 6), (70, 1), (70, 69) })
        {
            Matrix<T> a = Sample.Normal<T>(n, n).UpperTriangle(-1), b = Sample.PositiveDefinite<T>(n).UpperTriangle();
            b[zero, zero] = T.Zero;
            Matrix<T> s = a.Clone(), t = b.Clone(), q = a.Clone(), z = a.Clone();
            Assert.True(Kernels.GeneralizedSchur(new Pencil<T>(s, t, q, z)));
            Check.Close(a, Check.Product(q, s, z.ConjugateTranspose()));
            Check.Close(b, Check.Product(q, t, z.ConjugateTranspose()));
            Assert.Contains(t.Diagonal(), pivot => Scalar.Abs(pivot) <= Check.Bound<T>(n));
        }
    }

    [Theory, EveryBackendAndType]
    public void Units_and_scale_do_not_change_the_eigenvalues<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Normal<T>(6, 6), b = Sample.Normal<T>(6, 6, seed: 2);
        var expected = a.GeneralizedEigen(b).Values;
        Matrix<T> gradedA = Oracle.Rescale(a, 25, 25, seed: 1), gradedB = Oracle.Rescale(b, 25, 25, seed: 1);
        Spectra.Match(expected, gradedA.GeneralizedEigen(gradedB).Values, Check.Bound<T>(6, 500));
        VerifyVectors(gradedA, gradedB, gradedA.GeneralizedEigen(gradedB));
        foreach (int exponent in new[] { Scalar.MaxExponent<T>() - 3, 20 - Scalar.MaxExponent<T>() })
            Assert.Equal(expected, Sample.ScaleB(a, exponent).GeneralizedEigen(Sample.ScaleB(b, exponent)).Values);
    }

    [Theory, EveryBackendAndType]
    public void A_singular_pair_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // The second pair shares no null vector.
        (Matrix<T>, Matrix<T>)[] pairs =
        [
            (Sample.Rows<T>([1, 2, 0], [3, 4, 0], [5, 7, 0]), Sample.Rows<T>([2, 1, 0], [1, 1, 0], [0, 3, 0])),
            (Sample.Rows<T>([0, 1, 0], [0, 0, 0], [0, 0, 1]), Sample.Rows<T>([1, 0, 0], [0, 0, 1], [0, 0, 0])),
        ];
        foreach (var (a, b) in pairs)
        {
            Assert.Throws<SingularMatrixException>(() => a.GeneralizedEigen(b));
            Assert.Throws<SingularMatrixException>(() => a.GeneralizedSchur(b));
            for (int seed = 1; seed < 20; seed++)
            {
                Matrix<T> u = Spectra.Unitary<T>(3, 3, seed), v = Spectra.Unitary<T>(3, 3, 50 + seed);
                Assert.Throws<SingularMatrixException>(() => (u * a * v).GeneralizedEigen(u * b * v));
            }
        }

        var error = Assert.Throws<ArgumentException>(
            () => Sample.Normal<T>(2, 2).GeneralizedEigen(Sample.Normal<T>(3, 3)));
        Assert.Matches("2×2.*3×3", error.Message);
    }

    private static void VerifyAll<T>(Matrix<T> a, Matrix<T> b, int infinite) where T : INumberBase<T>
    {
        var form = a.GeneralizedSchur(b);
        VerifyForm(a, b, form);
        static bool IsChosen(Complex z) => z.Real > 0.01 && Math.Abs(z.Real - 1) > 0.01;
        var ordered = form.Reorder(IsChosen);
        VerifyForm(a, b, ordered);
        Assert.Equal(form.Eigenvalues.Select(IsChosen).OrderDescending(), ordered.Eigenvalues.Select(IsChosen));

        var eigen = a.GeneralizedEigen(b);
        Assert.Equal(infinite, eigen.Beta.Count(beta => beta == 0));
        Assert.All(eigen.Values[^infinite..], value => Assert.Equal(double.PositiveInfinity, value));
        VerifyVectors(a, b, eigen);
    }

    private static void VerifyForm<T>(Matrix<T> a, Matrix<T> b, GeneralizedSchurFactorization<T> form)
        where T : INumberBase<T>
    {
        Check.Orthonormal(form.Q);
        Check.Orthonormal(form.Z);
        Check.Close(a, Check.Product(form.Q, form.S, form.Z.ConjugateTranspose()));
        Check.Close(b, Check.Product(form.Q, form.T, form.Z.ConjugateTranspose()));
        SchurTests.IsQuasiTriangular(form.S);
        Check.Triangular(form.T, Triangle.Upper);
    }

    private static void VerifyVectors<T>(Matrix<T> a, Matrix<T> b, GeneralizedEigenSolution eigen)
        where T : INumberBase<T>
    {
        var (alpha, beta) = (eigen.Alpha, eigen.Beta);
        var left = Check.Product(a.Convert<Complex>(), eigen.Vectors);
        var right = Check.Product(b.Convert<Complex>(), eigen.Vectors);
        for (int j = 0; j < a.Rows; j++)
        {
            double size = beta[j] * Check.Frobenius(a) + alpha[j].Magnitude * Check.Frobenius(b);
            var residual = (Complex)beta[j] * left[.., j..(j + 1)] - alpha[j] * right[.., j..(j + 1)];
            Check.AtMost(Check.Frobenius(residual), Check.Bound<T>(a.Rows) * size, $"The residual of vector {j}");
            Check.Close(1, Check.Frobenius(eigen.Vectors[.., j..(j + 1)]), Check.Bound<T>(a.Rows));
        }
    }
}
