namespace NumLinAlg.Tests;

public class RefinementTests
{
    [Fact]
    public void The_bound_holds_for_double() => CheckBounds<double>(2400);

    [Fact]
    public void The_bound_holds_for_float() => CheckBounds<float>(1200);

    [Fact]
    public void The_bound_holds_for_Complex() => CheckBounds<Complex>(400);

    [Theory, EveryBackend]
    public void A_large_ill_conditioned_system_is_solved_exactly(On on)
    {
        // Entries on a grid of 2⁻⁴⁷ make A·x exact for an x of small integers.
        using var scope = on.Use();
        var graded = Gallery.WithCondition<double>(150, 150, 1e13, seed: 3);
        var a = Matrix.Create(150, 150, (i, j) => Math.ScaleB(Math.Round(Math.ScaleB(graded[i, j], 47)), -47));
        double[] x = Gallery.RandomInteger<double>(150, 1, 1, 4, seed: 4).Column(0);
        var solution = a.SolveRefined(a * x);
        Assert.Equal(x, solution.X);
        Assert.True(solution.Converged);
        Check.AtMost(solution.ForwardErrorBound, 1e-14);
    }

    [Theory, EveryBackendAndType]
    public void Zeros_in_a_solution_come_out_as_zeros<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Rows<T>([3, 7, 1], [0, 5, 0], [11, 13, 9]);
        var x = Sample.Rows<T>([1, 0, 0], [0, 0, 3], [2, 0, 0]);
        var solution = a.SolveRefined(a * x);
        Check.Same(x, solution.X);
        Assert.Equal([0, 0, 0], solution.BackwardErrors);
        Assert.Equal(solution.ForwardErrorBounds.Max(), solution.ForwardErrorBound);
    }

    [Theory, EveryBackend]
    public void The_backward_error_is_the_componentwise_one(On on)
    {
        using var scope = on.Use();
        var a = Sample.Normal<double>(7, 7);
        double[] b = Sample.Vector<double>(7);
        var solution = a.SolveRefined(b);
        double[] x = solution.X;
        Rational[] product = a.Convert<Rational>() * Array.ConvertAll(x, entry => (Rational)entry);
        double expected = Enumerable.Range(0, 7).Max(i =>
            Math.Abs((double)((Rational)b[i] - product[i]))
            / (Math.Abs(b[i]) + a.Row(i).Zip(x, (p, q) => Math.Abs(p * q)).Sum()));
        Check.Close(expected, solution.BackwardError, 1e-10);
    }

    [Theory, EveryBackendAndType]
    public void A_triangular_system_in_wild_units_gets_a_useful_bound<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 12; seed++)
        {
            var dense = Sample.Normal<T>(4, 4, seed) + Scalar.FromReal<T>(5) * Matrix.Identity<T>(4);
            int range = Scalar.MaxExponent<T>() / 3, rows = seed % 2 * range;
            var a = Oracle.Rescale(Blocks.Triangular<T>(dense, Triangle.Upper), rows, range - rows, seed);
            T[] b = Oracle.Rescale(Sample.Normal<T>(4, 1), rows, 0, seed).Column(0);
            var solution = a.SolveRefined(b);
            double error = Oracle.Error(Oracle.Solve(a, b), solution.X);
            Assert.InRange(solution.ForwardErrorBound, error, 10 * Scalar.Eps<T>());
        }
    }

    [Fact]
    public void A_solution_out_of_range_is_not_vouched_for()
    {
        foreach (double scale in new[] { 1e-300, 1e300 })
        {
            var solution = Matrix.Diagonal<double>([scale]).SolveRefined([1 / scale]);
            Assert.Equal((false, double.PositiveInfinity), (solution.Converged, solution.ForwardErrorBound));
        }

        Assert.Throws<SingularMatrixException>(() => Matrix.Zeros<double>(2, 2).SolveRefined([1, 1]));
    }

    /// <summary>
    /// Systems with κ from 1 to far past 1/eps, some badly scaled, against exact solutions on every backend.
    /// </summary>
    private static void CheckBounds<T>(int count) where T : INumberBase<T>
    {
        double eps = Scalar.Eps<T>();
        int unbounded = 0;
        for (int seed = 0; seed < count; seed++)
        {
            var (a, b, condition) = Pose<T>(seed);
            var exact = Oracle.Solve(a, b);
            bool easy = condition * eps / 2 <= 0.01;
            foreach (string backend in TestBackends.Names)
            {
                using var scope = TestBackends.Find(backend).Use();
                RefinedSolution<T> solution;
                try
                {
                    solution = a.SolveRefined(b);
                }
                catch (SingularMatrixException) when (!easy)
                {
                    continue;
                }

                string what = $"System {seed} on {backend}, κ = {condition:G2},";
                double error = exact is null ? double.PositiveInfinity : Oracle.Error(exact, solution.X);
                Assert.True(
                    error <= solution.ForwardErrorBound, $"{what} has error {error} > {solution.ForwardErrorBound}.");
                Assert.True(solution.Converged || !easy, $"{what} did not converge.");
                if (solution.Converged) Check.AtMost(error, 2 * eps, $"{what} has an error that");
                if (solution.Converged) Check.AtMost(solution.BackwardError, eps, $"{what} has a backward error that");
                if (easy && seed % 4 < 2)
                    Check.AtMost(solution.ForwardErrorBound, 10 * eps, $"{what} has a bound that");
                if (double.IsPositiveInfinity(solution.ForwardErrorBound)) unbounded++;
            }
        }

        Assert.InRange(unbounded / TestBackends.Names.Count, 1, count / 4);
    }

    private static (Matrix<T> A, T[] B, double Condition) Pose<T>(int seed) where T : INumberBase<T>
    {
        using var scope = Backend.Managed.Use();
        int n = 2 + seed % 7 + (seed % 97 == 0 ? 10 : 0);

        // The square root crowds the cases near the edge.
        double condition = Math.Pow(Scalar.Eps<T>(), -1.15 * Math.Sqrt(seed * 0.618033988749895 % 1));
        var core = Gallery.WithCondition<T>(n, n, condition, seed, (SingularValueSpread)(seed % 3));
        var b = seed % 5 < 2 ? Sample.Normal<T>(n, 1, seed) : core * Sample.Normal<T>(n, 1, seed);
        int rows = seed % 2 * Scalar.MaxExponent<T>() / 8, columns = seed / 2 % 2 * Scalar.MaxExponent<T>() / 8;
        return (Oracle.Rescale(core, rows, columns, seed), Oracle.Rescale(b, rows, 0, seed).Column(0), condition);
    }
}
