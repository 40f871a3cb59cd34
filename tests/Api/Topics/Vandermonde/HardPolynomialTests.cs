namespace NumLinAlg.Tests;

public class HardPolynomialTests
{
    [Theory, EveryType]
    public void Hermite_interpolation_is_stable_at_high_multiplicity<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (count, repeats, uneven) in new[] { (10, 6, 0), (10, 20, 0), (40, 8, 0), (3, 30, 0), (6, 4, 1) })
        {
            T[] x = [.. Enumerable.Range(0, count).SelectMany(k => Enumerable.Repeat(
                Scalar.FromReal<T>(Math.Cos((k + 0.5) * Math.PI / count)), repeats + (k == 0 ? uneven : 0)))];
            var p = Polynomial.InterpolateHermite<T>(x, [.. x.Select(Exp)], PolynomialBasis.Chebyshev);
            T[] coefficients = p.Coefficients;
            for (double t = -0.85; t < 0.85; t += 0.01)
            {
                T at = Scalar.FromReal<T>(t);
                Check.Close(Exp(at), p.Evaluate(at), 20 * Scalar.Eps<T>());
                if (repeats <= 8) Check.Close(Exp(at), p.Basis.Evaluate<T>(coefficients, at), 200 * Scalar.Eps<T>());
            }
        }

        static T Exp(T x) => Scalar.FromReal<T>(Math.Exp(Scalar.Real(x)));
    }

    [Theory, EveryType]
    public void A_short_interval_far_from_zero_keeps_its_midpoint<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 12; seed++)
        {
            double lower = typeof(T) == typeof(float) ? 2000 + seed : 1.7e9 * (1 + seed);
            T[] x = Oracle.Numbers<T>(lower, lower + 0.003 * (1 + seed)), y = [T.Zero, T.One];
            var basis = PolynomialBasis.Chebyshev.OnInterval(lower, Scalar.Real(x[1]));
            T[] halves = Oracle.Numbers<T>(0.5, 0.5);
            Check.Close(halves, Polynomial.Fit<T>(x, y, 1, basis).Coefficients);
            Check.Close(halves, Polynomial.Interpolate<T>(x, y, basis).Coefficients);
            Check.Close(T.One, basis.Evaluate<T>(halves, x[1]), 4 * Scalar.Eps<T>());
            Check.Close(Sample.Rows<T>([0.5, -0.5], [0.5, 0.5]), Vandermonde.Of<T>(x, basis).Inverse());
        }
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, 1)]
    [InlineData(-3, 3)]
    [InlineData(1, 20)]
    [InlineData(-8, 2)]
    public void Each_row_of_the_inverse_is_accurate_in_any_basis(double lower, double upper)
    {
        (PolynomialBasis Basis, Func<int, int> Theta, Func<int, int> Gamma)[] bases =
        [
            (PolynomialBasis.Chebyshev, k => k == 0 ? 1 : 2, _ => 1),
            (PolynomialBasis.Hermite, _ => 2, k => 2 * k),
        ];
        foreach (var (basis, theta, gamma) in bases)
        {
            foreach (int power in new[] { 1, 4 })
            {
                const int n = 20;
                double[] x = [.. Enumerable.Range(0, n).Select(k =>
                    (double)(float)(lower + (upper - lower) * Math.Pow(k / (n - 1.0), power)))];
                var exact = Matrix.Create(n, n, (_, _) => Rational.One);
                for (int k = 0; k + 1 < n; k++)
                {
                    exact.SetRow(k + 1, [.. x.Select((node, j) =>
                        theta(k) * (Rational)node * exact[k, j] - (k > 0 ? gamma(k) * exact[k - 1, j] : 0))]);
                }

                var expected = exact.Inverse().Convert<double>();
                var actual = Vandermonde.Of<double>(x, basis).Inverse();
                for (int i = 0; i < n; i++) Check.Close(expected.Row(i), actual.Row(i), 1e-14);
            }
        }
    }
}
