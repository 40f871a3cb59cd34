namespace NumLinAlg.Tests;

public class VandermondeTests
{
    private static readonly PolynomialBasis[] Bases =
    [
        PolynomialBasis.Monomial, PolynomialBasis.Chebyshev, PolynomialBasis.Legendre, PolynomialBasis.Hermite,
        PolynomialBasis.Laguerre, PolynomialBasis.Chebyshev.OnInterval(-2, 3),
        PolynomialBasis.FromRecurrence(k => (1 + k / 8.0, k % 2 - 0.5, -0.25)),
    ];

    public static double[] ChebyshevPoints(int n) =>
        [.. Enumerable.Range(0, n).Select(j => Math.Cos((j + 0.5) * Math.PI / n))];

    [Theory, InlineData(1), InlineData(-1)]
    public void Thirty_nodes_of_one_sign_give_every_component_where_LU_gives_none(int side)
    {
        // Multiplying by 7 shuffles the nodes; the signs alternate along their sorted order.
        const int N = 30;
        int[] ranks = [.. Enumerable.Range(0, N).Select(j => j * 7 % N)];
        double[] nodes = Array.ConvertAll(ranks, k => side * (k + 1) / 16.0), sizes = Sample.Vector<double>(N);
        double[] b = [.. sizes.Select((size, i) => Math.Abs(size) * Math.Pow(-side, i))];
        double[] f = [.. sizes.Select((size, j) => Math.Abs(size) * Math.Pow(-1, ranks[j]))];
        var exact = Matrix.Create(N, N, (i, j) => Rational.Pow((Rational)nodes[j], i));
        double[] y = Oracle.Round<double>(exact.Solve(Array.ConvertAll(b, x => (Rational)x)));
        double[] a = Oracle.Round<double>(exact.Transpose().Solve(Array.ConvertAll(f, x => (Rational)x)));

        var v = Vandermonde.Of<double>(nodes);
        double bound = 5 * N * Scalar.Eps<double>() / 2;
        Oracle.EachClose(y, v.Solve(b), bound);
        Oracle.EachClose(a, v.SolveTransposed(f), bound);
        Oracle.EachClose(exact.Inverse().Convert<double>().AsReadOnlySpan().ToArray(),
            v.Inverse().AsReadOnlySpan().ToArray(), 10 * bound);
        Assert.All(y.Zip(v.ToMatrix().Lu().Solve(b)), pair =>
            Assert.True(Math.Abs(pair.Second / pair.First - 1) > 0.1));
    }

    [Theory, EveryBackendAndType]
    public void Every_verb_agrees_with_the_dense_matrix<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int[][] patterns = [[], [0], [0, 0, 0], [0, 1, 2], [0, 1, 0, 2, 0, 1], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]];
        foreach (var basis in Bases)
        {
            foreach (int[] pattern in patterns)
            {
                int n = pattern.Length;
                T[] nodes = Array.ConvertAll(pattern, k =>
                    Scalar.FromParts<T>(Math.Cos(2.4 * k + 1), Math.Sin(2.4 * k) / 4));
                var v = Vandermonde.Confluent<T>(nodes, basis);
                Matrix<T> dense = v.ToMatrix(), b = Sample.Normal<T>(n, 2);
                Check.Close(dense * b.Column(0), v * b.Column(0));
                Check.Close(dense.Transpose() * b.Column(0), v.MultiplyTransposed(b.Column(0)));

                // The wide dense matrix is the reference, and its condition limits the comparison.
                var wide = Vandermonde.Confluent<Complex>(Array.ConvertAll(nodes, Scalar.ToComplex), basis).ToMatrix();
                double tolerance = Check.Bound<T>(n, 30) + 1e-15 * wide.Condition();
                var inverse = wide.Lu().Inverse();
                Check.Close(inverse, v.Inverse().Convert<Complex>(), tolerance);
                Check.Close(inverse * b.Convert<Complex>(), v.Solve(b).Convert<Complex>(), tolerance);
                Check.Close(
                    inverse.Transpose() * b.Convert<Complex>(), v.SolveTransposed(b).Convert<Complex>(), tolerance);
                var (sign, log) = v.LogDeterminant();
                Check.Close(wide.Lu().Determinant(), Scalar.ToComplex(sign) * Math.Exp(log), tolerance);
            }
        }
    }

    [Fact]
    public void The_bases_are_the_classical_polynomials()
    {
        const double X = 0.3;
        double[] cubics = [X * X * X, 4 * X * X * X - 3 * X, (5 * X * X * X - 3 * X) / 2, 8 * X * X * X - 12 * X,
            (6 - 18 * X + 9 * X * X - X * X * X) / 6];
        Oracle.EachClose(cubics, [.. Bases[..5].Select(basis => basis.Evaluate([0, 0, 0, 1.0], X))], 1e-15);
        Assert.Equal([0, 1, 4, 9, 16],
            Vandermonde.Confluent<double>([1, 1, 0, 2, 3], PolynomialBasis.Chebyshev).ToMatrix().Column(1));
    }

    [Theory, InlineData(1000), InlineData(3000)]
    public void Thousands_of_Chebyshev_points_neither_overflow_nor_lose_accuracy(int n)
    {
        static double Runge(double x) => 1 / (1 + 25 * x * x);
        double[] nodes = ChebyshevPoints(n), values = Array.ConvertAll(nodes, Runge);
        var v = Vandermonde.Of<double>(nodes, PolynomialBasis.Chebyshev);
        double[] coefficients = v.SolveTransposed(values);
        var polynomial = Polynomial.Interpolate<double>(nodes, values);
        for (double x = -1; x <= 1; x += 1 / 64.0)
        {
            Assert.Equal(Runge(x), PolynomialBasis.Chebyshev.Evaluate<double>(coefficients, x), 1e-12);
            Assert.Equal(Runge(x), polynomial.Evaluate(x), 1e-12);
        }

        // Gauss–Chebyshev quadrature has equal weights, and the columns of Vᵀ are orthogonal.
        Oracle.EachClose([.. Enumerable.Repeat(1.0 / n, n)], v.Solve([1, .. new double[n - 1]]), 1e-9);
        Assert.Equal((Math.Log(n) + (n - 1) * Math.Log(n / 2.0)) / 2, v.LogDeterminant().LogAbs, 1e-8);
        Assert.Throws<OverflowException>(() => polynomial.Coefficients);
    }

    [Fact]
    public void Large_well_conditioned_inverses_are_accurate()
    {
        const int N = 300;
        var fourier = Vandermonde.Of<Complex>(
            [.. Enumerable.Range(0, N).Select(j => Complex.FromPolarCoordinates(1, 2 * Math.PI * j / N))]);
        Check.Close(fourier.ToMatrix().ConjugateTranspose() / N, fourier.Inverse(), 1e-12);
        var cosines = Vandermonde.Of<double>(ChebyshevPoints(N), PolynomialBasis.Chebyshev);
        Check.Close(Matrix.Identity<double>(N), cosines.ToMatrix() * cosines.Inverse(), 1e-11);
    }

    [Theory, InlineData(1e150), InlineData(1e-150)]
    public void Extreme_nodes_work(double unit)
    {
        foreach (double[] pattern in new double[][] { [1, 2, 3], [1, -1, 2] })
        {
            var (v, plain) =
                (Vandermonde.Of<double>(Array.ConvertAll(pattern, x => x * unit)), Vandermonde.Of<double>(pattern));
            double[] powers = [1, unit, unit * unit];
            Oracle.EachClose([.. plain.SolveTransposed([1, 5, 2]).Zip(powers, (a, p) => a / p)],
                v.SolveTransposed([1, 5, 2]), 1e-14);
            Oracle.EachClose(plain.Solve([1, 1.5, 7]), v.Solve([1, 1.5 * unit, 7 * unit * unit]), 1e-14);
            Check.Close(plain.Inverse(), v.Inverse() * Matrix.Diagonal<double>(powers), 1e-14);
            Check.Close(plain.LogDeterminant().LogAbs + 3 * Math.Log(unit), v.LogDeterminant().LogAbs, 1e-14);
        }

        Oracle.EachClose([2, 1e-308], Vandermonde.Of<double>([-1e308, 1e308]).SolveTransposed([1, 3]), 1e-14);
    }

    [Fact]
    public void Gautschi_bounds_enclose_the_inverse_and_never_overflow()
    {
        Complex[] scattered = Sample.Vector<Complex>(9);
        Complex[] ray = Array.ConvertAll(scattered, z => z.Magnitude * new Complex(0.6, -0.8));
        foreach (Complex[] nodes in new[] { scattered, ray })
        {
            var v = Vandermonde.Of<Complex>(nodes);
            var bounds = v.ConditionBounds();
            double actual = Math.Log(v.ToMatrix().Condition(MatrixNorm.Infinity));
            Assert.Equal(nodes == ray, bounds.IsUpperAttained);
            Assert.InRange(actual, bounds.Lower.Log, bounds.Upper.Log + 1e-6);
            Assert.Equal(actual, v.Condition(MatrixNorm.Infinity).Log, 1e-6);
        }

        var reciprocals = Vandermonde.Of<double>([.. Enumerable.Range(1, 400).Select(i => 1.0 / i)]);
        Assert.InRange(reciprocals.Condition(MatrixNorm.Infinity).Log10,
            Vandermonde.ReciprocalNodesConditionBound(400).Log10, 1100);
    }

    [Fact]
    public void Quadrature_and_finite_difference_weights()
    {
        double[] simpson = [1 / 3.0, 1 / 3.0, 4 / 3.0];
        Oracle.EachClose(simpson, Vandermonde.QuadratureWeights<double>([0, 2, 1], 0, 2), 1e-15);
        Oracle.EachClose(
            simpson, Vandermonde.QuadratureWeights<double>([1.7e9, 1.7e9 + 2, 1.7e9 + 1], 1.7e9, 1.7e9 + 2), 1e-15);
        Oracle.EachClose(simpson, Vandermonde.QuadratureWeights<double>([-1, 1, 0], [2, 0, 2 / 3.0]), 1e-15);
        double[] nodes = ChebyshevPoints(200), fejer = Vandermonde.QuadratureWeights<double>(nodes, -1, 1);
        Check.Close(2 * Math.Sinh(1), fejer.Zip(nodes, (w, x) => w * Math.Exp(x)).Sum(), 1e-14);

        Oracle.EachClose([-1 / 12.0, 4 / 3.0, -2.5, 4 / 3.0, -1 / 12.0],
            Vandermonde.FiniteDifferenceWeights<double>([3, 4, 5, 6, 7], 2, 5), 1e-15);
        Oracle.EachClose([-1.5, 2, -0.5], Vandermonde.FiniteDifferenceWeights<double>([0, 1, 2], 1, 0), 1e-15);

        // Seen from 1, the first two nodes round to the same place.
        Oracle.EachClose([1e20, -1e20, 2], Vandermonde.FiniteDifferenceWeights<double>([1e-20, 2e-20, 1], 1, 1), 1e-15);

        // The central weight of a second derivative is −2·Σ 1/k².
        double[] wide =
            Vandermonde.FiniteDifferenceWeights<double>([.. Enumerable.Range(-30, 61).Select(k => (double)k)], 2, 0);
        Check.Close(-2 * Enumerable.Range(1, 30).Sum(k => 1.0 / (k * k)), wide[30], 1e-13);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        var equal = Vandermonde.Of<double>([1, 2, 3, 2]);
        Assert.Contains(
            "Nodes 1 and 3", Assert.Throws<SingularMatrixException>(() => equal.Solve([1, 2, 3, 4])).Message);
        Assert.Throws<SingularMatrixException>(() => equal.Inverse());
        Assert.Throws<SingularMatrixException>(() => Vandermonde.Of<Complex>([0.0, -0.0]).SolveTransposed([1, 2]));
        Assert.Equal((0, double.PositiveInfinity), (equal.Determinant(), equal.InverseNormBounds().Lower.Value));
        Assert.Equal(equal.ToMatrix().Column(1), equal.ToMatrix().Column(3));

        Assert.Contains(
            "[1]", Assert.Throws<ArgumentException>("nodes", () => Vandermonde.Of<double>([1, double.NaN])).Message);
        Assert.Throws<ArgumentException>("values", () =>
            Vandermonde.Of<double>([1, 2]).SolveTransposed([1, double.NaN]));
        Assert.Throws<ArgumentException>("b", () => Vandermonde.Of<double>([1, 2]).Solve([1]));
        Assert.Throws<ArgumentException>(() =>
            Vandermonde.Of<double>([1, 2], PolynomialBasis.FromRecurrence(_ => (0, 0, 0))));
        Assert.Throws<ArgumentException>("derivative", () => Vandermonde.FiniteDifferenceWeights<double>([1, 2], 2, 0));
        Assert.Throws<ArgumentException>(() => PolynomialBasis.Chebyshev.OnInterval(1, 1));
        Assert.Throws<NotSupportedException>(() => Vandermonde.Of<int>([1, 2]));
        Assert.Throws<NotSupportedException>(() => Vandermonde.Confluent<double>([1, 1]).InverseNormBounds());
    }
}
