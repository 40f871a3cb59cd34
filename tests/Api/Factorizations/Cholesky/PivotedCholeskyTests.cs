namespace NumLinAlg.Tests;

public class PivotedCholeskyTests
{
    [Theory, EveryBackendAndType]
    public void A_Gram_matrix_gets_its_rank_and_factor<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, rank) in new[] { (0, 0), (1, 1), (4, 0), (9, 3), (20, 6), (70, 48), (70, 53) })
        {
            var g = Sample.Normal<T>(n, rank);
            var a = Check.Product(g, g.ConjugateTranspose());
            var f = a.PivotedCholesky();
            Assert.Equal((rank, n, rank), (f.Rank(), f.L.Rows, f.L.Columns));
            Check.Close(f.Permutation.ApplyToColumns(f.Permutation.ApplyToRows(a)), Check.Product(f.L, f.R));
            Check.Triangular(f.L, Triangle.Lower);
            Assert.Equal(f.L.Diagonal().Select(Scalar.Real).OrderDescending(), f.L.Diagonal().Select(Scalar.Abs));
            if (rank == n) continue;
            Assert.Equal(T.Zero, f.Determinant());
            Assert.Throws<SingularMatrixException>(() => f.Solve(new T[n]));
        }
    }

    [Theory, EveryBackendAndType]
    public void A_definite_matrix_has_the_shared_verbs<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var a in new[] { 0, 1, 6, 50 }.Select(n => Sample.PositiveDefinite<T>(n)))
            Structured.CheckSharedVerbs(a, a.PivotedCholesky());
    }

    [Fact]
    public void The_tolerance_decides_the_rank()
    {
        var a = Matrix.Diagonal<double>([1e-4, 1, 1e-20, 1e-8]);
        Assert.Equal(3, a.PivotedCholesky().Rank());
        Assert.Equal(2, a.PivotedCholesky().Rank(1e-6));
        Assert.Equal(2, a.PivotedCholesky(tolerance: 1e-6).L.Columns);
        Assert.Equal([1, 0, 3, 2], a.PivotedCholesky(tolerance: 0).Permutation);
        Assert.Throws<ArgumentException>(() => a.PivotedCholesky(tolerance: -1));
    }

    [Theory, EveryBackendAndType]
    public void An_indefinite_matrix_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double faint = 1000 * Scalar.Eps<T>();
        Assert.Equal(0, Refusal([0, 1], [1, 0]).Index);
        Assert.Equal(0, Refusal([-1]).Index);
        Assert.Equal(1, Refusal([1, 2], [2, 1]).Index);
        Assert.Equal(1, Refusal([1, 0], [0, -faint]).Index);
        Assert.Equal(1, Refusal([1, 0, 0], [0, 0, faint], [0, faint, 0]).Index);
        Assert.Equal(1, Refusal([1e-30, 1e30], [1e30, 1e-30]).Index);

        static NotPositiveDefiniteException Refusal(params double[][] rows) =>
            Assert.Throws<NotPositiveDefiniteException>(() => Sample.Rows<T>(rows).PivotedCholesky());
    }

    [Fact]
    public void Rounding_errors_magnified_by_the_leading_block_are_not_taken_for_indefiniteness()
    {
        var kahan = Gallery.Kahan<double>(16, 0.9, 1e-6)[..12, ..];
        var a = Check.Product(kahan.Transpose(), kahan);
        var f = a.PivotedCholesky();
        Check.Close(f.Permutation.ApplyToColumns(f.Permutation.ApplyToRows(a)), f.L * f.R, 1e-10);
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_either_end_of_the_range_are_safe<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Rows<T>([2, 4, 1], [4, 8, 2], [1, 2, 5]);
        foreach (int exponent in Structured.ExtremeExponents<T>())
            Check.Close(
                Sample.ScaleB(a.PivotedCholesky().L, exponent / 2), Sample.ScaleB(a, exponent).PivotedCholesky().L);
    }
}
