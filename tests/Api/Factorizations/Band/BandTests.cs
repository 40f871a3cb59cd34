namespace NumLinAlg.Tests;

public class BandTests
{
    private static readonly (int Order, int Lower, int Upper)[] s_shapes =
        [(0, 0, 0), (1, 2, 2), (2, 1, 1), (9, 0, 0), (9, 0, 3), (9, 3, 0), (20, 2, 2), (23, 7, 1), (31, 13, 14),
            (7, 6, 6)];

    [Theory, EveryBackendAndType]
    public void Products_match_the_dense_ones<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, lower, upper) in s_shapes)
        {
            BandMatrix<T> band = Random<T>(n, lower, upper), other = Random<T>(n, 1, 2, seed: 2);
            Matrix<T> a = band.ToMatrix(), x = Sample.Normal<T>(n, 2, seed: 3);
            Check.Close(Check.Product(a, x), band * x);
            Check.Close(Check.Product(a, x).Column(0), band * x.Column(0));
            Check.Close(Check.Product(a.Transpose(), x), band.Multiply(x, Transposition.Transpose));
            Check.Close(Check.Product(a.ConjugateTranspose(), x), band.Multiply(x, Transposition.ConjugateTranspose));
            Check.Close(Check.Product(a, other.ToMatrix()), (band * other).ToMatrix());
            Check.Same(a.Transpose(), band.Transpose().ToMatrix());
            Check.Same(a.ConjugateTranspose(), band.ConjugateTranspose().ToMatrix());
            Check.Same(a, BandMatrix.From(a).Clone().ToMatrix());
            Assert.Equal((band.LowerBandwidth, band.UpperBandwidth), a.Bandwidths());
        }
    }

    [Theory, EveryBackendAndType]
    public void With_pivoting_the_factors_are_the_dense_ones_and_U_widens_by_p<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, lower, upper) in s_shapes.Append((110, 50, 3)))
        {
            var band = Random<T>(n, lower, upper);
            var (a, lu) = (band.ToMatrix(), band.Lu());
            Check.Close(lu.RowPermutation.ApplyToRows(a), (lu.L * lu.U).ToMatrix());
            Check.AtMost(Norms.Max<T>(lu.L.ToMatrix()), 1.5);
            Assert.InRange(a.Lu().U.Bandwidths().Upper, 0, lu.U.UpperBandwidth);
            Assert.InRange(lu.U.UpperBandwidth, 0, lower + upper);
            if (!Scalar.IsComplex<T>()) Assert.Equal(a.Lu().RowPermutation, lu.RowPermutation);
            if (n < 100) Structured.CheckSharedVerbs(a, lu);
            else Check.Solves(a, lu.Solve(a.Row(0)), a.Row(0));
        }
    }

    [Theory, EveryBackendAndType]
    public void Without_pivoting_the_factors_inherit_the_band<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(7);
        var drawn = Enumerable.Range(0, 12).Select(_ => (1 + random.Next(20), random.Next(6), random.Next(6)));
        foreach (var (n, lower, upper) in drawn.Append((0, 0, 0)).Append((80, 50, 17)))
        {
            var entries = Structured.Dominant<T>(n, n, seed: n);
            var band = BandMatrix.Create(n, lower, upper, (i, j) => entries[i, j]);
            var (dense, lu) = (band.ToMatrix().Lu(Pivoting.None), band.Lu(Pivoting.None));
            Assert.Equal((band.LowerBandwidth, 0), dense.L.Bandwidths());
            Assert.Equal((0, band.UpperBandwidth), dense.U.Bandwidths());
            Assert.Equal((band.LowerBandwidth, band.UpperBandwidth), (lu.L.LowerBandwidth, lu.U.UpperBandwidth));
            Check.Close(dense.L, lu.L.ToMatrix());
            Check.Close(dense.U, lu.U.ToMatrix());
            Check.Solves(band.ToMatrix(), lu.Solve(Sample.Vector<T>(n)), Sample.Vector<T>(n));
        }
    }

    [Fact]
    public void A_long_system_is_solved_in_linear_memory()
    {
        const int Order = 200_000;
        var a = BandMatrix.Create(Order, 1, 1, (i, j) => i == j ? 2.0 : -1);
        var b = new double[Order];
        b[0] = b[^1] = 1;
        long before = GC.GetAllocatedBytesForCurrentThread();
        var lu = a.Lu();
        double[] x = lu.Solve(b);
        Check.AtMost(GC.GetAllocatedBytesForCurrentThread() - before, 64.0 * Order);
        Check.AtMost(x.Max(entry => Math.Abs(entry - 1)), 1e-6);
        Check.Close(Order + 1, lu.Determinant(), 1e-6);
    }

    [Theory, InlineData(1, 1), InlineData(50, 20)]
    public void Zero_pivots_are_reported(int lower, int upper)
    {
        var a = BandMatrix.Create(90, lower, upper, (i, j) => i == j && i != 31 ? 1.0 : 0);
        foreach (var lu in new[] { a.Lu(), a.Lu(Pivoting.None) })
            Assert.Equal(31, Assert.Throws<SingularMatrixException>(() => lu.Solve(new double[90])).Index);
        a[32, 31] = a[31, 32] = 1;
        Assert.Contains("32×32", Assert.Throws<SingularMatrixException>(() => a.Lu(Pivoting.None)).Message);
        Assert.Equal(-1, a.Lu().Determinant());
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_either_end_of_the_range_are_safe<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> entries = Structured.SmallIntegers<T>(12, 12, seed: 2),
            b = Structured.SmallIntegers<T>(12, 2, seed: 3);
        var plain = BandMatrix.Create(12, 2, 3, (i, j) => entries[i, j]);
        foreach (int exponent in Structured.ExtremeExponents<T>())
        {
            var lu = BandMatrix.From(Sample.ScaleB(plain.ToMatrix(), exponent)).Lu();
            Check.Solves(plain.ToMatrix(), lu.Solve(Sample.ScaleB(b, exponent)), b);
            Check.Close(plain.Lu().EstimateCondition(), lu.EstimateCondition(), 1e-3);
        }
    }

    [Fact]
    public void Integer_products_are_exact_or_refused()
    {
        var a = BandMatrix.Create(3, 1, 0, (i, j) => i + j + 1);
        Assert.Equal([1, 5, 9], a * [1, 1, 1]);
        Assert.Equal([3, 7, 5], a.Multiply([1, 1, 1], Transposition.Transpose));
        Assert.Throws<OverflowException>(() => a * [int.MaxValue, 0, 0]);
        Assert.Throws<NotSupportedException>(() => a.Lu());
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var a = BandMatrix.Zeros<double>(4, 1, 1);
        a[3, 0] = 0;
        Assert.Throws<ArgumentException>(() => a[3, 0] = 1);
        Assert.Throws<ArgumentOutOfRangeException>(() => a[4, 4]);
        Assert.Throws<ArgumentException>(() => a * new double[3]);
        Assert.Throws<ArgumentException>(() => a * BandMatrix.Zeros<double>(3, 0, 0));
        Assert.Throws<ArgumentException>(() => a.Lu(Pivoting.Rook));
        Assert.Throws<ArgumentException>(() => BandMatrix.Zeros<double>(-1, 0, 0));
        Assert.Throws<ArgumentException>(() => BandMatrix.Zeros<double>(3, -1, 0));
        Assert.Throws<ArgumentException>(() => BandMatrix.Zeros<double>(int.MaxValue / 2, int.MaxValue, int.MaxValue));
        Assert.Throws<ArgumentNullException>(() => BandMatrix.Create<double>(3, 1, 1, null!));
        a[2, 3] = double.PositiveInfinity;
        Assert.Contains("[2, 3]", Assert.Throws<ArgumentException>(() => a.Lu()).Message);
        Assert.Throws<OverflowException>(
            () => BandMatrix.From(Matrix.FromRows<double>([1e-200, 1e200], [1, 1])).Lu(Pivoting.None));
    }

    private static BandMatrix<T> Random<T>(int n, int lower, int upper, int seed = 1) where T : INumberBase<T>
    {
        var random = new RandomSource(seed);
        return BandMatrix.Create(n, lower, upper, (_, _) => random.Normal<T>());
    }
}
