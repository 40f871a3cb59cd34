namespace NumLinAlg.Tests;

public class VerifiedTests
{
    [Theory, EveryBackend, Trait("Speed", "Slow")]
    public void No_interval_misses_the_exact_solution_of_ten_thousand_systems(On on)
    {
        using var scope = on.Use();
        int verified = CountVerified<double>(6000) + CountVerified<float>(2500) + CountVerified<Complex>(1500);
        Assert.InRange(verified, 6000, 9000);
    }

    [Theory, EveryBackendAndType]
    public void A_well_conditioned_system_has_radii_of_an_ulp<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var core = Sample.Normal<T>(n, n);
            foreach (var a in new[] { core, n == 0 ? core : Oracle.Rescale(core, 0, Scalar.MaxExponent<T>() / 2, n) })
            {
                var solution = a.SolveVerified(Sample.Vector<T>(n));
                Assert.True(solution.IsVerified);
                foreach (var (x, radius) in solution.X.Zip(solution.Radius))
                    Check.AtMost(radius, 2 * Scalar.Eps<T>() * Scalar.Abs(x));
            }
        }
    }

    [Theory, EveryBackend]
    public void A_condition_number_of_1e15_and_more_is_verified(On on)
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 24; seed++)
        {
            int n = 2 + seed;
            var a = seed == 11 ? Gallery.Hilbert<double>(n) : Gallery.WithCondition<double>(n, n, 1e15, seed);
            double[] b = Sample.Vector<double>(n, seed);
            var solution = a.SolveVerified(b);
            Assert.True(solution.IsVerified);
            CheckEnclosure(a, b, solution, seed);
            Check.AtMost(solution.Radius.Max(), 1e-9 * solution.X.Max(Math.Abs));
        }
    }

    [Theory, EveryBackendAndType]
    public void Each_column_is_judged_by_itself<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double huge = Math.ScaleB(1, Scalar.MaxExponent<T>());
        var a = Sample.Rows<T>([0.5, 0], [0.25, 0.25]);
        var solution = a.SolveVerified(Sample.Rows<T>([1, 0, huge], [1, 0, 0]));
        Assert.False(solution.IsVerified);
        Check.Same(Sample.Rows<T>([2, 0], [2, 0]), solution.X[.., ..2]);
        Check.AtMost(solution.Radius[1, 0], 1e-25);
        Assert.Equal([0, 0], solution.Radius.Column(1));
        Assert.All(solution.Radius.Column(2), radius => Assert.Equal(double.PositiveInfinity, radius));
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Assert.Throws<ArgumentException>("a", () => Sample.Normal<double>(3, 2).SolveVerified([1, 2, 3]));
        Assert.Throws<ArgumentException>("b", () => Sample.Normal<double>(2, 2).SolveVerified([1, double.NaN]));
        Assert.Throws<ArgumentException>("a", () => Matrix.FromRows([float.PositiveInfinity]).SolveVerified([1f]));
    }

    private static int CountVerified<T>(int systems) where T : INumberBase<T>
    {
        int verified = 0;
        for (int seed = 0; seed < systems; seed++)
        {
            var (a, b) = System<T>(seed);
            var solution = a.SolveVerified(b);
            if (solution.IsVerified) CheckEnclosure(a, b, solution, seed);
            else Assert.All(solution.Radius, radius => Assert.Equal(double.PositiveInfinity, radius));
            verified += solution.IsVerified ? 1 : 0;
        }

        return verified;
    }

    /// <summary>Ordinary, hopeless, singular, extremely scaled, subnormal and wildly uneven systems in turn.</summary>
    private static (Matrix<T> A, T[] B) System<T>(int seed) where T : INumberBase<T>
    {
        var random = new RandomSource(seed);
        int n = 2 + random.Next(Scalar.IsComplex<T>() ? 2 : 4), top = Scalar.MaxExponent<T>();
        var core = Gallery.WithCondition<T>(n, n, Math.Pow(Scalar.Eps<T>(), -1.3 * random.NextDouble()), seed);
        var b = Sample.Normal<T>(n, 1, seed);
        var singular = Structured.WithSingularBlock<T>(n, n, seed);
        var (matrix, side) = (seed % 8) switch
        {
            0 => (core, b),
            1 => (core, core * b),
            2 => (singular, singular * Structured.SmallIntegers<T>(n, 1, seed)),
            3 => (singular + Sample.ScaleB(core, -random.Next(60)), b),
            4 => (Oracle.Rescale(core, top / 2 - 4, top / 2 - 4, seed), Oracle.Rescale(b, top / 2 - 4, 0, seed)),
            5 => (Sample.ScaleB(core, -top - random.Next(20)), Sample.ScaleB(b, -top - random.Next(20))),
            6 => (Sample.ScaleB(core, top - 3), Sample.ScaleB(b, -random.Next(80))),
            _ => (Scatter(core[..2, ..2]), Scatter(b[..2, ..])),
        };
        return (matrix, side.Column(0));

        Matrix<T> Scatter(Matrix<T> x) =>
            Matrix.Create(x.Rows, x.Columns, (i, j) => Scalar.ScaleB(x[i, j], top - 4 - random.Next(2 * top + 20)));
    }

    private static void CheckEnclosure<T>(Matrix<T> a, T[] b, VerifiedSolution<T> solution, int seed)
        where T : INumberBase<T>
    {
        var exact = Oracle.Solve(a, b);
        Assert.True(exact is not null, $"Seed {seed}: a singular matrix was verified.");
        var x = Oracle.Embed(solution.X);
        for (int i = 0; i < b.Length; i++)
        {
            Rational real = exact[i] - x[i], radius = (Rational)solution.Radius[i];
            Rational imaginary = Scalar.IsComplex<T>() ? exact[b.Length + i] - x[b.Length + i] : 0;
            bool inside = imaginary == 0
                ? Rational.Abs(real) <= radius
                : real * real + imaginary * imaginary <= radius * radius;
            Assert.True(inside, $"Seed {seed}: unknown {i} lies outside its interval.");
        }
    }
}
