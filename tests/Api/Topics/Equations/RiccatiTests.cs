using System.Globalization;

namespace NumLinAlg.Tests;

public class RiccatiTests
{
    [Theory, EveryBackendAndType]
    public void Random_systems_are_stabilized<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, m) in new[] { (0, 0), (0, 2), (1, 1), (2, 1), (3, 5), (8, 3), (33, 20) })
        {
            var a = Sample.Normal<T>(n, n) / Scalar.FromReal<T>(Math.Sqrt(n + 1));
            Matrix<T> b = Sample.Normal<T>(n, m, seed: 2), q = Sample.PositiveDefinite<T>(n);
            Matrix<T> r = Sample.PositiveDefinite<T>(m);
            Verify(a, b, q, r, discrete: false);
            Verify(a, b, q, r, discrete: true);
        }
    }

    [Theory, EveryBackendAndType]
    public void Large_discrete_problems_that_defeat_doubling_are_solved<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        const int N = 20, M = 10;
        var a = Sample.Normal<T>(N, N) * Scalar.FromReal<T>(1.5 / Math.Sqrt(N));
        Matrix<T> b = Sample.Normal<T>(N, M, seed: 2), q = Sample.PositiveDefinite<T>(N), r = Matrix.Identity<T>(M);
        Assert.NotNull(RiccatiDoubling.Solve(new RiccatiProblem<T>(a, b, q, r, IsDiscrete: true)));

        // A singular R, an R that is nearly so, and unstable modes that Q does not see.
        Verify(a, b, q, r * T.Zero, discrete: true);
        Verify(a, b, q, r * Scalar.FromReal<T>(Scalar.Eps<T>()), discrete: true);
        Verify(a, b, q * T.Zero, r, discrete: true);
        Assert.Throws<ArgumentException>(() => MatrixEquation.DiscreteRiccati(a, b * T.Zero, q, r));
    }

    // The examples are from the collections of Abels and Benner (1999).
    [Theory, EveryBackend]
    public void Known_solutions_are_found_to_full_accuracy(On on)
    {
        using var scope = on.Use();
        Matrix<double> shift = Matrix.FromRows<double>([0, 1], [0, 0]), last = Matrix.FromRows<double>([0], [1.0]);
        Matrix<double> one = Matrix.Identity<double>(1), identity = Matrix.Identity<double>(2);
        Check.Close(
            Matrix.FromRows<double>([2, 1], [1, 2]),
            MatrixEquation.Riccati(shift, last, Matrix.Diagonal<double>([1, 2]), one).X);
        var q = Matrix.FromRows<double>([1, 2], [2, 4]);
        Check.Close(
            Matrix.FromRows<double>([1, 2], [2, 2 + Math.Sqrt(5)]),
            MatrixEquation.DiscreteRiccati(shift, last, q, one).X);
        var free = MatrixEquation.DiscreteRiccati(
            Matrix.FromRows<double>(
                [2, -1], [1, 0]), Matrix.FromRows<double>([1], [0.0]), Matrix.Diagonal<double>([0, 1]), one * 0);
        Check.Close(identity, free.X);

        foreach (double e in new[] { 1, 1e-6, 1e-12, 1e-30 })
        {
            double t = Math.Sqrt(1 + e * e), corner = 1 / (2 + t);
            var weak = MatrixEquation.Riccati(
                Matrix.Diagonal<double>(
                    [1, -2]), Matrix.FromRows<double>([e], [0.0]), Matrix.Create(2, 2, (_, _) => 1.0), one);
            Oracle.EachClose(
                [(1 + t) / (e * e), corner, corner, (1 - e * e * corner * corner) / 4], weak.X.ToColumnMajor(), 1e-14);

            double large = 1 / e, root = Math.Sqrt(1 + 2 * large);
            var coupled = MatrixEquation.Riccati(shift * large, last, identity, one);
            Oracle.EachClose([root / large, 1, 1, root], coupled.X.ToColumnMajor(), 1e-14);
            var stepped = MatrixEquation.DiscreteRiccati(shift * large, last, identity, one);
            Check.Close(Matrix.Diagonal<double>([1, 1 + large * large]), stepped.X);
        }
    }

    [Theory, EveryBackend("aircraft"), EveryBackend("jet-engine")]
    public void The_benchmark_problems_are_solved_to_rounding(On on, string name)
    {
        using var scope = on.Use();
        Matrix<double> Read(string part)
        {
            string[] lines =
                [.. File.ReadLines(SharedFiles.Locate($"data/control/{name}_{part}.mtx")).Where(line =>
                    line[0] != '%')];
            double[] numbers =
                [.. lines.SelectMany(line => line.Split(' ')).Select(word =>
                    double.Parse(word, CultureInfo.InvariantCulture))];
            return Matrix.FromColumnMajor<double>((int)numbers[0], (int)numbers[1], numbers.AsSpan(2));
        }

        Check.AtMost(
            Verify(Read("A"), Read("B"), Read("Q"), Read("R"), discrete: false).Residual, Scalar.Eps<double>() / 2);
        Verify((Read("A") * 0.01).Exponential(), Read("B") * 0.01, Read("Q"), Read("R"), discrete: true);
    }

    [Theory, EveryBackendAndType]
    public void Zero_and_extreme_data_are_solved<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> stable = Sample.Rows<T>([-0.5, 0.25], [-0.125, -0.25]), unstable = Sample.Rows<T>([2, 1], [0, -3]);
        Matrix<T> b = Sample.Rows<T>([1], [2]), q = Sample.PositiveDefinite<T>(2), r = Matrix.Identity<T>(1);
        Matrix<T> zero = Matrix.Zeros<T>(2, 2);
        foreach (bool discrete in new[] { false, true })
        {
            Check.Close(zero, Verify(stable, b, zero, r, discrete).X);
            Verify(unstable, b, zero, r, discrete);
            Verify(stable, b * T.Zero, q, r, discrete);
            Verify(stable, Matrix.Zeros<T>(2, 0), q, Matrix.Zeros<T>(0, 0), discrete);
            Verify(zero, Matrix.Identity<T>(2), q, q, discrete);
            var plain = Verify(unstable, b, q, r, discrete);
            foreach (int e in new[] { Scalar.MaxExponent<T>() - 17, 17 - Scalar.MaxExponent<T>() })
            {
                var scaled = Solve(unstable, b, Sample.ScaleB(q, e), Sample.ScaleB(r, e), discrete);
                Check.Close(Sample.ScaleB(plain.X, e), scaled.X);
                Check.Close(plain.Gain, scaled.Gain);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void A_problem_without_a_stabilizing_solution_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> b = Sample.Rows<T>([0], [1]), one = Matrix.Identity<T>(1), identity = Matrix.Identity<T>(2);
        Matrix<T> turn = Sample.Rows<T>([0, 1], [-1, 0]), zero = Matrix.Zeros<T>(2, 2);
        Matrix<T> u = Sample.Rows<T>([2, 1], [1, 1]);
        foreach (bool discrete in new[] { false, true })
        {
            // An unstable mode that B cannot move; a marginal one that Q does not see; and no real solution at all.
            var stuck = Sample.Rows<T>([2, 0], [1, -0.5]);
            var unseen = Matrix.BlockDiagonal(turn, one * Scalar.FromReal<T>(3));
            Refused(() => Solve(stuck, b, identity, one, discrete));
            Refused(() => Solve(u * stuck * Sample.Rows<T>([1, -1], [-1, 2]), u * b, identity, one, discrete));
            Refused(() => Solve(turn, b, zero, one, discrete));
            Refused(() => Solve(unseen, Sample.Rows<T>([1], [2], [1]), Matrix.BlockDiagonal(zero, one), one, discrete));
            Refused(() => Solve(one, one, one * Scalar.FromReal<T>(-2), one, discrete));
            Assert.Equal("q", Assert.Throws<ArgumentException>(() => Solve(turn, b, turn, one, discrete)).ParamName);
            Assert.Equal(
                "r", Assert.Throws<ArgumentException>(() => Solve(turn, b, identity, identity, discrete)).ParamName);
        }

        Refused(() => MatrixEquation.Riccati(one, one, -one, one));
        Assert.Contains(
            "weight R",
            Assert.Throws<SingularMatrixException>(() => Solve(turn, b, identity, one - one, false)).Message);

        static void Refused(Func<object> solve) =>
            Assert.Contains("no stabilizing solution", Assert.Throws<ArgumentException>(solve).Message);
    }

    private static RiccatiSolution<T> Solve<T>(Matrix<T> a, Matrix<T> b, Matrix<T> q, Matrix<T> r, bool discrete)
        where T : INumberBase<T> =>
            discrete ? MatrixEquation.DiscreteRiccati(a, b, q, r) : MatrixEquation.Riccati(a, b, q, r);

    private static RiccatiSolution<T> Verify<T>(Matrix<T> a, Matrix<T> b, Matrix<T> q, Matrix<T> r, bool discrete)
        where T : INumberBase<T>
    {
        var solution = Solve(a, b, q, r, discrete);
        Matrix<T> x = solution.X, gain = solution.Gain, xa = Check.Product(x, a), bAdjoint = b.ConjugateTranspose();
        var coupling = Check.Product(bAdjoint, discrete ? xa : x);
        Check.Close(
            coupling, Check.Product(discrete ? r + Check.Product(bAdjoint, x, b) : r, gain),
            Check.Bound<T>(a.Rows, 50));
        var linear = discrete ? Check.Product(a.ConjugateTranspose(), xa) - x : xa + xa.ConjugateTranspose();
        var quadratic = Check.Product(coupling.ConjugateTranspose(), gain);
        double terms = Check.Frobenius(x) * Math.Pow(1 + Check.Frobenius(a), 2) + Check.Frobenius(quadratic)
            + Check.Frobenius(q);
        Check.AtMost(Check.Frobenius(linear - quadratic + q), Check.Bound<T>(2) * terms, "The residual");
        Check.AtMost(solution.Residual, Check.Bound<T>(2));
        Assert.True(x.IsHermitian(0));
        Assert.All((a - b * gain).Eigenvalues(), z => Assert.True(discrete ? z.Magnitude < 1 : z.Real < 0));
        return solution;
    }
}
