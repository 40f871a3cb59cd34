using static NumLinAlg.Tests.SparseSample;

namespace NumLinAlg.Tests;

public class SparseCholeskyTests
{
    [Theory, EveryBackendAndType]
    public void Random_patterns_agree_with_the_dense_factorization<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, perColumn) in Orders.SelectMany(n => new[] { (n, 0.7), (n, 3.0) }))
        {
            var s = PositiveDefinite<T>(n, perColumn, seed: n);
            var (a, b) = (s.ToMatrix(), Sample.Normal<T>(n, n == 20 ? 35 : 2));
            var (sparse, dense) = (s.Cholesky(), a.Cholesky());
            Check.Close(dense.Solve(b), sparse.Solve(b), 100 * Scalar.Eps<T>());
            Check.Solves(a.Transpose(), sparse.SolveTransposed(b), b);
            Check.Close(dense.LogDeterminant().LogAbs, sparse.LogDeterminant().LogAbs, Check.Bound<T>(n));
            Assert.InRange(sparse.EstimateCondition() / dense.EstimateCondition(), 1 / 3.0, 3);
            int[] order = [.. sparse.Permutation];
            Check.Close(s.Submatrix(order, order).ToMatrix(), (sparse.L * sparse.L.ConjugateTranspose()).ToMatrix());
            if (n < 10) Check.Close(dense.Inverse(), sparse.Inverse(), 100 * Scalar.Eps<T>());
        }
    }

    [Theory, MemberData(nameof(Orderings))]
    public void Every_ordering_predicts_its_fill_exactly(SparseOrdering ordering)
    {
        foreach (var s in new[]
        {
            Grid<double>(30, 2), Grid<double>(9, 3), PositiveDefinite<double>(900, 1.3), Arrow(450),
        })
        {
            var factor = s.Cholesky(ordering: ordering);
            double[] b = Sample.Vector<double>(s.Rows);
            CheckSolves(s, factor.Solve(b), b, units: 16);
            Assert.Equal(factor.FactorNonZeros, factor.L.NonZeros);
        }
    }

    public static TheoryData<SparseOrdering> Orderings => [.. Enum.GetValues<SparseOrdering>()];

    [Fact]
    public void The_orderings_reduce_the_fill_of_a_mesh()
    {
        int[] shuffle = Shuffled(16 * 16 * 16, seed: 1);
        var s = Grid<double>(16, 3).Submatrix(shuffle, shuffle);
        var graph = Graphs.Of(s.Pattern);
        long Fill(SparseOrdering ordering) => FillReducingOrder.Choose(graph, ordering).NonZeros;

        // The band of the grid's own numbering has about 990,000 entries.
        Assert.InRange(Fill(SparseOrdering.MinimumDegree), 1, 340_000);
        Assert.InRange(Fill(SparseOrdering.NestedDissection), 1, 260_000);
        Assert.Equal(Fill(SparseOrdering.NestedDissection), Fill(SparseOrdering.LeastFill));
    }

    [Fact]
    public void A_dense_row_goes_last_and_causes_no_fill()
    {
        var s = Arrow(100_000);
        var factor = s.Cholesky(ordering: SparseOrdering.LeastFill);
        Assert.Equal((199_999, 0), (factor.FactorNonZeros, factor.Permutation[99_999]));
        Check.Close(Ones<double>(s.Rows), factor.Solve(s * Ones<double>(s.Rows)), 1e-10);
    }

    [Fact]
    public void Many_rows_that_are_almost_dense_go_last_too()
    {
        const int Order = 10_000, Hubs = 40;
        var spokes = Random<double>(Hubs, Order, 3.6).EnumerateEntries();
        var half = From(Order, Order, spokes) + Grid<double>(Order, 1);
        var tree = FillReducingOrder.Choose(Graphs.Of((half + half.Transpose()).Pattern), SparseOrdering.Auto);
        Assert.Equal(Enumerable.Range(0, Hubs), tree.Order[^Hubs..]);
    }

    [Fact]
    public void A_graph_without_separators_is_still_ordered()
    {
        var s = Sample.PositiveDefinite<double>(90).ToSparse();
        var crowded = Random<double>(500, 500, 400).Pattern;
        int[] order = NestedDissection.Order(Graphs.Of(crowded, crowded.Transpose()));
        Assert.Equal(Enumerable.Range(0, 500), order.Order());
        Assert.Equal(90 * 91 / 2, s.Cholesky(ordering: SparseOrdering.NestedDissection).FactorNonZeros);
    }

    [Theory, EveryBackendAndType]
    public void A_named_half_is_read_alone_and_Refactor_keeps_the_analysis<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var s = PositiveDefinite<T>(40, 2);
        T[] b = Sample.Vector<T>(40);
        var junk = Times(double.NaN, s);
        var lower = s.LowerTriangle() + junk.UpperTriangle(1);
        foreach (var (half, triangle) in new[] { (lower, Triangle.Lower), (s.UpperTriangle(), Triangle.Upper) })
        {
            var first = half.Cholesky(triangle);
            var second = first.Refactor(Times(4, half));
            Assert.Equal(first.Permutation, second.Permutation);
            CheckSolves(s, first.Solve(b), b, units: 16);
            CheckSolves(Times(4, s), second.Solve(b), b, units: 16);
            Assert.Throws<NotPositiveDefiniteException>(() => first.Refactor(-half));
            Assert.Contains(
                "column", Assert.Throws<ArgumentException>(() => first.Refactor(SparseMatrix.Identity<T>(40))).Message);
            Assert.Throws<ArgumentException>(() => first.Refactor(SparseMatrix.Identity<T>(3)));
        }
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_the_ends_of_the_range_do_no_harm<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var s = Grid<T>(6, 2);
        T[] x = Ones<T>(36);
        foreach (int exponent in new[] { Scalar.MaxExponent<T>() - 2, -Scalar.MaxExponent<T>() - 10 })
        {
            var factor = ScaleB(s, exponent).Cholesky();
            Check.Close(x, factor.Solve(ScaleB(s * x, exponent)));
            Check.Close(s.Cholesky().EstimateCondition(), factor.EstimateCondition(), 1e-4);
            Check.Close(
                s.Cholesky().LogDeterminant().LogAbs + (36 * exponent * Math.Log(2)), factor.LogDeterminant().LogAbs,
                1e-6);
        }
    }

    [Theory, EveryBackendAndType]
    public void A_matrix_that_is_not_definite_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var indefinite = Grid<T>(20, 2) - SparseMatrix.Identity<T>(400);
        Assert.InRange(Assert.Throws<NotPositiveDefiniteException>(() => indefinite.Cholesky()).Index, 0, 399);
        Assert.All(Enumerable.Range(2, 25), side => Assert.False(FreeGrid<T>(side).TryCholesky(out _)));
        var empty =
            Assert.Throws<NotPositiveDefiniteException>(() => Rows<T>([1, 0, 0], [0, 0, 0], [0, 0, 1]).Cholesky());
        Assert.Equal(1, empty.Index);
        Assert.Contains("Column 1 is empty", empty.Message);
        double huge = Math.ScaleB(1, Scalar.MaxExponent<T>());
        Assert.False(Rows<T>([1 / huge, huge], [huge, 1 / huge]).TryCholesky(out _));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Assert.Contains(
            "Hermitian", Assert.Throws<ArgumentException>(() => Grid<double>(3, 2, 0.5).Cholesky()).Message);
        Assert.Contains(
            "2×3", Assert.Throws<ArgumentException>(() => SparseMatrix.Zeros<double>(2, 3).Cholesky()).Message);
        var infinite = SparseMatrix.Diagonal([1, double.PositiveInfinity]);
        Assert.Contains("[1, 1]", Assert.Throws<ArgumentException>(() => infinite.Cholesky()).Message);
        Assert.Throws<ArgumentException>(() => SparseMatrix.Diagonal([new Complex(1, 1)]).Cholesky(Triangle.Lower));
        Assert.Throws<ArgumentException>(() => Arrow(3).Cholesky(ordering: (SparseOrdering)99));
    }

    [Fact]
    public void A_factor_too_large_for_memory_is_refused_with_its_size()
    {
        var s = Arrow(300_000);
        Assert.Contains(
            "GB", Assert.Throws<ArgumentException>(() => s.Cholesky(ordering: SparseOrdering.Natural)).Message);
        Assert.Contains(
            "90000000000 entries", Assert.Throws<ArgumentException>(() => s.Lu(SparseOrdering.Natural)).Message);
    }
}
