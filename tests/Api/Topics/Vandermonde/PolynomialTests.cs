namespace NumLinAlg.Tests;

public class PolynomialTests
{
    [Theory, EveryBackend(0.0, 1.0), EveryBackend(1990.0, 1.0), EveryBackend(1.7e9, 60.0), EveryBackend(0.0, 1e-30)]
    public void A_fit_matches_the_exact_one_wherever_the_data_lie(On on, double origin, double step)
    {
        using var scope = on.Use();
        const int Count = 24, Degree = 5;
        double[] x = [.. Enumerable.Range(0, Count).Select(i => origin + i % 20 * step)];
        double[] y = Sample.Vector<double>(Count);
        foreach (double[] weights in new double[][] { null,
            [0, .. Sample.Vector<double>(Count - 1).Select(w => Math.Exp(8 * w))] })
        {
            var design = Matrix.Create(Count, Degree + 1, (i, k) => Rational.Pow((Rational)x[i], k));
            var weighted = Matrix.Create(Degree + 1, Count, (k, i) => design[i, k] * (Rational)(weights?[i] ?? 1));
            Rational[] exact = (weighted * design).Solve(weighted * Array.ConvertAll(y, value => (Rational)value));
            double[] fitted = Oracle.Round<double>(design * exact);

            var fit =
                weights is null ? Polynomial.Fit<double>(x, y, Degree) : Polynomial.Fit<double>(x, y, Degree, weights);
            Oracle.EachClose(Oracle.Round<double>(exact), fit.Coefficients, 3e-16);
            Oracle.EachClose(fitted, fit.Evaluate(x), 3e-16);
            Check.Close(Math.Sqrt(y.Select((value, i) => (weights?[i] ?? 1) * Math.Pow(value - fitted[i], 2)).Sum()),
                fit.ResidualNorm, 1e-12);
        }
    }

    [Theory, EveryBackendAndType]
    public void Fits_and_interpolants_recover_a_polynomial_and_its_derivatives<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T[] x = Sample.Vector<T>(12), c = Sample.Vector<T>(4, 5), repeated = [x[0], x[1], x[0], x[0]];
        double tolerance = 300 * Scalar.Eps<T>();
        foreach (var basis in new[] { PolynomialBasis.Monomial, PolynomialBasis.Legendre, PolynomialBasis.Laguerre })
        {
            T[] y = Array.ConvertAll(x, t => basis.Evaluate<T>(c, t));
            T[] derivatives = Vandermonde.Confluent<T>(repeated, basis).MultiplyTransposed(c);
            foreach (var p in new[]
            {
                Polynomial.Fit<T>(x, y, 3, basis),
                Polynomial.Interpolate<T>(x.AsSpan(0, 4), y.AsSpan(0, 4), basis),
                Polynomial.InterpolateHermite<T>(repeated, derivatives, basis),
            })
            {
                Assert.Equal(3, p.Degree);
                Check.Close(c, p.Coefficients, tolerance);
                Check.Close(y, p.Evaluate(x), tolerance);
                Check.Close(derivatives[2..], [p.EvaluateDerivative(x[0]), p.EvaluateDerivative(x[0], 2)], tolerance);
                Assert.Equal(T.Zero, p.EvaluateDerivative(x[0], 4));
            }
        }
    }

    [Fact]
    public void High_degrees_far_from_the_origin_evaluate_accurately()
    {
        static double Signal(double t) => Math.Sin((t - 1.7e9) / 300);
        double[] x = Array.ConvertAll(VandermondeTests.ChebyshevPoints(120), t => 1.7e9 + 3600 * t);
        double[] y = Array.ConvertAll(x, Signal);
        double[] twice = [.. x, .. x], slopes = Array.ConvertAll(x, t => Math.Cos((t - 1.7e9) / 300) / 300);
        var basis = PolynomialBasis.Chebyshev.OnInterval(1.7e9 - 3600, 1.7e9 + 3600);
        foreach (var p in new[]
        {
            Polynomial.Interpolate<double>(x, y, basis), Polynomial.Fit<double>(x, y, 60, basis),
            Polynomial.InterpolateHermite<double>(twice, [.. y, .. slopes], basis),
        })
        {
            for (double t = 1.7e9 - 3600; t <= 1.7e9 + 3600; t += 450)
            {
                Assert.Equal(Signal(t), p.Evaluate(t), 1e-12);
                Assert.Equal(Signal(t), basis.Evaluate<double>(p.Coefficients, t), 1e-12);
            }
        }
    }

    [Theory, EveryBackend]
    public void Data_on_a_lower_degree_leave_the_higher_coefficients_zero(On on)
    {
        using var scope = on.Use();
        Assert.Equal(
            [0, 0, 1, 0, 0], Polynomial.Fit<double>([1, 2, 3, 4, 5, 6], [1, 4, 9, 16, 25, 36], 4).Coefficients);
        double[] ticks = [.. Enumerable.Range(0, 19).Select(i => 6.38e17 + 1e7 * i)];
        double[] weights = [.. Sample.Vector<double>(19).Select(w => Math.Exp(15 * w))];
        var constant = Polynomial.Fit<double>(ticks, [.. Enumerable.Repeat(7, 19)], 6, weights);
        Assert.Equal([7, 0, 0, 0, 0, 0, 0], constant.Coefficients);
    }

    [Theory, InlineData(1e200, 1e300), InlineData(1e-200, 1e-300), InlineData(1, 1e307)]
    public void Extreme_data_work(double xUnit, double yUnit)
    {
        double[] x = [xUnit, 2 * xUnit, 3 * xUnit], y = [3 * yUnit, 7 * yUnit, 13 * yUnit];
        foreach (var p in new[] { Polynomial.Fit<double>(x, y, 2), Polynomial.Interpolate<double>(x, y) })
        {
            Oracle.EachClose([yUnit, yUnit / xUnit, yUnit / xUnit / xUnit], p.Coefficients, 1e-13);
            Check.Close(1.75 * yUnit, p.Evaluate(xUnit / 2), 1e-14);
        }
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Assert.Equal([2], Polynomial.Fit<double>([5, 5], [1, 3], 0).Coefficients);
        Assert.Contains("3 distinct",
            Assert.Throws<ArgumentException>(() => Polynomial.Fit<double>([1, 1, 2], [1, 2, 3], 2)).Message);
        Assert.Throws<ArgumentException>("degree", () => Polynomial.Fit<double>([1], [1], -1));
        Assert.Throws<ArgumentException>("y", () => Polynomial.Fit<double>([1, 2], [1], 0));
        Assert.Throws<ArgumentException>("x", () => Polynomial.Fit<double>([1, double.NaN], [1, 2], 0));
        Assert.Throws<ArgumentException>("weights", () => Polynomial.Fit<double>([1, 2], [1, 2], 0, [1, -1]));
        Assert.Throws<ArgumentException>("weights", () =>
            Polynomial.Fit<double>([0.1, 0.1, 0.7, 1.3, 2.1], [1, 2, 0.5, 3, -1], 2, [1e200, 3e200, 1, 1, 1]));
        Assert.Throws<ArgumentException>("x", () => Polynomial.Interpolate<double>([], []));
        Assert.Throws<SingularMatrixException>(() => Polynomial.Interpolate<double>([1, 1], [1, 2]));
    }
}
