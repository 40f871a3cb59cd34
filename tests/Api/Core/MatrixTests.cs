using Gen = CsCheck.Gen;
using PCG = CsCheck.PCG;

namespace NumLinAlg.Tests;

public class MatrixTests
{
    [Fact]
    public void Every_factory_gives_the_same_matrix()
    {
        var a = Matrix.FromRows<double>([1, 2, 3], [4, 5, 6]);
        Assert.Equal((2, 3, 6.0), (a.Rows, a.Columns, a[1, 2]));
        Check.Same(a, Matrix.FromColumns<double>([1, 4], [2, 5], [3, 6]));
        Check.Same(a, Matrix.FromRowMajor<double>(2, 3, [1, 2, 3, 4, 5, 6]));
        Check.Same(a, Matrix.FromColumnMajor<double>(2, 3, [1, 4, 2, 5, 3, 6]));
        Check.Same(a, Matrix.Create(2, 3, (i, j) => 3.0 * i + j + 1));
        Check.Same(a, Matrix.Wrap<double>(new double[] { 1, 4, 0, 2, 5, 0, 3, 6 }, 2, 3, 3));
        Check.Same(Matrix.Identity<double>(2), Matrix.Diagonal<double>([1, 1]));
    }

    [Fact]
    public void Slices_share_memory_and_clones_do_not()
    {
        var a = Matrix.Zeros<double>(3, 4);
        var (slice, clone) = (a[1.., 2..], a.Clone());
        slice[1, 0] = 7;
        Assert.Equal([0, 0, 7, 0], a.Row(2));
        Assert.Equal([0, 0, 0], clone.Column(2));
        Assert.True(a[3.., 4..].IsEmpty);
    }

    [Fact]
    public void Bad_shapes_and_indices_are_refused()
    {
        var a = Matrix.Zeros<double>(2, 3);
        Assert.Contains("2×3 and 2×3", Assert.Throws<ArgumentException>(() => a * a).Message);
        Assert.Contains("2×3 and 3×2", Assert.Throws<ArgumentException>(() => a + a.Transpose()).Message);
        Assert.Throws<ArgumentException>(() => a * new double[2]);
        Assert.Throws<ArgumentException>(() => a.Trace());
        Assert.Throws<ArgumentOutOfRangeException>(() => a[2, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => a[..3, ..]);
        Assert.Throws<ArgumentException>(() => Matrix.FromRows<double>([1, 2], [3]));
        Assert.Throws<ArgumentException>(() => Matrix.Wrap<double>(new double[5], 2, 3));
        Assert.Throws<ArgumentException>(() => Matrix.Zeros<double>(-1, 3));
        Assert.Contains(
            "at most", Assert.Throws<ArgumentException>(() => Matrix.Zeros<double>(100000, 100000)).Message);
    }

    [Fact]
    public void Integer_arithmetic_is_exact_or_throws()
    {
        var a = Matrix.FromRows([1, 2], [3, 4]);
        Check.Same(Matrix.FromRows([7, 10], [15, 22]), a * a);
        Check.Same(Matrix.FromRows([1, 1], [4, 4]), 2 * a - a.Transpose());
        Assert.Throws<OverflowException>(() => 20000 * a * (20000 * a));
        Assert.Equal(BigInteger.Pow(10, 30) * 5, (BigInteger.Pow(10, 30) * a.Convert<BigInteger>()).Trace());
    }

    [Fact]
    public void Conversion_refuses_to_lose_more_than_rounding()
    {
        Assert.Equal(0.1f, Matrix.FromRows([0.1]).Convert<float>()[0, 0]);
        Assert.Throws<OverflowException>(() => Matrix.FromRows([1e300]).Convert<float>());
        Assert.Throws<ArithmeticException>(() => Matrix.FromRows([0.5]).Convert<int>());
        Assert.Throws<ArithmeticException>(() => Matrix.FromRows([Complex.ImaginaryOne]).Convert<double>());
    }

    [Theory, EveryBackendAndType]
    public void Transposing_a_product_reverses_it<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new PCG(1, 1);
        for (int trial = 0; trial < 20; trial++)
        {
            var (m, k, n) = Gen.Select(Gen.Int[0, 40], Gen.Int[0, 40], Gen.Int[0, 40]).Generate(random, null, out _);
            Matrix<T> a = Sample.Normal<T>(m, k, trial), b = Sample.Normal<T>(k, n, -trial);
            Check.Same(Matrix.Create(k, m, (i, j) => Scalar.Conjugate(a[j, i])), a.ConjugateTranspose());
            Check.Close(
                (a * b).ConjugateTranspose(), b.ConjugateTranspose() * a.ConjugateTranspose(), Check.Bound<T>(40));
        }
    }

    [Fact]
    public void Text_is_aligned_and_a_large_matrix_is_elided()
    {
        string[] lines = Matrix.FromRows<double>([1, -22.5], [333, 4]).ToString().Split(Environment.NewLine);
        Assert.Contains("2×2", lines[0]);
        Assert.Equal(lines[1].Length, lines[2].Length);
        Assert.EndsWith("-22.5", lines[1].TrimEnd());
        Assert.InRange(Matrix.Identity<double>(500).ToString().Length, 100, 2000);
    }

    [Fact]
    public void A_permutation_agrees_with_its_matrix()
    {
        var p = new Permutation([2, 0, 3, 1]);
        var a = Sample.Normal<double>(4, 4);
        Assert.Equal("cadb", new string(p.Apply<char>("abcd")));
        Check.Same(p.ToMatrix<double>() * a, p.ApplyToRows(a));
        Check.Same(a * p.Inverse().ToMatrix<double>(), p.ApplyToColumns(a));
        Assert.Equal(-1, p.Sign);
        Assert.Throws<ArgumentException>(() => new Permutation([0, 0]));
    }

    [Fact]
    public void A_magnitude_prints_beyond_the_range_of_double()
    {
        var huge = Magnitude.FromLog(Math.Log(8.4) + 957 * Math.Log(10));
        Assert.Equal(("8.4e+957", double.PositiveInfinity), (huge.ToString(), huge.Value));
        Assert.Equal("12.1", Magnitude.FromValue(12.1).ToString());
    }
}
