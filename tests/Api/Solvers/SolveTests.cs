namespace NumLinAlg.Tests;

public class SolveTests
{
    [Theory, EveryBackendAndType]
    public void Solves_and_inverts_and_leaves_its_input_alone<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            Matrix<T> a = Sample.Normal<T>(n, n), b = Sample.Normal<T>(n, 3, 2);
            Check.Solves(a, a.Solve(b), b);
            Check.Solves(a, a.Solve(b.Column(1)), b.Column(1));
            Check.Solves(a, a.SolveRefined(b).X, b);
            Check.Solves(a, a.Inverse(), Matrix.Identity<T>(n));
            Assert.Equal((n, 0), (a.Solve(b[.., ..0]).Rows, a.SolveRefined(b[.., ..0]).X.Columns));
            Check.Same(Sample.Normal<T>(n, n), a);
            Check.Same(Sample.Normal<T>(n, 3, 2), b);
        }
    }

    [Theory, EveryBackend]
    public void Extreme_scales_are_not_singularity(On on)
    {
        using var scope = on.Use();
        foreach (double scale in new[] { 1e150, 1e300 })
        {
            var a = Matrix.Diagonal<double>([1 / scale, scale]);
            Oracle.EachClose([scale, 1 / scale], a.Solve([1, 1]), 4e-16);
            Oracle.EachClose([scale, 1 / scale], a.SolveRefined([1, 1]).X, 4e-16);
            Oracle.EachClose([scale, 1 / scale], a.Inverse().Diagonal(), 4e-16);
            Oracle.EachClose([1, 1], a.LeastSquares(a.Diagonal()).X, 4e-16);
        }

        foreach (double unit in new[] { double.Epsilon, Math.ScaleB(1, 1021) })
        {
            var a = unit * Matrix.FromRows<double>([2, 1], [1, -3]);
            Oracle.EachClose([1, 2], a.Solve([4 * unit, -5 * unit]), 1e-15);
            Assert.Equal([1, 2], a.SolveRefined([4 * unit, -5 * unit]).X);
            Assert.Equal([1, 2], a.LeastSquares([4 * unit, -5 * unit]).X);
        }
    }

    [Theory, EveryBackendAndType]
    public void Scaled_rows_and_columns_lose_no_digits<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int range = Scalar.MaxExponent<T>() / 3;
        var dense = Sample.Normal<T>(9, 9) + Scalar.FromReal<T>(8) * Matrix.Identity<T>(9);
        var banded = Matrix.Create(9, 9, (i, j) => Math.Abs(i - j) <= 1 ? dense[i, j] : T.Zero);
        for (int seed = 0; seed < 12; seed++)
        {
            var (rows, columns) = (seed % 3 == 0 ? 0 : range, seed % 3 == 1 ? 0 : range);
            var core = seed < 6 ? dense : banded;
            var a = Oracle.Rescale(core, rows, columns, seed);
            T[] b = Oracle.Rescale(core * Matrix.Create(9, 1, (_, _) => T.One), rows, 0, seed).Column(0);
            T[] exact = Oracle.Round<T>(Oracle.Solve(a, b));
            Oracle.EachClose(exact, a.Solve(b), 100 * Scalar.Eps<T>());
            Oracle.EachClose(exact, a.SolveRefined(b).X, Scalar.Eps<T>());
        }
    }

    [Theory, EveryBackend]
    public void Units_do_not_hide_a_good_matrix_whose_entries_are_mostly_negligible(On on)
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 60; seed++)
        {
            var (dense, depths) = (Sample.Normal<double>(7, 7, seed), Gallery.RandomInteger<int>(7, 7, -100, 0, seed));
            var core = Matrix.Create(7, 7, (i, j) =>
                (i + 1) % 7 == j ? 8 : Math.ScaleB(dense[i, j], Math.Min(depths[i, j] + 25, 0)));
            var a = Oracle.Rescale(core, 400, 400, seed);
            int[] rows = Oracle.Exponents(7, 400, seed), columns = Oracle.Exponents(7, 400, seed + 1);
            double[] b = Sample.Vector<double>(7, seed), given = [.. b.Zip(rows, Math.ScaleB)];
            Check.Close(core.Solve(b), [.. a.SolveRefined(given).X.Zip(columns, Math.ScaleB)]);
            Check.Close(core.Solve(b), [.. a.Solve(given).Zip(columns, Math.ScaleB)]);

            var inverse = Oracle.Rescale(core, 0, 400, seed).Inverse();
            Check.Close(core.Inverse(), Matrix.Create(7, 7, (i, j) => Math.ScaleB(inverse[i, j], columns[i])));
            double log = core.LogDeterminant().LogAbs + (rows.Sum() + columns.Sum()) * Math.Log(2);
            Assert.Equal(log, a.LogDeterminant().LogAbs, 1e-11);
        }
    }

    [Theory, EveryBackend]
    public void A_grid_problem_is_solved_in_any_units(On on)
    {
        using var scope = on.Use();
        const int Side = 14, N = Side * Side;
        var laplacian = Matrix.Create(N, N, (i, j) =>
            (Math.Abs(i / Side - j / Side) + Math.Abs(i % Side - j % Side)) switch { 0 => 4.0, 1 => -1, _ => 0 });
        double[] x = Sample.Vector<double>(N), b = [.. (laplacian * x).Zip(Oracle.Exponents(N, 400, 1), Math.ScaleB)];
        double[] found = Oracle.Rescale(laplacian, 400, 400, 1).Solve(b);
        Check.Close(x, [.. found.Zip(Oracle.Exponents(N, 400, 2), Math.ScaleB)], 1e-14);
    }

    [Theory, EveryBackendAndType]
    public void Refuses_what_is_singular_to_working_precision<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var a in new[] { Sample.Rows<T>([0, 1, -4], [2, -3, 2], [5, -8, 7]), Gallery.Hilbert<T>(14),
            Matrix.Zeros<T>(2, 2) })
        {
            var refusal = Assert.Throws<SingularMatrixException>(() => a.Solve(Sample.Vector<T>(a.Rows)));
            Assert.Contains("LeastSquares", refusal.Message);
            Check.AtMost(refusal.ReciprocalCondition, Scalar.Eps<T>());
            Assert.Throws<SingularMatrixException>(() => a.Inverse());
        }
    }

    [Theory, EveryBackendAndType(30), EveryBackendAndType(100), EveryBackendAndType(150)]
    public void Recovers_from_pivot_growth<T>(On<T> on, int n) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Gallery.WilkinsonGrowth<T>(n);
        T[] x = Sample.Vector<T>(n), b = a * x;
        Check.Close(x, a.Solve(b));
        Check.Close(x, a.SolveRefined(b).X);
        Check.Solves(a, a.Inverse(), Matrix.Identity<T>(n));
        Assert.InRange(a.EstimateCondition(), n / 3.0, n * 1.001);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Matrix<double> a = Sample.Normal<double>(3, 3), bad = a.Clone();
        bad[1, 2] = double.NaN;
        Action<Matrix<double>, double[]>[] verbs =
        [
            (m, b) => m.Solve(b), (m, b) => m.SolveRefined(b), (m, b) => m.LeastSquares(b),
            (m, b) => m.Solve(Sample.Column(b)), (m, b) => m.LeastSquares(Sample.Column(b), [1, 0, 1]),
        ];
        foreach (var verb in verbs)
        {
            Assert.Contains("[1, 2]", Assert.Throws<ArgumentException>(() => verb(bad, [1, 2, 3])).Message);
            Assert.Contains("[1", Assert.Throws<ArgumentException>("b", () => verb(a, [1, 1 / 0.0, 3])).Message);
            Assert.Contains("3×3 and 2×1", Assert.Throws<ArgumentException>(() => verb(a, [1, 2])).Message);
            Assert.Throws<ArgumentNullException>(() => verb(null, [1]));
        }

        Assert.Throws<ArgumentException>(() => a[.., ..2].Solve([1, 2, 3]));
        Assert.Throws<ArgumentNullException>(() => a.Solve((Matrix<double>)null));
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Inverse());
        Assert.Throws<OperationCanceledException>(() => a.SolveRefined(a, new CancellationToken(true)));
    }
}
