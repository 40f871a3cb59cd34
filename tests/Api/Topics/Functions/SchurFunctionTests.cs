namespace NumLinAlg.Tests;

public class SchurFunctionTests
{
    [Theory, EveryBackendAndType]
    public void Roots_and_logarithms_undo_powers_and_exponentials<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            foreach (double size in new[] { 1e-5, 1.2 })
            {
                var log = Sample.Normal<T>(n, n, seed: n) * Scalar.FromReal<T>(size / Math.Sqrt(n + 1));
                var a = Sample.Padded(log.Exponential());
                double tolerance = Check.Bound<T>(n, 20);
                Check.Close(log, a.Logarithm(), tolerance / Math.Min(size, 1));
                Check.Close((log * Scalar.FromReal<T>(0.5)).Exponential(), a.SquareRoot(), tolerance);
                foreach (double p in new[] { 0.3, -0.75, 2.125, -1.5, 3, -1, 0 })
                    Check.Close((log * Scalar.FromReal<T>(p)).Exponential(), a.Power(p), tolerance * (1 + Math.Abs(p)));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Defective_matrices_have_their_exact_functions<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // N³ = 0, so the series of log(I + N) and (I + N)ᵖ end.
        var nilpotent = Sample.Rows<T>([5, -3, 2], [15, -9, 6], [10, -6, 4]);
        Matrix<T>[] cases =
        [
            nilpotent, Sample.Rows<T>([2, 2, -2], [5, 1, -3], [1, 5, -3]),
            Sample.Rows<T>([0, 1e4, 3], [0, 0, 1e4], [0, 0, 0]),
        ];
        foreach (var n in cases)
        {
            Matrix<T> identity = Matrix.Identity<T>(3), a = identity + n, square = n * n;
            double tolerance = typeof(T) == typeof(float) ? 1e-5 : 1e-14;
            Check.Close(n - square * Scalar.FromReal<T>(0.5), a.Logarithm(), tolerance);
            foreach (double p in new[] { 0.5, 0.25, -0.375 })
                Check.Close(
                    identity + n * Scalar.FromReal<T>(p) + square * Scalar.FromReal<T>(p * (p - 1) / 2), a.Power(p),
                    tolerance);
        }
    }

    [Theory, EveryBackendAndType]
    public void Ill_conditioned_powers_stay_accurate_at_larger_orders<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // Pascal's and Frank's matrices, with their inverses. Whole powers of them are exact. Without a correction,
        // the error would be near eps times the condition number of the power: 1e-4 for float, and else 1e-9.
        (Matrix<T>, Matrix<T>)[] cases =
        [
            (Sample.Rows<T>([1, 1, 1], [1, 2, 3], [1, 3, 6]), Sample.Rows<T>([3, -3, 1], [-3, 5, -2], [1, -2, 1])),
            (Sample.Rows<T>([3, 2, 1], [2, 2, 1], [0, 1, 1]), Sample.Rows<T>([1, -1, 0], [-2, 3, -1], [2, -3, 2])),
        ];
        var (k, tolerance) = typeof(T) == typeof(float) ? (2, 1e-5) : (4, 1e-12);
        foreach (var (root, inverse) in cases)
        {
            foreach (var identity in new[] { Matrix.Identity<T>(14), Matrix.Identity<T>(44) })
            {
                var a = root.Power(k).Kronecker(identity);
                Check.Close(inverse.Power(2 * k - 1).Kronecker(identity), a.Power(1.0 / k - 2), tolerance);
                Check.Close(root.Power(k / 2).Kronecker(identity), a.SquareRoot(), tolerance);
            }
        }
    }

    [Theory, EveryBackend]
    public void A_definite_matrix_keeps_the_eigenvalues_that_rounding_hides(On on)
    {
        using var scope = on.Use();

        // The square has condition number 8e16. Taking its least eigenvalue for zero would give an error of 3e-9.
        var lower = Matrix.Create(
            9, 9, (i, j) => Enumerable.Range(0, j).Aggregate(1.0, (c, k) => c * (i - k) / (k + 1)));
        var pascal = lower * lower.Transpose();
        Check.Close(pascal, (pascal * pascal).SquareRoot(), 1e-11);
    }

    [Theory, EveryBackend]
    public void Eigenvalues_beside_the_negative_axis_keep_their_side(On on)
    {
        using var scope = on.Use();
        Matrix<double> s = Matrix.FromRows<double>([2, 1], [1, 1]), inverse = Matrix.FromRows<double>([1, -1], [-1, 2]);
        foreach (int bits in new[] { 4, 20, 40 })
        {
            var value = new Complex(-1, Math.ScaleB(1, -bits));
            Matrix<double> Of(Complex z) =>
                s * Matrix.FromRows<double>([z.Real, z.Imaginary], [-z.Imaginary, z.Real]) * inverse;
            double tolerance = bits < 40 ? 1e-14 : 1e-5;
            Check.Close(Of(Complex.Log(value)), Of(value).Logarithm(), tolerance);
            Check.Close(Of(Complex.Sqrt(value)), Of(value).SquareRoot(), tolerance);
            Check.Close(
                Of(Complex.Pow(value, 0.3)).Convert<Complex>(), Of(value).Convert<Complex>().Power(0.3), tolerance);
        }

        Check.Close(
            Matrix.FromRows<double>([0, Math.PI], [-Math.PI, 0]),
            Matrix.FromRows<double>([-1, 1e-20], [-1e-20, -1]).Logarithm());
        var across = Matrix.FromRows<Complex>([new(-1, 1e-7), 1], [0, new(-1, -1e-7)]).Logarithm();
        Check.Close<Complex>((Math.PI - 1e-7) / 1e-7, across[0, 1], 1e-14);
    }

    [Theory, EveryBackend]
    public void A_negative_eigenvalue_needs_complex_elements(On on)
    {
        using var scope = on.Use();
        for (int seed = 1; seed <= 8; seed++)
        {
            var q = Spectra.Unitary<double>(4, 4, seed);
            var jordan = Matrix.Create(4, 4, (i, j) => i == j ? (i < seed % 4 + 1 ? -2.0 : 3) : j == i + 1 ? 1 : 0);
            var a = q * jordan * q.Transpose();
            Assert.Contains("Convert<Complex>()", Assert.Throws<ArgumentException>(() => a.Logarithm()).Message);
            Assert.Contains("negative eigenvalue", Assert.Throws<ArgumentException>(() => a.SquareRoot()).Message);
            var expected =
                q.Convert<Complex>() * jordan.Convert<Complex>().Logarithm() * q.Transpose().Convert<Complex>();
            Check.Close(expected, a.Convert<Complex>().Logarithm(), 1e-13);
            Check.Close(a.Convert<Complex>(), a.Convert<Complex>().SquareRoot().Power(2), 1e-13);
        }

        Assert.Throws<ArgumentException>(() => Matrix.Diagonal<double>([1, -1]).Power(0.3));
        Check.Same(Matrix.Diagonal<Complex>([new(0, 2)]), Matrix.Diagonal<Complex>([new(-4, -0.0)]).SquareRoot());
        var indefinite = Sample.Hermitian<Complex>(40);
        Check.Close(indefinite, indefinite.SquareRoot().Power(2));
    }

    [Theory, EveryBackendAndType]
    public void A_singular_matrix_has_a_root_unless_its_zero_is_defective<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var projector = Sample.Rows<T>([2, -2, -4], [-1, 3, 4], [1, -2, -3]);
        var ones = Spectra.Real<T>(4, 4, (_, _) => 0.25);
        Matrix<T>[] cases =
            [projector, Matrix.Identity<T>(3) - projector, ones, Sample.Rows<T>([0, 0, 2], [0, 0, 3], [0, 0, 1])];
        foreach (var a in cases)
        {
            Check.Close(a, a.SquareRoot(), Check.Bound<T>(20));
            Check.Close(a, a.Power(1.3), Check.Bound<T>(20));
            Assert.Contains("singular", Assert.Throws<ArgumentException>(() => a.Logarithm()).Message);
            Assert.Throws<SingularMatrixException>(() => a.Power(-0.5));
        }

        var factor = Sample.Normal<T>(40, 7);
        var gram = Check.Product(factor, factor.ConjugateTranspose());
        Check.Close(gram, gram.SquareRoot().Power(2));
        Check.Close(gram.SquareRoot(), factor.ConjugateTranspose().Polar().H);
        Check.Same(Matrix.Zeros<T>(2, 2), Matrix.Zeros<T>(2, 2).SquareRoot());
        foreach (var a in new[] { Sample.Rows<T>([0, 1], [0, 0]), Sample.Rows<T>([2, 2, -2], [5, 1, -3], [1, 5, -3]) })
            Assert.Contains("defective", Assert.Throws<ArgumentException>(() => a.SquareRoot()).Message);
    }

    [Theory, EveryBackendAndType]
    public void Structure_and_scale_carry_over<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 5, 36 })
        {
            Matrix<T> definite = Sample.PositiveDefinite<T>(n), lower = definite.LowerTriangle();
            Func<Matrix<T>, Matrix<T>>[] functions =
                [a => a.Logarithm(), a => a.SquareRoot(), a => a.Power(-1.3)];
            foreach (var function in functions)
            {
                Assert.True(function(definite).IsHermitian(0));
                Check.Triangular(function(lower), Triangle.Lower);
                Check.Close(function(lower).Transpose(), function(lower.Transpose()));
            }

            Check.Close(definite, definite.Logarithm().Exponential(), Check.Bound<T>(n, 20));
            var general = definite + lower;
            int[] rows = Oracle.Exponents(n, 20, seed: 1);
            Matrix<T> Graded(Matrix<T> a, int sign) =>
                Matrix.Create(n, n, (i, j) => Scalar.ScaleB(a[i, j], sign * (rows[i] - rows[j])));
            Check.Close(general.SquareRoot(), Graded(Graded(general, 1).SquareRoot(), -1), Check.Bound<T>(n, 100));
            foreach (int exponent in new[] { Scalar.MaxExponent<T>() - 11, 19 - Scalar.MaxExponent<T>() })
            {
                var scaled = Sample.ScaleB(general, exponent);
                Check.Close(Sample.ScaleB(general.Power(0.25), exponent / 4), scaled.Power(0.25));
                var shift = Matrix.Identity<T>(n) * Scalar.FromReal<T>(exponent * Math.Log(2));
                Check.Close(general.Logarithm() + shift, scaled.Logarithm());
            }
        }
    }

    [Fact]
    public void Exponents_of_any_size_are_checked()
    {
        Check.Same(
            Matrix.FromRows<double>([1, 1e15 + 1], [0, 1]), Matrix.FromRows<double>([1, 1], [0, 1]).Power(1e15 + 1));
        Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([2, 1], [1, 2]).Power(1000.5));
        Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(2).Power(double.NaN));
    }

    [Theory, EveryBackendAndType]
    public void The_sign_splits_the_spectrum<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var basis = Sample.PositiveDefinite<T>(n);
            var signs = Spectra.Real<T>(n, n, (i, j) => i != j ? 0 : i < n / 2 ? -1 : 1);
            var blocks = Matrix.BlockDiagonal(Sample.Normal<T>(n / 2, n / 2), Sample.Normal<T>(n - n / 2, n - n / 2));
            var a = basis.SolveRight(basis * (blocks + signs * Scalar.FromReal<T>(2 * Math.Sqrt(n) + 1)));
            Check.Close(basis.SolveRight(basis * signs), a.Sign(), Check.Bound<T>(n, 20));
        }

        Check.Close(Sample.Rows<T>([1, 0], [2, -1]), Sample.Rows<T>([2, 0], [5, -3]).Sign());
        Check.Close(Sample.Hermitian<T>(40).Polar().U, Sample.Hermitian<T>(40).Sign());
        var skew = Sample.Normal<T>(6, 6) - Sample.Normal<T>(6, 6).ConjugateTranspose();
        foreach (var a in new[] { skew, Sample.Rows<T>([1, 2], [2, 4]), Matrix.Zeros<T>(2, 2) })
            Assert.Contains("imaginary axis", Assert.Throws<ArgumentException>(() => a.Sign()).Message);
    }

    [Theory, EveryBackendAndType]
    public void The_polar_factors_are_unitary_and_semidefinite<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var cases = Sample.Shapes.Select(
            shape => Sample.Normal<T>(shape.Rows, shape.Columns)).Append(Sample.Hermitian<T>(6));
        foreach (var a in cases)
        {
            var polar = a.Polar();
            Check.Close(a, Check.Product(polar.U, polar.H));
            Check.Orthonormal(a.Rows >= a.Columns ? polar.U : polar.U.ConjugateTranspose());
            Assert.True(polar.H.IsHermitian(0));
            Assert.All(polar.H.HermitianEigenvalues(), value => Check.AtMost(-value, Check.Bound<T>(a.Columns)));
        }

        Check.Same(Matrix.Identity<T>(4), Sample.PositiveDefinite<T>(4).Polar().U);
    }
}
