namespace NumLinAlg.Tests;

/// <summary>Every method that decides "singular" or "definite" must give the same, right answer.</summary>
public class SingularityTests
{
    [Theory, EveryBackendAndType]
    public void Singular_matrices_whose_pivots_are_not_small_are_found<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        CheckSemidefinite(Sample.Rows<T>([73, 87, 75], [87, 106, 86], [75, 86, 82]), rank: 2);
        CheckSemidefinite(Sample.Rows<T>([97, -105, 100], [-105, 117, -114], [100, -114, 113]), rank: 2);
        CheckSemidefinite(Sample.Rows<T>([2, 2], [2, 2]), rank: 1);
        CheckSemidefinite(
            Sample.Rows<T>([81, 77, 46, -4], [77, 74, 51, -4], [46, 51, 93, -8], [-4, -4, -8, 16]), rank: 3);
        CheckSingular(Sample.Rows<T>(
            [1, -304, 1200, 0], [-4, 1205, -1504, 1200], [-5, 1504, -1201, 300], [-3, 902, -601, 300]));
        Assert.False(Sample.Rows<T>([2, 2], [2, 2]).TryCholesky(out _));
    }

    [Theory, EveryBackendAndType]
    public void All_methods_agree_on_Gram_matrices<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 600; seed++)
        {
            int n = 2 + seed % 7, rank = Math.Max(n - 1 - seed % 5 / 3, 1);
            var g = Structured.SmallIntegers<T>(rank, n, seed);
            if (g.Rank(1e-2) == rank) CheckSemidefinite(g.ConjugateTranspose() * g, rank);
        }
    }

    [Theory, EveryBackendAndType]
    public void A_null_vector_may_be_graded<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 200; seed++)
        {
            // The null vector (1, base, base², …) makes the last pivot many times the smallest singular value.
            int n = 3 + seed % 6, radix = 2 + seed * 37 % 300;
            var chain = Matrix.Create(n - 1, n, (i, j) => Scalar.FromReal<T>(j == i ? radix : j == i + 1 ? -1 : 0));
            var reversed = Matrix.Create(n - 1, n, (i, j) => chain[i, n - 1 - j]);
            CheckSingular(Structured.SmallIntegers<T>(n, n - 1, seed) * reversed);
            Assert.False((reversed.Transpose() * reversed).IsPositiveDefinite());
        }
    }

    [Theory, EveryBackendAndType]
    public void A_downdate_to_a_singular_matrix_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.False(Sample.Rows<T>([24, 6], [6, 9]).Cholesky().TryDowndate(Sample.Rows<T>([2, 3], [-2, 0]), out _));
        for (int seed = 0; seed < 1500; seed++)
        {
            int n = 2 + seed % 4, removed = 1 + seed % 3;
            var rows = Structured.SmallIntegers<T>(n - 1 + removed, n, seed);
            if (!(rows.ConjugateTranspose() * rows).TryCholesky(out var cholesky)) continue;
            Assert.False(cholesky.TryDowndate(rows[..removed, ..], out _), $"Seed {seed} was accepted.");
        }
    }

    [Theory, EveryBackend]
    public void Ill_conditioned_and_graded_matrices_stay_definite(On on)
    {
        using var scope = on.Use();
        var nearly = Matrix.FromRows<double>([1, 1], [1, 1 + Scalar.Eps<double>()]);
        foreach (var a in new[] { Gallery.Hilbert<double>(11), Matrix.Diagonal<double>([1e300, 1e-300]), nearly })
        {
            Assert.True(a.IsPositiveDefinite());
            Assert.True(a.TryCholesky(out _));
            Assert.Equal(1, a.LogDeterminant().Sign);
            Assert.Equal(a.Rows, a.HermitianEigenvalues(a).Length);
        }
    }

    [Theory, EveryBackend]
    public void The_rule_holds_at_large_orders(On on)
    {
        using var scope = on.Use();
        var g = Structured.SmallIntegers<double>(529, 530);
        var gram = g.Transpose() * g;
        Assert.Equal(0, gram.LogDeterminant().Sign);
        Assert.False(gram.IsPositiveDefinite());
    }

    [Fact]
    public void Residues_respect_subnormal_huge_and_complex_entries()
    {
        double tiny = double.Epsilon, huge = Math.ScaleB(1, 1020);
        Assert.Equal(1, ExactDependence.Rank(Matrix.FromRows<double>([3 * tiny, -3 * huge], [5 * tiny, -5 * huge])));
        Assert.Equal(1, ExactDependence.Rank(Matrix.FromRows<double>([tiny, tiny * huge], [-1, -huge])));
        Assert.Equal(2, ExactDependence.Rank(Matrix.FromRows<double>([2 * tiny, tiny * huge], [1, huge])));
        var i = Complex.ImaginaryOne;
        Assert.Equal(1, ExactDependence.Rank(Matrix.FromRows<Complex>([1, i], [i, -1])));
        Assert.Equal(2, ExactDependence.Rank(Matrix.FromRows<Complex>([1, i], [i, 1])));
    }

    [Fact, Trait("Speed", "Slow")]
    public void The_default_rank_tolerance_stays_below_one()
    {
        var ones = Matrix.Zeros<float>(9_000_000, 1);
        ones.AsSpan().Fill(1);
        Assert.Equal(1, ones.Rank());
        Assert.Equal(1, ones.PivotedQr().Rank());
        Assert.Equal(1, ones.ColumnSpace().Columns);
        Check.Close(1f, ones.LeastSquares(ones.Column(0)).X[0], 1e-6);
    }

    private static void CheckSemidefinite<T>(Matrix<T> a, int rank) where T : INumberBase<T>
    {
        CheckSingular(a);
        Assert.False(a.IsPositiveDefinite());
        Assert.Equal(rank, a.PivotedCholesky().Rank());
        Assert.Equal(new Inertia(rank, 0, a.Rows - rank), a.Ldl().NumericalInertia());
        Assert.Equal(new Inertia(0, rank, a.Rows - rank), (-a).Ldl().NumericalInertia());
        Assert.Throws<NotPositiveDefiniteException>(() => Matrix.Identity<T>(a.Rows).HermitianEigenvalues(a));
    }

    private static void CheckSingular<T>(Matrix<T> a) where T : INumberBase<T>
    {
        Assert.Equal(T.Zero, a.Determinant());
        Assert.Equal(double.PositiveInfinity, a.EstimateCondition());
        Assert.Throws<SingularMatrixException>(() => a.Inverse());
        Assert.Throws<SingularMatrixException>(() => a.Solve(a.Column(0)));
    }
}
