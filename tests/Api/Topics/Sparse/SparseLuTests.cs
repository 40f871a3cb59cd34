using static NumLinAlg.Tests.SparseSample;

namespace NumLinAlg.Tests;

public class SparseLuTests
{
    [Theory, EveryBackendAndType]
    public void Random_patterns_agree_with_the_dense_factorization<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, perColumn) in Orders.SelectMany(n => new[] { (n, 1.1), (n, 4.0), (n, 15.0) }))
        {
            var s = General<T>(n, perColumn, seed: n);
            var (a, b) = (s.ToMatrix(), Sample.Normal<T>(n, n == 20 ? 35 : 2));
            var (sparse, dense) = (s.Lu(), a.Lu());
            CheckSolves(s, sparse.Solve(b).Column(1), b.Column(1));
            CheckSolves(s.Transpose(), sparse.SolveTransposed(b.Column(0)), b.Column(0));
            Check.Solves(a.ConjugateTranspose(), sparse.SolveConjugateTransposed(b), b);
            double accuracy = Check.Bound<T>(n) * dense.EstimateCondition();
            Check.Close(dense.LogDeterminant().Sign, sparse.LogDeterminant().Sign, Math.Min(accuracy, 0.1));
            Assert.Equal(dense.LogDeterminant().LogAbs, sparse.LogDeterminant().LogAbs, accuracy);
            Assert.InRange(sparse.EstimateCondition() / dense.EstimateCondition(), 1 / 3.0, 3);
        }
    }

    [Theory, EveryBackendAndType(0.001), EveryBackendAndType(0.1), EveryBackendAndType(1.0)]
    public void Pivots_that_are_put_off_leave_the_factors_accurate<T>(On<T> on, double threshold)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        var s = Grid<T>(18, 2, drift: 0.4) - Times(3.7, SparseMatrix.Identity<T>(324));
        var lu = s.Lu(SparseOrdering.NestedDissection, threshold);
        T[] b = Sample.Vector<T>(324), unrefined = new T[324];
        lu.SolveUnrefined(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(unrefined), adjoint: false);
        CheckSolves(s, unrefined, b, units: 32 / threshold);
        CheckSolves(s, lu.Solve(b), b);
    }

    [Fact]
    public void A_shuffled_triangular_matrix_has_no_fill()
    {
        var triangle = (0.2 * Random<double>(2000, 2000, 10).LowerTriangle(-1)) + SparseMatrix.Identity<double>(2000);
        var s = triangle.Submatrix(Shuffled(2000, 1), Shuffled(2000, 2));
        var lu = s.Lu();
        Assert.Equal(s.NonZeros, lu.FactorNonZeros);
        Assert.Equal(1, Math.Abs(lu.Determinant()), 1e-12);
    }

    [Theory, EveryBackendAndType]
    public void Growth_brings_in_a_stricter_rule<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var s = Gallery.WilkinsonGrowth<T>(140).ToSparse();
        T[] b = Sample.Vector<T>(140);
        var lu = s.Lu(SparseOrdering.Natural);
        Check.AtMost(lu.Growth, 10);
        CheckSolves(s, lu.Solve(b), b);
        CheckSolves(s, s.Solve(b), b);
    }

    [Theory, EveryBackendAndType]
    public void Refactor_chooses_new_pivots_and_allows_zeros_to_come_and_go<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var pattern = General<T>(60, 4) + Times(0, Random<T>(60, 60, 2, seed: 5));
        var lu = pattern.Lu();
        T[] b = Sample.Vector<T>(60);
        foreach (var s in new[] { Times(2, pattern), pattern.WithValues(Sample.Vector<T>(pattern.NonZeros)), pattern })
        {
            lu = lu.Refactor(s);
            CheckSolves(s, lu.Solve(b), b);
        }

        Assert.True(lu.Refactor(Times(0, pattern)).IsSingular);
        Assert.Throws<ArgumentException>(() => lu.Refactor(pattern.DropZeros()));
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_the_ends_of_the_range_do_no_harm<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var s = Grid<T>(6, 2, drift: 0.5).Submatrix(Shuffled(36, 1), Shuffled(36, 2));
        T[] x = Ones<T>(36);
        foreach (int exponent in new[] { Scalar.MaxExponent<T>() - 2, -Scalar.MaxExponent<T>() - 10 })
        {
            var lu = ScaleB(s, exponent).Lu();
            Check.Close(x, lu.Solve(ScaleB(s * x, exponent)));
            Check.Close(x, ScaleB(s, exponent).Solve(ScaleB(s * x, exponent)));
            Check.Close(s.Lu().EstimateCondition(), lu.EstimateCondition(), 1e-4);
            Check.Close(
                s.Lu().LogDeterminant().LogAbs + (36 * exponent * Math.Log(2)), lu.LogDeterminant().LogAbs, 1e-6);
        }
    }

    [Theory]
    [InlineData("row 1 is empty", new[] { 1.0, 1, 0, 0, 0, 0, 0, 1, 1 })]
    [InlineData("column 2 is empty", new[] { 1.0, 1, 0, 0, 1, 0, 1, 0, 0 })]
    [InlineData("row 0 and column 1 are empty", new[] { 0.0, 0, 0, 1, 0, 1, 1, 0, 2 })]
    [InlineData("whatever its values", new[] { 1.0, 1, 1, 0, 0, 1, 0, 0, 1 })]
    [InlineData("exactly zero", new[] { 1.0, 2, 0, 2, 4, 0, 0, 1, 1 })]
    public void A_singular_matrix_has_determinant_zero_and_its_solves_say_why(string cause, double[] entries)
    {
        var lu = Matrix.FromRowMajor<double>(3, 3, entries).ToSparse().Lu();
        Assert.Equal((true, 0, double.PositiveInfinity), (lu.IsSingular, lu.Determinant(), lu.EstimateCondition()));
        Assert.Contains(cause, Assert.Throws<SingularMatrixException>(() => lu.Solve([1, 1, 1])).Message);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Assert.Contains("2×3", Assert.Throws<ArgumentException>(() => SparseMatrix.Zeros<double>(2, 3).Lu()).Message);
        Assert.Contains(
            "[1, 1]", Assert.Throws<ArgumentException>(() => SparseMatrix.Diagonal([1, double.NaN]).Lu()).Message);
        Assert.Contains("threshold", Assert.Throws<ArgumentException>(() => Arrow(3).Lu(pivotThreshold: 0)).Message);
    }
}
