namespace NumLinAlg.Tests;

public sealed class BandSolveTests
{
    [Theory, EveryBackendAndType]
    public void Solves_and_norms_agree_with_the_dense_ones<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, lower, upper) in new[] { (0, 0, 0), (1, 0, 0), (9, 0, 2), (30, 1, 1), (40, 12, 5) })
        {
            var entries = Sample.Normal<T>(n, n) + Scalar.FromReal<T>(3) * Matrix.Identity<T>(n);
            var band = BandMatrix.Create(n, lower, upper, (i, j) => entries[i, j]);
            T[] b = Sample.Vector<T>(n);
            Check.Solves(band.ToMatrix(), band.Solve(b), b);
            Check.Same(band.ToMatrix(), band.ToSparse().ToMatrix());
            foreach (var norm in Enum.GetValues<MatrixNorm>())
                Check.Close(band.ToMatrix().Norm(norm), band.Norm(norm), Check.Bound<T>(n));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    [InlineData(-1000)]
    public void The_norm_of_the_second_difference_is_known_although_its_values_cluster(int exponent)
    {
        const int N = 3000;
        var a = BandMatrix.Create(N, 1, 1, (i, j) => Math.ScaleB(i == j ? 2 : -1, exponent));
        Check.Close(Math.ScaleB(2 + 2 * Math.Cos(Math.PI / (N + 1)), exponent), a.Norm(), 1e-15);
    }

    [Fact]
    public void Norms_of_integer_and_not_finite_entries()
    {
        Assert.Equal(5, BandMatrix.From(Matrix.FromRows<int>([3, 0], [4, 0])).Norm(), 1e-15);
        Assert.Equal(double.NaN, BandMatrix.Create(3, 1, 0, (_, _) => double.NaN).Norm());
    }

    [Fact]
    public void Uneven_rows_are_solved_and_a_singular_band_is_refused()
    {
        var graded = BandMatrix.Create(20, 1, 1, (i, j) => Math.ScaleB(i == j ? 4 : 1, 40 * i));
        double[] ones = [.. Enumerable.Repeat(1.0, 20)];
        Check.Close(ones, graded.Solve(graded * ones), 1e-15);

        // The rows of a free chain of springs add up to zero.
        var chain = BandMatrix.Create(20, 1, 1, (i, j) => i != j ? -0.1 : i is 0 or 19 ? 0.1 : 0.2);
        Assert.Throws<SingularMatrixException>(() => chain.Solve(ones));
        Assert.Contains("3×1", Assert.Throws<ArgumentException>(() => chain.Solve([1, 2, 3])).Message);
    }

    [Fact]
    public void Growth_in_the_band_factors_does_not_reach_the_solution()
    {
        // Wilkinson's matrix is well conditioned, but partial pivoting doubles its last column at every step.
        const int N = 70;
        var a = BandMatrix.Create(N, N, N, (i, j) => i == j || j == N - 1 ? 1.0 : i > j ? -1 : 0);
        double[] b = Sample.Vector<double>(N);
        Check.Solves(a.ToMatrix(), a.Solve(b), b);
    }
}
