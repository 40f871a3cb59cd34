namespace NumLinAlg.Tests;

/// <summary>The methods that factorizations share give the same answers, whichever factorization is asked.</summary>
public sealed class SharedMethodTests
{
    [Theory, EveryBackendAndType]
    public void Every_factorization_solves_inverts_and_finds_the_determinant<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(9, 9) + Scalar.FromReal<T>(6) * Matrix.Identity<T>(9);
        foreach (var factorization in OfAnyMatrix(a).Append(a.Lu(Pivoting.Complete))) Agrees(a, factorization);

        var unitary = a.Qr().Q;
        Agrees(unitary, unitary.Cs(4));
        var signature = new Signature(5, 4);
        var hyperbolic = Gallery.RandomPseudoOrthogonal<T>(signature, 10, seed: 1);
        Agrees(hyperbolic, hyperbolic.HyperbolicCs(signature));
    }

    [Theory, EveryType]
    public void Extreme_entries_change_only_the_exponents<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(6, 6) + Scalar.FromReal<T>(6) * Matrix.Identity<T>(6);
        T[] b = Sample.Vector<T>(6);
        foreach (int exponent in new[] { Scalar.MaxExponent<T>() - 20, 20 - Scalar.MaxExponent<T>() })
        {
            foreach (var factorization in OfAnyMatrix(Sample.ScaleB(a, exponent)))
            {
                Check.Solves(a, [.. factorization.Solve(b).Select(x => Scalar.ScaleB(x, exponent))], b);
                double expected = a.LogDeterminant().LogAbs + 6 * exponent * Math.Log(2);
                Assert.Equal(expected, factorization.LogDeterminant().LogAbs, 1e-3);
                Assert.InRange(factorization.EstimateCondition() / a.Condition(MatrixNorm.One), 0.3, 1.01);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void A_deficient_rank_gives_the_shortest_solution_and_no_inverse<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (rows, columns) in new[] { (8, 5), (5, 8), (6, 6) })
        {
            var a = Sample.Normal<T>(rows, 3) * Sample.Normal<T>(3, columns, seed: 2);
            Matrix<T> b = Sample.Normal<T>(rows, 2, seed: 3), c = Sample.Normal<T>(columns, 2, seed: 4);
            double tolerance = 1000 * Scalar.Eps<T>();
            var inverse = a.PseudoInverse(tolerance);
            Factorization<T>[] factorizations =
                [a.Utv(tolerance, keepLeft: true), a.RankRevealing(tolerance: tolerance), a.Interpolative(3)];
            foreach (var factorization in factorizations)
            {
                Check.Close(inverse * b, factorization.Solve(b), tolerance);
                Check.Close(inverse.ConjugateTranspose() * c, factorization.SolveConjugateTransposed(c), tolerance);
                if (rows != columns) continue;
                var refusal = Assert.Throws<SingularMatrixException>(() => factorization.Inverse());
                Assert.Contains("rank 3", refusal.Message);
                Check.AtMost(Scalar.Abs(factorization.Determinant()), tolerance);
            }
        }
    }

    [Fact]
    public void Empty_and_zero_matrices_have_their_usual_answers()
    {
        foreach (var factorization in OfAnyMatrix(Matrix.Zeros<double>(0, 0)))
        {
            Assert.Empty(factorization.Solve([]));
            Assert.Equal(1, factorization.Determinant());
        }

        var zero = Matrix.Zeros<double>(2, 2);
        Assert.Equal([0, 0], zero.RankRevealing().Solve([1, 2]));
        Assert.Equal([0, 0], zero.Utv(keepLeft: true).Solve([1, 2]));
        Assert.Equal(0, zero.RankRevealing().Determinant());
        Assert.Throws<SingularMatrixException>(() => zero.Interpolative(1).Solve([1, 2]));
    }

    [Fact]
    public void Utv_says_that_it_needs_its_left_factor()
    {
        var utv = Gallery.Hilbert<double>(3).Utv(keepLeft: false);
        Assert.Contains("keepLeft", Assert.Throws<InvalidOperationException>(() => utv.Solve([1, 2, 3])).Message);
    }

    [Fact]
    public void A_solve_into_the_callers_memory_may_overwrite_b_and_a_refusal_writes_nothing()
    {
        var a = Matrix.FromRows<double>([2, 1], [1, 3]);
        double[] x = [4, 7];
        a.Lu().Solve(x, x);
        Assert.Equal([1, 2], x);
        Assert.Throws<ArgumentException>(() => a.Lu().Solve([1, double.NaN], x));
        Assert.Contains("3×1", Assert.Throws<ArgumentException>(() => a.Lu().Solve(x, new double[3])).Message);
        Assert.Equal([1, 2], x);

        var hyperbolic = a.HyperbolicQr(new Signature(2, 0));
        hyperbolic.Solve([3, 4], x);
        Check.Close([1.0, 1], x);
        Assert.Throws<ArgumentException>(() => hyperbolic.Solve([3, 4], new double[1]));
        Assert.InRange(hyperbolic.EstimateCondition() / hyperbolic.R.Condition(MatrixNorm.One), 0.3, 1.01);
    }

    [Fact]
    public void The_eigenvalues_give_the_determinant()
    {
        var eigen = Matrix.FromRows<double>([0, -2e200], [3e200, 0]).Eigen();
        Assert.Equal(Math.Log(6) + 400 * Math.Log(10), eigen.LogDeterminant().LogAbs, 1e-12);
        Check.Close(new Complex(-2, 0), Matrix.FromRows<double>([1, 2], [3, 4]).Eigen().Determinant(), 1e-14);
    }

    [Theory, EveryBackendAndType]
    public void Inverses_from_the_factors_have_small_residuals<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders.Append(130))
        {
            Matrix<T> general = Sample.Normal<T>(n, n), definite = Sample.PositiveDefinite<T>(n);
            Check.Solves(general, general.Lu().Inverse(), Matrix.Identity<T>(n));
            Check.Solves(general, general.Lu(Pivoting.Rook).Inverse(), Matrix.Identity<T>(n));
            Check.Solves(definite, definite.Cholesky().Inverse(), Matrix.Identity<T>(n));
        }
    }

    [Theory, EveryBackendAndType]
    public void Semidefinite_means_no_eigenvalue_below_rounding<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 20; seed++)
        {
            var half = Sample.Normal<T>(2 + seed, 1 + seed / 3, seed);
            var gram = half * half.ConjugateTranspose();
            var shift = Scalar.FromReal<T>(1e-3 * gram.Norm()) * Matrix.Identity<T>(gram.Rows);
            Assert.True(gram.IsPositiveSemidefinite());
            Assert.True(Sample.ScaleB(gram, Scalar.MaxExponent<T>() - 8).IsPositiveSemidefinite());
            Assert.False((gram - shift).IsPositiveSemidefinite());
            Assert.True((gram - shift).IsPositiveSemidefinite(tolerance: 2e-3));
        }

        Assert.True(Matrix.Zeros<T>(3, 3).IsPositiveSemidefinite());
        Assert.False(Sample.Rows<T>([0, 1], [1, 0]).IsPositiveSemidefinite());
        Assert.False(Sample.Rows<T>([1, 1], [0, 1]).IsPositiveSemidefinite());
        Assert.False(Matrix.Zeros<T>(2, 3).IsPositiveSemidefinite());
    }

    private static Factorization<T>[] OfAnyMatrix<T>(Matrix<T> a) where T : INumberBase<T> =>
    [
        a.Utv(keepLeft: true), a.Interpolative(a.Columns),
        .. Enum.GetValues<RankMethod>().Select(method => a.RankRevealing(method)),
    ];

    private static void Agrees<T>(Matrix<T> a, Factorization<T> factorization) where T : INumberBase<T>
    {
        var b = Sample.Normal<T>(a.Rows, 2, seed: 5);
        Check.Solves(a, factorization.Solve(b), b);
        Check.Solves(a.Transpose(), factorization.SolveTransposed(b), b);
        Check.Solves(a.ConjugateTranspose(), factorization.SolveConjugateTransposed(b), b);
        Check.Solves(a, factorization.Inverse(), Matrix.Identity<T>(a.Rows));
        Check.Close(a.Determinant(), factorization.Determinant(), Check.Bound<T>(a.Rows, 30));
        Assert.InRange(factorization.EstimateCondition() / a.Condition(MatrixNorm.One), 0.3, 1.01);
    }
}
