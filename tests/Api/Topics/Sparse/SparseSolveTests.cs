using static NumLinAlg.Tests.SparseSample;

namespace NumLinAlg.Tests;

public class SparseSolveTests
{
    [Theory, EveryBackendAndType]
    public void Every_structure_is_solved_to_a_few_eps<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Orders)
        {
            var definite = PositiveDefinite<T>(n, 2, seed: n);
            var band = SparseMatrix.FromDiagonals<T>(
                n, n, [-2, 0, 1], [Scalar.FromParts<T>(1, 1)], [Scalar.FromReal<T>(4)], [T.One]);
            var indefinite = definite - Times(3.1, SparseMatrix.Identity<T>(n));
            foreach (var s in new[]
            {
                definite, definite.LowerTriangle(), definite.UpperTriangle(), band, indefinite, General<T>(n, 3),
            })
            {
                var b = Sample.Normal<T>(n, 2);
                CheckSolves(s, s.Solve(b.Column(0)), b.Column(0));
                CheckSolves(s, s.Solve(b).Column(1), b.Column(1));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void The_units_of_rows_and_columns_do_not_matter<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(3);
        int reach = Scalar.MaxExponent<T>() / 3;
        T[] Units(int n) =>
            [.. Enumerable.Range(0, n).Select(_ => Scalar.ScaleB(T.One, random.Next(2 * reach) - reach))];
        foreach (var s in new[]
        {
            Grid<T>(12, 2), Grid<T>(40, 1), Grid<T>(12, 2, 0.5), Grid<T>(8, 2).LowerTriangle(), General<T>(80, 2),
        })
        {
            T[] x = Sample.Vector<T>(s.Rows), ones = Ones<T>(s.Rows), left = Units(s.Rows), right = Units(s.Rows);
            foreach (var (rows, columns) in new[] { (left, ones), (ones, right), (left, right), (left, left) })
            {
                T[] b = SparseMatrix.Diagonal<T>(rows) * (s * x);
                var scaled = s.ScaleRows(rows).ScaleColumns(columns);
                Check.Close(x, SparseMatrix.Diagonal<T>(columns) * scaled.Solve(b), 3000 * Scalar.Eps<T>());
                Check.Close(x, SparseMatrix.Diagonal<T>(columns) * scaled.Lu().Solve(b), 3000 * Scalar.Eps<T>());
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void What_the_dense_solver_refuses_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var general = General<T>(50, 4);
        var lastIsASum = From(
            50, 50, Enumerable.Range(0, 49).SelectMany(k => new[] { (k, k, T.One), (k, 49, Scalar.FromReal<T>(0.3)) }));
        SparseMatrix<T>[] singular =
        [
            FreeGrid<T>(3), FreeGrid<T>(14), Times(0.1, FreeGrid<T>(15)), general * lastIsASum,
            Gallery.Hilbert<T>(14).ToSparse(),
            SparseMatrix.FromDiagonals<T>(80, 80, [0, 1], [Scalar.FromReal<T>(0.7)], [Scalar.FromReal<T>(-2.1)]),
            Rows<T>([1, 1, 1], [0, 0, 1], [0, 0, 1]), Rows<T>([1, 2], [2, 4]), Rows<T>([1, 2, 3], [4, 5, 6], [7, 8, 9]),
        ];
        foreach (var s in singular)
        {
            T[] b = s * Sample.Vector<T>(s.Rows);
            Assert.Throws<SingularMatrixException>(() => s.ToMatrix().Solve(b));
            Check.AtMost(Assert.Throws<SingularMatrixException>(() => s.Solve(b)).ReciprocalCondition, Scalar.Eps<T>());
        }
    }

    [Fact]
    public void An_ill_conditioned_triangle_is_solved_where_substitution_is_accurate() => Assert.Equal(
        Ones<double>(80),
        SparseMatrix.FromDiagonals<double>(80, 80, [0, 1], [1], [-2]).Solve([.. Enumerable.Repeat(-1.0, 79), 1]));

    [Fact]
    public void A_stable_filter_is_solved_although_its_matching_scale_grows_without_bound()
    {
        const int Order = 3000;
        var s = SparseMatrix.FromDiagonals<double>(Order, Order, [0, -1, -2, Order - 1], [1], [1.8], [0.9], [0.01])
            .Submatrix(Shuffled(Order, 1), Shuffled(Order, 2));
        double[] x = Sample.Vector<double>(Order);
        Check.Close(x, s.Solve(s * x), 1e-12);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var s = Grid<double>(2, 2);
        Assert.Contains("4×4 and 2×1", Assert.Throws<ArgumentException>(() => s.Solve([1, 2])).Message);
        Assert.Contains("[2]", Assert.Throws<ArgumentException>(() => s.Solve([1, 2, double.NaN, 4])).Message);
        Assert.Contains("LeastSquares", Assert.Throws<ArgumentException>(() => s[.., ..3].Solve([1, 2, 3, 4])).Message);
        Assert.Contains(
            "column 2 is empty",
            Assert.Throws<SingularMatrixException>(() => s.ScaleColumns([1, 1, 0, 1]).Solve([1, 2, 3, 4])).Message);
    }

    [Fact]
    public void Long_work_can_be_cancelled()
    {
        var s = Grid<double>(30, 2);
        double[] b = Ones<double>(900);
        var token = new CancellationToken(canceled: true);
        Action[] calls =
        [
            () => s.Solve(b, token), () => s.Lu(cancellationToken: token), () => s.Cholesky(cancellationToken: token),
            () => s.Gmres(b, cancellationToken: token), () => s.LeastSquares(b, cancellationToken: token),
            () => s.Multiply(s, cancellationToken: token),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));

        using var source = new CancellationTokenSource();
        int products = 0;
        Assert.Throws<OperationCanceledException>(() => IterativeSolver.ConjugateGradient<double>(
            (x, y) =>
            {
                if (++products == 5) source.Cancel();
                s.Multiply(x, y);
            },
            b, cancellationToken: source.Token));
        Assert.Equal(5, products);
    }

    [Theory]
    [InlineData("sparse", "bayer10.mtx.gz", 1e-6), InlineData("sparse", "bcsstk13.mtx.gz", 1e-7)]
    [InlineData("sparse", "hangGlider_2.mtx.gz", 1e-7), InlineData("sparse", "cryg2500.mtx.gz", 1e-4)]
    [InlineData("matrices", "494_bus.mtx", 1e-9), InlineData("matrices", "impcol_a.mtx", 1e-9)]
    [InlineData("matrices", "west0479.mtx", 1e-9), InlineData("matrices", "young1c.mtx", 1e-9)]
    public void Application_matrices_have_their_recorded_determinants(string folder, string file, double accuracy)
    {
        var expected = SharedFiles.Json($"data/{folder}/expected.json").GetProperty(file);
        string path = SharedFiles.Locate($"data/{folder}/{file}");
        if (file == "young1c.mtx") Judge(MatrixFile.ReadSparse<Complex>(path));
        else Judge(MatrixFile.ReadSparse<double>(path));

        void Judge<T>(SparseMatrix<T> s) where T : INumberBase<T>
        {
            var lu = s.Lu();
            T[] b = s * Sample.Vector<T>(s.Rows);
            CheckSolves(s, s.Solve(b), b);
            CheckSolves(s, lu.Solve(b), b);
            Assert.Equal(expected.GetProperty("logAbsDet").GetDouble(), lu.LogDeterminant().LogAbs, accuracy);
            if (expected.TryGetProperty("superLuNonZeros", out var fill))
                Check.AtMost(lu.FactorNonZeros, 1.5 * fill.GetInt32());
            if (expected.TryGetProperty("detSign", out var sign))
                Check.Close(
                    new Complex(sign[0].GetDouble(), sign[1].GetDouble()), Scalar.ToComplex(lu.LogDeterminant().Sign),
                    1e-9);
        }
    }
}
