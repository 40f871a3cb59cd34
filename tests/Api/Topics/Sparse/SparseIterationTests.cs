using static NumLinAlg.Tests.SparseSample;

namespace NumLinAlg.Tests;

public class SparseIterationTests
{
    [Theory, EveryType]
    public void Both_iterations_report_the_true_residual<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Orders)
        {
            SparseMatrix<T> definite = PositiveDefinite<T>(n, 2, seed: n), general = General<T>(n, 2, seed: n);
            T[] b = Sample.Vector<T>(n);
            foreach (var preconditioner in new[]
            {
                null, Preconditioner.None<T>(), definite.DiagonalPreconditioner(), definite.IncompleteCholesky(),
            })
            {
                Judge(definite, b, definite.ConjugateGradient(b, preconditioner: preconditioner));
                Judge(definite, b, definite.Gmres(b, preconditioner: preconditioner, restart: 7));
            }

            Judge(general, b, general.Gmres(b));
            Judge(general, b, IterativeSolver.Gmres<T>((x, y) => general.Multiply(x, y), b, restart: 200));
            Judge(definite, b, IterativeSolver.ConjugateGradient<T>((x, y) => definite.Multiply(x, y), b));
        }
    }

    [Fact]
    public void Preconditioners_and_a_good_start_save_steps()
    {
        SparseMatrix<double> s = Grid<double>(40, 2), drifting = Grid<double>(40, 2, drift: 0.3);
        double[] b = Sample.Vector<double>(1600);
        var plain = s.ConjugateGradient(b);
        Check.AtMost(s.ConjugateGradient(b, preconditioner: s.IncompleteCholesky()).Iterations, plain.Iterations / 2);
        Check.AtMost(
            drifting.Gmres(b).Iterations,
            drifting.Gmres(b, preconditioner: Preconditioner.None<double>()).Iterations / 3);
        Assert.Equal(0, s.ConjugateGradient(b, initialGuess: plain.X).Iterations);
        Assert.Equal(
            1, s.ConjugateGradient(b, preconditioner: Preconditioner.FromFactorization(s.Cholesky())).Iterations);
        var lu = drifting.Lu();
        var exact = Preconditioner.FromFunction<double>((x, y) => lu.Solve(x).CopyTo(y));
        Assert.Equal(1, drifting.Gmres(b, preconditioner: exact).Iterations);
    }

    [Theory, EveryType]
    public void Incomplete_factors_are_exact_where_there_is_no_fill<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T z = Scalar.FromParts<T>(1, 1), four = Scalar.FromReal<T>(4);
        var s = SparseMatrix.FromDiagonals<T>(50, 50, [-1, 0, 1], [z], [four], [Scalar.Conjugate(z)]);
        T[] b = Sample.Vector<T>(50);
        Assert.Equal(1, s.ConjugateGradient(b, preconditioner: s.IncompleteCholesky()).Iterations);
        var shuffled = s.ScaleRows(b).Submatrix(Shuffled(50, 1), [.. Enumerable.Range(0, 50)]);
        Assert.Equal(1, shuffled.Gmres(b, tolerance: 1e-4, preconditioner: shuffled.IncompleteLu()).Iterations);
    }

    [Fact]
    public void A_shift_mends_incomplete_factors_that_break_down()
    {
        // Kershaw (1978) gave this definite matrix, whose incomplete factor has a negative pivot.
        var s = Rows<double>([3, -2, 0, 2], [-2, 3, -2, 0], [0, -2, 3, -2], [2, 0, -2, 3]);
        double[] b = [1, 2, 3, 4];
        Judge(s, b, s.ConjugateGradient(b, preconditioner: s.IncompleteCholesky()));
        var zeroPivot = Rows<double>([1, 1, 0, 0], [1, 1, 1, 0], [0, 1, 1, 1], [0, 0, 1, 3]);
        Judge(zeroPivot, b, zeroPivot.Gmres(b));
    }

    [Theory, EveryType]
    public void Entries_at_the_ends_of_the_range_do_no_harm<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var s = Grid<T>(5, 2);
        T[] x = Ones<T>(25);
        foreach (int exponent in new[] { Scalar.MaxExponent<T>() - 3, -Scalar.MaxExponent<T>() - 10 })
        {
            var (a, b) = (ScaleB(s, exponent), ScaleB(s * x, exponent));
            Check.Close(x, a.ConjugateGradient(b, preconditioner: a.IncompleteCholesky()).X, 1e-4);
            Check.Close(x, a.Gmres(b, initialGuess: Sample.Vector<T>(25)).X, 1e-4);
            Check.Close(x, a.LeastSquares(b).X, 1e-3);
        }
    }

    [Fact]
    public void An_unconverged_vector_is_never_returned()
    {
        SparseMatrix<double> s = Grid<double>(20, 2), singular = FreeGrid<double>(20);
        var cycle = SparseMatrix.FromDiagonals<double>(400, 400, [-1, 399], [1], [1]);
        double[] b = Sample.Vector<double>(400), first = [1, .. new double[399]];
        Fails("limit", () => s.ConjugateGradient(b, maxIterations: 5));
        Fails("limit", () => s.Gmres(b, maxIterations: 5));
        Fails("5 iterations", () => s.LeastSquares(b, maxIterations: 5));
        Fails("progress", () => s.ConjugateGradient(b, tolerance: 1e-30));
        Fails("progress", () => cycle.Gmres(first, preconditioner: Preconditioner.None<double>()));
        Fails("singular", () => singular.Gmres(b));
        Fails("singular", () => SparseMatrix.Zeros<double>(400, 400).Gmres(b));
        Fails("", () => singular.ConjugateGradient(b));
        Fails("not positive definite", () => (s - (2 * SparseMatrix.Identity<double>(400))).ConjugateGradient(b));
        Fails("NaN", () => IterativeSolver.Gmres<double>((_, y) => y.Fill(double.NaN), b));
        var broken = Preconditioner.FromFunction<double>((_, y) => y.Fill(double.NaN));
        Fails("NaN", () => s.ConjugateGradient(b, preconditioner: broken));

        static void Fails(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.Throws<ConvergenceException>(call).Message);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var s = Grid<double>(2, 2);
        double[] b = [1, 2, 3, 4];
        Func<object>[] calls =
        [
            () => s.Gmres([1]), () => s.Gmres(b, restart: 0), () => s.Gmres(b, tolerance: -1),
            () => s.Gmres(b, maxIterations: -1),
            () => s.Gmres(b, initialGuess: [1]), () => s.Gmres([1, 2, 3, double.NaN]), () => s[.., ..3].Gmres(b),
            () => s.Gmres(b, preconditioner: Arrow(5).IncompleteLu()), () => s.LowerTriangle().ConjugateGradient(b),
            () => s.LowerTriangle().IncompleteCholesky(), () => (double.NaN * s).LeastSquares(b),
        ];
        Assert.All(calls, call => Assert.Throws<ArgumentException>(call));
        Assert.Throws<NotPositiveDefiniteException>(() => (-s).IncompleteCholesky());
        Assert.Throws<NotPositiveDefiniteException>(() => Rows<double>([1, 1e9], [1e9, 1]).IncompleteCholesky());
        Assert.Throws<SingularMatrixException>(() => s.LowerTriangle(-1).IncompleteLu());
        Assert.Throws<SingularMatrixException>(() => Preconditioner.FromFactorization(s.LowerTriangle(-1).Lu()));
    }

    [Theory, EveryType]
    public void Least_squares_gives_the_dense_solution_of_least_length<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            var full = Random<T>(m, n, 6, seed: m + n);
            var repeated = full.Submatrix([.. Enumerable.Range(0, m)], [.. Enumerable.Range(0, n).Select(j => j / 2)]);
            foreach (var s in new[] { full, repeated })
            {
                T[] b = Sample.Vector<T>(m);
                var (dense, sparse) = (s.ToMatrix().LeastSquares(b), s.LeastSquares(b));
                Check.Close(dense.X, sparse.X, 400 * Scalar.Eps<T>() * dense.Condition * dense.Condition);
                Assert.Equal(dense.ResidualNorm, sparse.ResidualNorm, 4000 * Scalar.Eps<T>() * dense.Condition);
            }
        }
    }

    [Fact]
    public void Scaling_the_columns_recovers_unknowns_of_any_size()
    {
        var s = Random<double>(60, 20, 10);
        double[] x = Sample.Vector<double>(20), units = [.. Enumerable.Range(0, 20).Select(j => Math.Pow(10, 10 * j))];
        Check.Close(
            x, SparseMatrix.Diagonal<double>(units) * s.ScaleColumns(units).LeastSquares(s * x, scaleColumns: true).X,
            1e-12);
    }

    [Fact]
    public void A_surveying_problem_has_its_recorded_solution()
    {
        var expected = SharedFiles.Json("data/matrices/expected.json").GetProperty("illc1033.mtx.gz");
        var fit = MatrixFile.ReadSparse<double>(SharedFiles.Locate("data/matrices/illc1033.mtx.gz"))
            .LeastSquares(MatrixFile.Read<double>(SharedFiles.Locate("data/matrices/illc1033_rhs1.mtx.gz")).Column(0));
        Check.Close(expected.GetProperty("solutionNorm2").GetDouble(), Vectors.Norm2<double>(fit.X), 1e-9);
        Check.Close(expected.GetProperty("residualNorm2").GetDouble(), fit.ResidualNorm, 1e-10);
    }

    private static void Judge<T>(SparseMatrix<T> a, T[] b, IterativeSolution<T> solution) where T : INumberBase<T>
    {
        double residual = Vectors.Norm2<Complex>(Residual(a, solution.X, b));
        double rounding = 4 * Scalar.Eps<T>() * a.Norm(MatrixNorm.One) * Vectors.Norm2<T>(solution.X);
        Assert.Equal(residual, solution.ResidualNorm, rounding);
        Check.AtMost(residual, ((typeof(T) == typeof(float) ? 1e-5 : 1e-10) * Vectors.Norm2<T>(b)) + rounding);
    }
}
