namespace NumLinAlg.Tests;

/// <summary>Triangular and Hermitian matrices keep their structure through determinants, solves and inverses.</summary>
public class SolverStructureTests
{
    [Theory, EveryBackendAndType]
    public void A_bidiagonal_matrix_has_the_product_of_its_diagonal_in_any_order<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, below) in new[] { (151, -2), (40, 1 << 20), (70, -(1 << 20)) })
        {
            var a = Bidiagonal<T>(n, below);
            Assert.Equal(T.One, a.Determinant());
            Assert.Equal(T.One, a.Transpose().Determinant());
            var shuffle = new Permutation([.. Enumerable.Range(0, n).Select(i => i * 3 % n)]);
            Check.Close(T.One, shuffle.ApplyToColumns(shuffle.ApplyToRows(a)).Determinant(), Check.Bound<T>(n));
        }
    }

    [Theory, EveryBackendAndType]
    public void A_triangular_system_is_solved_whenever_substitution_is_accurate<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T[] ones = [.. Enumerable.Repeat(T.One, 151)];
        foreach (var a in new[] { Bidiagonal<T>(151, -2), Bidiagonal<T>(151, -2).Transpose() })
            Assert.Equal(ones, a.Solve(a * ones));

        var powers = Matrix.Create(100, 100, (i, j) => i < j ? T.Zero : Scalar.ScaleB(T.One, i - j));
        Check.Same(powers, Bidiagonal<T>(100, -2).Inverse());

        // Here the rounding errors triple at every step while the solution stays small.
        var unstable = Bidiagonal<T>(60, -3) * Scalar.FromReal<T>(0.7);
        Assert.Throws<SingularMatrixException>(() => unstable.Solve(unstable * Sample.Vector<T>(60)));
    }

    [Theory, EveryBackendAndType]
    public void The_inverse_of_a_triangle_is_a_triangle<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 20; seed++)
        {
            var triangle = seed % 2 == 0 ? Triangle.Lower : Triangle.Upper;
            var a = Blocks.Triangular<T>(Sample.Normal<T>(2 + seed, 2 + seed, seed), triangle);
            var inverse = a.Inverse();
            Check.Triangular(inverse, triangle);
            Check.Solves(a, inverse, Matrix.Identity<T>(a.Rows));
        }
    }

    [Theory, EveryBackendAndType]
    public void The_inverse_of_a_Hermitian_matrix_is_exactly_Hermitian<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.True(Gallery.Hilbert<T>(typeof(T) == typeof(float) ? 4 : 6).Inverse().TryCholesky(out _));
        for (int seed = 0; seed < 20; seed++)
        {
            int n = 2 + 2 * seed;
            Matrix<T> a = Sample.Hermitian<T>(n, seed), g = Sample.Normal<T>(n, n, seed);
            Assert.True(a.Inverse().IsHermitian(tolerance: 0));
            Assert.True(a.PseudoInverse().IsHermitian(tolerance: 0));
            Assert.True((g - g.ConjugateTranspose()).Inverse().IsSkewHermitian(tolerance: 0));
            Check.Solves(a, a.Inverse(), Matrix.Identity<T>(n));
        }
    }

    [Theory, EveryBackend]
    public void Only_a_matrix_that_no_scaling_can_save_is_hopeless(On on)
    {
        using var scope = on.Use();
        var twice = Structured.SmallIntegers<double>(30, 30);
        twice.SetColumn(9, twice.Column(2));
        Assert.True(SquareSystem<double>.Of(Oracle.Rescale(twice, 0, 30, 1)).IsHopeless());
        Assert.True(SquareSystem<double>.Of(Oracle.Rescale(twice.Transpose(), 0, 30, 1)).IsHopeless());
        Assert.True(SquareSystem<double>.Of(Gallery.Hilbert<double>(40)).IsHopeless());
        Assert.False(SquareSystem<double>.Of(Bidiagonal<double>(80, -2)).IsHopeless());
    }

    private static Matrix<T> Bidiagonal<T>(int n, double below) where T : INumberBase<T> =>
        Matrix.Create(n, n, (i, j) => Scalar.FromReal<T>(i == j ? 1 : i == j + 1 ? below : 0));
}
