namespace NumLinAlg.Tests;

public class ExponentialTests
{
    [Theory, EveryBackendAndType]
    public void Every_degree_and_scaling_agrees_with_high_precision<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double scale in new[] { 0, 1e-9, 1e-3, 0.02, 0.2, 0.5, 1, 3, 12 })
        {
            var a = Sample.Normal<T>(5, 5) * Scalar.FromReal<T>(scale);
            var expected = PreciseExponential.Of(a);
            Check.Close(expected, a.Exponential(), Check.Bound<T>(4));

            // Copies along the diagonal make it too large for doubled precision.
            var identity = Matrix.Identity<T>(7);
            Check.Close(
                identity.Kronecker(expected), identity.Kronecker(a).Exponential(), Check.Bound<T>(4) * (1 + scale));
        }
    }

    [Theory, EveryBackend]
    public void The_known_hard_cases_are_accurate(On on)
    {
        using var scope = on.Use();
        var rotation = Matrix.FromRows<double>([0.6, 0.8], [-0.8, 0.6]);
        List<Matrix<double>> cases =
        [
            // From Moler and Van Loan (2003): cancellation, the hump, a nearly defective and a nilpotent matrix.
            Matrix.FromRows<double>([-49, 24], [-64, 31]),
            Matrix.FromRows<double>([-0.97, 25], [0, -0.3]),
            Matrix.FromRows<double>([1 + 1e-5, 1], [0, 1 - 1e-5]),
            Matrix.Create(4, 4, (i, j) => j == i + 1 ? 6.0 : 0),

            // From Ward (1977), and a stiff Markov generator.
            Matrix.FromRows<double>([4, 2, 0], [1, 4, 1], [1, 1, 4]),
            Matrix.FromRows<double>([-131, 19, 18], [-390, 56, 54], [-387, 57, 52]),
            Matrix.FromRows<double>([-1e8 - 1, 1e8, 1], [0.25, -0.5, 0.25], [1e-4, 0, -1e-4]),
        ];
        for (double b = 1; b <= 1e8; b *= 100)
        {
            var triangle = Matrix.FromRows<double>([1, b], [0, -1]);
            cases.AddRange(triangle, triangle.Transpose());
            if (b <= 1e6) cases.Add(rotation * triangle * rotation.Transpose());
        }

        foreach (var a in cases) Check.Close(PreciseExponential.Of(a), a.Exponential(), 1e-14);
    }

    [Theory, EveryBackendAndType]
    public void Hard_cases_stay_accurate_at_larger_orders<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T>[] cases =
        [
            Sample.Rows<T>([-49, 24], [-64, 31]) * Scalar.FromReal<T>(8),
            Sample.Rows<T>([-1e4, 1e4], [0.25, -0.25]),
            Sample.Rows<T>([-3e3, 1e3], [1e3, -333]),
        ];
        foreach (int copies in new[] { 21, 66 })
        {
            var identity = Matrix.Identity<T>(copies);
            foreach (var a in cases)
            {
                var expected = PreciseExponential.Of(a).Kronecker(identity);
                Check.Close(expected, a.Kronecker(identity).Exponential(), 20 * Scalar.Eps<T>());
            }

            // The square of this matrix is I, whatever b is.
            foreach (double b in new[] { 1e2, 1e6, 1e8 })
            {
                var a = Sample.Rows<T>([1, b], [0, -1]).Kronecker(identity);
                double tolerance = 20 * Scalar.Eps<T>() + b * Math.Pow(Scalar.Eps<T>(), 2);
                Check.Close(Matrix.Identity<T>(a.Rows) * Scalar.FromReal<T>(Math.Cos(1)), a.Cosine(), tolerance);
                Check.Close(a * Scalar.FromReal<T>(Math.Sin(1)), a.Sine(), tolerance);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void A_huge_Hermitian_matrix_has_a_bounded_cosine_and_sine<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 5, 36 })
        {
            foreach (int exponent in new[] { 60, Scalar.MaxExponent<T>() - 3 })
            {
                var a = Sample.ScaleB(Sample.Hermitian<T>(n), exponent);
                Check.Close(Matrix.Identity<T>(n), a.Cosine().Power(2) + a.Sine().Power(2), Check.Bound<T>(n, 20));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Cosine_and_sine_are_the_parts_of_a_complex_exponential<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double scale in new[] { 1e-6, 0.3, 1, 9 })
        {
            var a = Sample.Normal<T>(4, 4) * Scalar.FromReal<T>(scale);
            var zero = Matrix.Zeros<T>(4, 4);
            var both = PreciseExponential.Of(Matrix.FromBlocks<T>([zero, a], [-a, zero]));
            foreach (var identity in new[] { Matrix.Identity<T>(1), Matrix.Identity<T>(9) })
            {
                double tolerance = Check.Bound<T>(4) * (1 + scale);
                Check.Close(identity.Kronecker(both[..4, ..4]), identity.Kronecker(a).Cosine(), tolerance);
                Check.Close(identity.Kronecker(both[..4, 4..]), identity.Kronecker(a).Sine(), tolerance);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Structure_is_kept_exactly<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var cases = new Func<Matrix<T>, Matrix<T>>[] { a => a.Exponential(), a => a.Cosine(), a => a.Sine() };
        foreach (var function in cases)
        {
            foreach (int n in new[] { 6, 36 })
            {
                Matrix<T> hermitian = Sample.Hermitian<T>(n), upper = Sample.Normal<T>(n, n).UpperTriangle();
                Assert.True(function(hermitian).IsHermitian(0));
                Check.Triangular(function(upper), Triangle.Upper);
                Check.Same(function(upper).Transpose(), function(upper.Transpose()));

                // A similarity hides the structure, and must commute with the function.
                var q = Spectra.Unitary<T>(n, n, seed: 5);
                foreach (var a in new[] { hermitian, upper })
                {
                    var hidden = function(q * a * q.ConjugateTranspose());
                    Check.Close(q * function(a) * q.ConjugateTranspose(), hidden, Check.Bound<T>(n, 40));
                }
            }
        }
    }

    [Fact]
    public void Triangles_and_bad_units_cost_no_accuracy()
    {
        Check.Same(Matrix.Identity<double>(2) * Math.Cos(1), Matrix.FromRows<double>([1, 1e8], [0, -1]).Cosine());
        var a = Sample.Normal<double>(36, 36);
        Matrix<double> Graded(Matrix<double> m) => Matrix.Create(36, 36, (i, j) => Math.ScaleB(m[i, j], i - j));
        Check.Close(Graded(a.Exponential()), Graded(a).Exponential());
        Check.Close(Graded(a.Sine()), Graded(a).Sine());
    }

    [Fact]
    public void Extreme_entries_give_the_answer_or_an_overflow()
    {
        Check.Close(
            Matrix.FromRows<double>([Math.E, 1e300 * Math.Sinh(1)], [0, 1 / Math.E]),
            Matrix.FromRows<double>([1, 1e300], [0, -1]).Exponential());
        Check.Same(Matrix.Zeros<double>(2, 2), Matrix.FromRows<double>([-2e300, 1e300], [3e299, -1e300]).Exponential());
        Check.Close(Matrix.Identity<double>(2), Matrix.FromRows<double>([1e-310, 1e-300], [3e-300, 0]).Exponential());
        foreach (var a in new[] { Matrix.FromRows<double>([710.0]), Matrix.FromRows<double>([700, 30], [40, 701]) })
        {
            Assert.Contains("exponential overflows", Assert.Throws<OverflowException>(() => a.Exponential()).Message);
            Assert.Throws<OverflowException>(() => a.ExponentialTimes(a.Column(0)));
        }

        Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([0, 800], [-800, 0]).Cosine());
        var shrunk = Matrix.FromRows<double>([-1000, 30], [0, -1000]).ExponentialTimes([0, 1e300]);
        double second = 1e300 * Math.Exp(-500) * Math.Exp(-500);
        Check.Close([30 * second, second], shrunk);
    }

    [Theory, EveryBackendAndType]
    public void The_action_agrees_with_the_exponential<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var x = Sample.Vector<T>(40);
        var skew = Sample.Normal<T>(40, 40) - Sample.Normal<T>(40, 40).ConjugateTranspose();
        var farFromNormal = Spectra.Real<T>(40, 40, (i, j) => i < 20 && j >= 20 ? 50 : i == j ? -i / 40.0 : 0);
        foreach (var a in new[] { Sample.Normal<T>(40, 40), skew, farFromNormal, Matrix.Identity<T>(40) })
        {
            foreach (double time in new[] { 0, 1e-3, -0.125, 2 })
            {
                var expected = (a * Scalar.FromReal<T>(time)).Exponential() * x;
                Check.Close(expected, a.ExponentialTimes(x, time));
                T[] direct = [.. x];
                new ExponentialAction<T>(new DenseExponentialOperator<T>(a), time).Apply(direct);
                Check.Close(expected, direct);
            }
        }

        Assert.Throws<ArgumentException>(() => skew.ExponentialTimes(x.AsSpan(1..)));
        Assert.Throws<ArgumentException>(() => skew.ExponentialTimes(x, double.NaN));
        var endless = new ExponentialAction<T>(new DenseExponentialOperator<T>(skew), 1e12);
        Assert.Contains("limit", Assert.Throws<ArgumentException>(() => endless.Apply(x)).Message);
    }

    [Theory, EveryBackendAndType]
    public void The_derivative_is_a_block_of_a_larger_exponential<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double scale in new[] { 0, 0.5, 6 })
        {
            Matrix<T> a = Sample.Normal<T>(4, 4) * Scalar.FromReal<T>(scale), e = Sample.Normal<T>(4, 4, seed: 2);
            var expected = PreciseExponential.Of(Matrix.FromBlocks<T>([a, e], [Matrix.Zeros<T>(4, 4), a]))[..4, 4..];
            Check.Close(expected, a.ExponentialDerivative(e));
            Check.Close(Sample.ScaleB(expected, -100), a.ExponentialDerivative(Sample.ScaleB(e, -100)));
        }
    }

    [Theory, EveryBackendAndType]
    public void The_condition_number_is_the_norm_of_the_derivative<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var cases = new[] { Sample.Normal<T>(4, 4), Sample.Hermitian<T>(3), Sample.Rows<T>([-49, 24], [-64, 31]) };
        foreach (var a in cases)
        {
            int n = a.Rows;
            var identity = Matrix.Identity<T>(n * n);
            var jacobian = Matrix.FromColumns(
                [.. Enumerable.Range(0, n * n)
                    .Select(k => a.ExponentialDerivative(identity[.., k..(k + 1)].Reshape(n, n)).ToColumnMajor())]);
            double expected = jacobian.Norm() * Check.Frobenius(a) / Check.Frobenius(a.Exponential());
            Check.Close(expected, a.ExponentialCondition(), 0.02);
        }

        Check.Close(1000, Sample.Rows<T>([1000]).ExponentialCondition(), 1e-5);
    }
}
