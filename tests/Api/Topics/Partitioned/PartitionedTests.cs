namespace NumLinAlg.Tests;

public class PartitionedTests
{
    [Theory, EveryBackendAndType]
    public void The_published_block_example_has_the_published_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("lu").GetProperty("block");
        var a = example.Fractions<T>("A");
        var lu = a.BlockLu(example.FractionVector<int>("block_sizes"));
        Check.Same(example.Fractions<T>("L"), lu.L);
        Check.Same(example.Fractions<T>("U"), lu.U);
        Check.Same(lu.U[2.., 2..], a.SchurComplement(2));
        Assert.Equal(example.GetProperty("det").GetDouble(), Scalar.Abs(lu.Determinant()));
        Assert.Equal(example.GetProperty("rank").GetInt32(), lu.U.Rank());
        Assert.Throws<SingularMatrixException>(() => lu.Solve(new T[4]));
        Assert.Throws<SingularMatrixException>(() => a.Lu(Pivoting.None));
    }

    [Theory, EveryBackendAndType]
    public void Block_factors_reproduce_the_matrix_and_solve<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int[] sizes in new int[][] { [], [1], [6], [1, 1, 1], [3, 9, 1, 7] })
        {
            var a = Structured.Dominant<T>(sizes.Sum(), sizes.Sum());
            if (sizes is [> 1, ..]) Blocks.SwapRows<T>(a, 0, 1);
            var lu = a.BlockLu(sizes);
            Assert.Equal(sizes, lu.BlockSizes);
            Check.Close(a, Check.Product(lu.L, lu.U));
            Structured.CheckSharedVerbs(a, lu);
        }
    }

    [Theory, EveryBackendAndType]
    public void The_complement_is_what_elimination_leaves<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n, p) in new[] { (0, 0, 0), (5, 5, 0), (5, 5, 5), (14, 14, 6), (14, 9, 4), (9, 14, 8) })
        {
            var a = Structured.Dominant<T>(m, n);
            var lu = a.Lu(Pivoting.None);
            Check.Close(Check.Product(lu.L[p.., p..], lu.U[p.., p..]), a.SchurComplement(p));
        }
    }

    [Theory, EveryBackend]
    public void The_complement_inherits_structure(On on)
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 25; seed++)
        {
            int n = 3 + seed % 9, p = 1 + seed % (n - 1);
            Assert.True(Sample.PositiveDefinite<Complex>(n, seed).SchurComplement(p).IsHermitian(tolerance: 0));
            Assert.True(Sample.PositiveDefinite<Complex>(n, seed).SchurComplement(p).IsPositiveDefinite());

            var a = Structured.Dominant<Complex>(n, n, seed);
            Assert.True(a.SchurComplement(p).IsDiagonallyDominant(strict: true));
            Assert.True(a.Transpose().SchurComplement(p).IsDiagonallyDominant(Dominance.Columns, strict: true));
            Assert.True(a.Lu(Pivoting.None).U.IsDiagonallyDominant());
            Check.Close(a.Determinant(), a[..p, ..p].Determinant() * a.SchurComplement(p).Determinant(), 1e-13);

            var m = Matrix.Create(n, n, (i, j) => (i == j ? 1 : -1) * Complex.Abs(a[i, j]) * (1 + 5 * j));
            Assert.True(m.IsMMatrix() && m.SchurComplement(p).IsMMatrix());

            var blocks = Sample.Normal<double>(9, 9, seed);
            foreach (int k in new[] { 0, 3, 6 })
            {
                double others = new[] { 0, 3, 6 }.Where(j => j != k).Sum(j => blocks[k..(k + 3), j..(j + 3)].Norm());
                var diagonal = blocks[k..(k + 3), k..(k + 3)];
                (1.001 * others / diagonal.SingularValues()[^1] * diagonal).AsReadOnlySpan().CopyTo(diagonal);
            }

            Assert.True(blocks.IsBlockDiagonallyDominant([3, 3, 3]));
            Assert.True(blocks.SchurComplement(3).IsBlockDiagonallyDominant([3, 3]));
            Assert.True(blocks.Transpose().SchurComplement(3).IsBlockDiagonallyDominant([3, 3], Dominance.Columns));
        }
    }

    [Theory]
    [InlineData(1e-200, 1e200, 1e-200, -1e200), InlineData(1e200, 1e-200, 1e200, -1e-200)]
    [InlineData(1e-310, 1e-310, 1e-310, -1e-310), InlineData(1e308, 1e308, 1e308, -1e308)]
    public void A_complement_in_range_is_found_whatever_the_quotients(
        double pivot, double right, double below, double expected) =>
        Check.Close(expected, Matrix.FromRows<double>([pivot, right], [below, 0]).SchurComplement(1)[0, 0], 1e-13);

    [Theory, EveryBackendAndType]
    public void Block_solves_are_safe_at_either_end_of_the_range<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Rows<T>([0, 9, 1], [9, 1, 2], [1, 2, 9]), b = Structured.SmallIntegers<T>(3, 2);
        foreach (int exponent in Structured.ExtremeExponents<T>())
            Check.Solves(a, Sample.ScaleB(a, exponent).BlockLu([2, 1]).Solve(Sample.ScaleB(b, exponent)), b);
    }

    [Fact]
    public void Singular_leading_blocks_and_bad_input_are_refused()
    {
        var a = Matrix.FromRows<double>([.1, .2, .3, 1], [.4, .5, .6, 0], [.7, .8, .9, 0], [1, 0, 0, 0]);
        Assert.Contains("3×3", Assert.Throws<SingularMatrixException>(() => a.SchurComplement(3)).Message);
        Assert.Contains("3×3", Assert.Throws<SingularMatrixException>(() => a.BlockLu([3, 1])).Message);
        Assert.Throws<ArgumentException>(() => a.BlockLu([2, 1]));
        Assert.Throws<ArgumentException>(() => a.BlockLu([4, 0]));
        Assert.Throws<ArgumentException>(() => a.BlockLu([int.MaxValue, int.MaxValue, 6]));
        Assert.Throws<ArgumentException>(() => a.SchurComplement(5));
        Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([1e-200, 1e200], [1, 1]).BlockLu([1, 1]));
        a[3, 2] = double.NaN;
        Assert.Contains("[3, 2]", Assert.Throws<ArgumentException>(() => a.SchurComplement(1)).Message);
        Assert.Contains("[3, 2]", Assert.Throws<ArgumentException>(() => a.BlockLu([2, 2])).Message);
    }
}
