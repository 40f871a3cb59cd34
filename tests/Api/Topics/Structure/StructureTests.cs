namespace NumLinAlg.Tests;

public class StructureTests
{
    [Theory, EveryBackendAndType]
    public void Symmetry_is_judged_to_rounding<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> g = Sample.Normal<T>(6, 6), a = g + g.ConjugateTranspose(), skew = g - g.ConjugateTranspose();
        Assert.Equal((true, false, false, true),
            (a.IsHermitian(0), a.IsSkewHermitian(), skew.IsHermitian(), skew.IsSkewHermitian(0)));
        Assert.Equal(!Scalar.IsComplex<T>(), (g + g.Transpose()).IsHermitian());
        a[4, 1] = Scalar.Multiply(a[4, 1], 1 + 4 * Scalar.Eps<T>());
        Assert.Equal((true, false), (a.IsHermitian(), a.IsHermitian(0)));
        a[4, 1] = Scalar.Multiply(a[4, 1], 1.01);
        Assert.Equal((false, true), (a.IsHermitian(), a.IsHermitian(0.1)));
    }

    [Fact]
    public void Exact_types_are_compared_exactly()
    {
        var huge = BigInteger.Pow(10, 30);
        Assert.True(Matrix.FromRows<BigInteger>([1, huge], [huge, 2]).IsHermitian());
        Assert.False(Matrix.FromRows<BigInteger>([1, huge], [huge + 1, 2]).IsHermitian());
        Assert.True(Matrix.FromRows<int>([0, 3], [-3, 0]).IsSkewHermitian());
        Assert.False(Matrix.FromRows<int>([int.MinValue]).IsSkewHermitian());
        Assert.Equal((2, 1), Matrix.FromRows<int>([0, 1, 0, 0], [0, 0, 0, 0], [1, 0, 0, 1]).Bandwidths());
    }

    [Fact]
    public void What_is_not_square_or_not_finite_has_no_structure_and_what_is_empty_has_all()
    {
        Func<Matrix<double>, bool>[] questions =
        [
            a => a.IsHermitian(), a => a.IsSkewHermitian(), a => a.IsPositiveDefinite(), a => a.IsMMatrix(),
            a => a.IsDiagonallyDominant(), a => a.IsBlockDiagonallyDominant(a?.Rows > 0 ? [a.Rows] : []),
        ];
        foreach (var question in questions)
        {
            Assert.False(question(Matrix.Identity<double>(2, 3)));
            Assert.False(question(Matrix.Diagonal<double>([1, double.NaN])));
            Assert.False(question(Matrix.Diagonal<double>([1, double.PositiveInfinity])));
            Assert.True(question(Matrix.Zeros<double>(0, 0)));
            Assert.Throws<ArgumentNullException>(() => question(null!));
        }
    }

    [Theory, EveryBackendAndType]
    public void Definiteness_needs_symmetry_and_positive_pivots<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.True(Sample.PositiveDefinite<T>(9).IsPositiveDefinite());
        Assert.False(Sample.Hermitian<T>(9).IsPositiveDefinite());
        Assert.False(Sample.Rows<T>([1, 1], [1, 1]).IsPositiveDefinite());
        Assert.False(Sample.Rows<T>([2, 1], [0, 2]).IsPositiveDefinite());
    }

    [Fact]
    public void Dominance_is_by_rows_or_columns_and_weak_or_strict()
    {
        var a = Matrix.FromRows<double>([0.3, -0.1, -0.2], [0.25, 1, 0], [0.25, 0, 1]);
        Assert.True(a.IsDiagonallyDominant());
        Assert.False(a.IsDiagonallyDominant(strict: true));
        Assert.False(a.IsDiagonallyDominant(Dominance.Columns));
        Assert.True(a.Transpose().IsDiagonallyDominant(Dominance.Columns));
        Assert.True(a.IsBlockDiagonallyDominant([1, 1, 1]));

        var blocks = Matrix.FromRows<double>([0, 2, 1], [2, 0, 1], [0, 0, 1]);
        Assert.False(blocks.IsDiagonallyDominant());
        Assert.True(blocks.IsBlockDiagonallyDominant([2, 1], strict: true));
        Assert.False(blocks.IsBlockDiagonallyDominant([2, 1], norm: MatrixNorm.One, strict: true));
        Assert.False(blocks.IsBlockDiagonallyDominant([2, 1], Dominance.Columns));
        Assert.False(blocks.IsBlockDiagonallyDominant([1, 2]));
        Assert.True((1e-310 * blocks).IsBlockDiagonallyDominant([2, 1]));
        Assert.Throws<ArgumentException>(() => blocks.IsBlockDiagonallyDominant([2, 1], norm: MatrixNorm.Max));
    }

    [Theory, EveryBackendAndType]
    public void An_M_matrix_has_the_right_signs_and_is_nonsingular<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.True(
            Matrix.Create(60, 60, (i, j) => T.CreateChecked(i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0)).IsMMatrix());
        Assert.True(Matrix.Create(60, 60, (i, j) => T.CreateChecked(i == j ? 1 : j > i ? -1 : 0)).IsMMatrix());
        Assert.True(Sample.Rows<T>([1, -1e20], [0, 1]).IsMMatrix());
        Assert.False(Sample.Rows<T>([1, -2], [-1, 1]).IsMMatrix());
        Assert.False(Sample.Rows<T>([2, 1], [-1, 2]).IsMMatrix());
        for (int seed = 0; seed < 20; seed++)
        {
            var weights = Sample.Normal<double>(12, 12, seed);
            var laplacian = Matrix.Create(12, 12, (i, j) => i == j ? 0 : -Math.Pow(weights[i, j], 4));
            for (int k = 0; k < 12; k++) laplacian[k, k] = -laplacian.Row(k).Sum();
            Assert.False(laplacian.Convert<T>().IsMMatrix());
            Assert.True((laplacian + 0.01 * Matrix.Identity<double>(12)).Convert<T>().IsMMatrix());
        }
    }

    [Theory, EveryBackendAndType]
    public void LU_is_unique_when_the_leading_blocks_are_nonsingular<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.True(Sample.Normal<T>(70, 70).HasUniqueLu());
        Assert.True(Sample.Rows<T>([1, 2], [2, 4]).HasUniqueLu());
        Assert.True(Sample.Rows<T>([1, 2, 3], [2, 4, 5]).HasUniqueLu());
        Assert.True(Sample.Rows<T>([0]).HasUniqueLu());
        Assert.True(Matrix.Zeros<T>(0, 2).HasUniqueLu());
        Assert.True(Sample.Rows<T>([1e-30, 1, 0], [1, 1, 0], [0, 0, 0]).HasUniqueLu());
        Assert.False(Sample.Rows<T>([1, 2], [2, 4], [3, 5]).HasUniqueLu());
        Assert.False(Sample.Rows<T>([49, 49 * 3, 0], [1, 3, 1], [0, 1, 1]).HasUniqueLu());
        Assert.False(Sample.Rows<T>([1, 2, 3, 0], [4, 5, 6, 0], [7, 8, 9, 1], [0, 0, 1, 0]).HasUniqueLu());
    }

    [Theory, EveryBackendAndType]
    public void Rounding_does_not_hide_an_exactly_singular_matrix<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.False(Sample.Rows<T>([2, 2], [2, 2]).IsPositiveDefinite());
        Assert.True(Sample.Rows<T>([1, 1], [1, 1 + Scalar.Eps<T>()]).IsPositiveDefinite());
        for (int seed = 0; seed < 60; seed++)
        {
            int n = 2 + seed % 7;
            var g = Structured.SmallIntegers<T>(n, n - 1, seed);
            Assert.False((g * g.ConjugateTranspose()).IsPositiveDefinite());
            Assert.False(Structured.WithSingularBlock<T>(n + 2, n, seed).HasUniqueLu());
        }
    }

    [Fact]
    public void A_large_Laplacian_is_not_definite_and_an_ill_conditioned_matrix_is()
    {
        const int Order = 600;
        foreach (int weight in new[] { 2, 3, 7 })
        {
            Assert.False(Matrix.Create(Order, Order, (i, j) => weight * (
                i == j ? 2.0 : Math.Abs(i - j) is 1 or Order - 1 ? -1 : 0)).IsPositiveDefinite());
        }

        Assert.True(Gallery.Pascal<double>(20).IsPositiveDefinite());
        Assert.True(Gallery.Pascal<double>(20).HasUniqueLu());
    }
}
