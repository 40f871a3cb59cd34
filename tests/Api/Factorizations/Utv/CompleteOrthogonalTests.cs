namespace NumLinAlg.Tests;

public class CompleteOrthogonalTests
{
    [Theory, EveryBackendAndType]
    public void Every_shape_and_rank_gives_the_Moore_Penrose_inverse<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            foreach (int rank in new[] { 0, Math.Min(m, n) / 2, Math.Min(m, n) }.Distinct())
            {
                var a = RankSample.OfRank<T>(m, n, rank);
                var f = a.CompleteOrthogonal();
                Assert.Equal(rank, f.Rank);
                Check.Triangular(f.T, Triangle.Upper);
                Check.Orthonormal(f.U);
                Check.Orthonormal(f.V);
                Check.Close(a, f.U * f.T * f.V.ConjugateTranspose());
                var kernel = f.NullSpace();
                Check.Close(
                    Matrix.Identity<T>(n), f.V * f.V.ConjugateTranspose() + kernel * kernel.ConjugateTranspose());

                var x = f.PseudoInverse();
                double tolerance = Check.Bound<T>(m + n, 50);
                Check.Close(a, a * x * a, tolerance);
                Check.Close(x, x * a * x, tolerance);
                Check.Close(a * x, (a * x).ConjugateTranspose(), tolerance);
                Check.Close(x * a, (x * a).ConjugateTranspose(), tolerance);

                Matrix<T> b = Sample.Normal<T>(m, 2), c = Sample.Normal<T>(n, 2);
                Check.Close(x * b, f.Solve(b), tolerance);
                Check.Close(x.Transpose() * c, f.SolveTransposed(c), tolerance);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void The_minimum_norm_solution_is_found_at_any_scale<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int exponent in RankSample.ExtremeExponents<T>().Append(0))
        {
            var f = Sample.ScaleB(Sample.Rows<T>([1, 2], [2, 4], [2, 4]), exponent).CompleteOrthogonal();
            Check.Close(Sample.Rows<T>([1], [2]), f.Solve(Sample.ScaleB(Sample.Rows<T>([5], [10], [10]), exponent)));
            Check.Close(Math.ScaleB(Math.Sqrt(45), exponent), Scalar.Abs(f.T[0, 0]), Check.Bound<T>(3));
        }
    }

    [Fact]
    public void A_rank_that_greedy_pivoting_misses_is_found()
    {
        var f = RankSample.Kahan<double>(100).CompleteOrthogonal();
        Assert.Equal(99, f.Rank);
        Assert.Throws<SingularMatrixException>(() => f.Inverse());
    }

    [Fact]
    public void A_nonsingular_matrix_has_an_inverse_and_a_determinant()
    {
        var f = Sample.Rows<double>([1, 2], [3, 4]).CompleteOrthogonal();
        Check.Close(Sample.Rows<double>([-2, 1], [1.5, -0.5]), f.Inverse(), 1e-14);
        Check.Close(-2, f.Determinant(), 1e-14);
        Check.Close(21, f.EstimateCondition(), 1e-14);
    }
}
