using System.Numerics.Tensors;

namespace NumLinAlg.Tests;

public class VectorTests
{
    [Fact]
    public void Operators_work_on_arrays_and_spans()
    {
        double[] x = [1, 2], y = [10, 40];
        var a = Matrix.FromRows<double>([1, 2], [3, 4]);
        Assert.Equal([-5, -29], a * x - y);
        Assert.Equal([7, 10], x * a);
        Assert.Equal([11, 42], x + y.AsSpan());
        Assert.Equal([-1, -2], -x);
        Assert.Equal([2, 4], 2 * x);
        Assert.Equal([3, 6], x * 3.0);
        Assert.Equal([2.5, 10], y / 4.0);
        Assert.Equal([new Complex(0, 2)], 2.0 * new[] { Complex.ImaginaryOne });
        Assert.Equal([new Rational(1, 3), 1], new Rational[] { 1, 3 } / 3);
        Assert.Equal([10, 80], x.PointwiseMultiply(y));
        Assert.Equal([10, 20], y.PointwiseDivide(x));
        Assert.Equal([1, 4], x.Map(v => v * v));
        Assert.Equal([1, 2], (-x).Abs());
    }

    [Fact]
    public void Compound_assignment_rebinds_and_other_libraries_keep_their_methods()
    {
        double[] x = [1, 2], sameVector = x;
        x += x;
        Assert.Equal([2, 4], x);
        Assert.Equal([1, 2], sameVector);
        var a = Matrix.Identity<double>(2);
        var sameMatrix = a;
        a += a;
        Assert.Equal((2, 1), (a[0, 0], sameMatrix[0, 0]));
        Assert.False(a.Equals(a.Clone()));

        // LINQ's Min counts NaN as least, and its Max passes over it.
        Assert.Equal(3, new[] { double.NaN, 3 }.Max());
        Assert.Equal((6, 20), (x.Sum(), TensorPrimitives.Dot(x, x)));
        Assert.Equal("x=System.Double[]", "x=" + x);
    }

    [Fact]
    public void Complex_vectors_conjugate_the_left_side_of_a_dot_product_only()
    {
        Complex[] x = [new(1, 2), new(3, -4)], y = [Complex.ImaginaryOne, 2];
        Assert.Equal(new Complex(8, 9), x.Dot(y));
        Assert.Equal(new Complex(-2, 1), x.Outer(y)[0, 0]);
        Assert.Equal([new(1, -2), new Complex(3, 4)], x.Conjugate());
        Assert.Equal([Math.Sqrt(5), 5], x.Abs());
        Assert.Equal([1, 3], x.Real());
        Assert.Equal([2, -4], x.Imaginary());
        Assert.Equal([new(-1, -1), new Complex(-1, 4)], -x + y);
    }

    [Fact]
    public void Exact_vectors_stay_exact_and_integers_are_checked()
    {
        BigInteger[] x = [BigInteger.Pow(10, 30), 1, 0], y = [1, 2, 3];
        Assert.Equal(BigInteger.Pow(10, 30) + 2, x.Dot(y));
        Assert.Equal([3, -3 * x[0], 2 * x[0] - 1], x.Cross(y));
        Assert.Equal(5, new[] { 3, -4 }.Norm());
        int[] large = [int.MaxValue, 1, int.MinValue];
        Assert.Throws<OverflowException>(() => large + large);
        Assert.Throws<OverflowException>(() => -large);
        Assert.Throws<OverflowException>(() => large.Dot(large));
        Assert.Throws<OverflowException>(() => large.Cross([2, 2, 2]));
        Assert.Throws<NotSupportedException>(() => large.Normalize());
    }

    [Theory, EveryType]
    public void Norms_of_any_order_are_right_at_any_scale<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int top = Scalar.MaxExponent<T>() - 5, subnormal = -Scalar.MaxExponent<T>() - 10;
        foreach (int exponent in new[] { 0, top, -top, subnormal })
        {
            T[] x = Sample.ScaleB(Sample.Rows<T>([3, 0, -4]), exponent).Row(0);
            double tolerance = exponent == subnormal ? 1e-12 : Check.Bound<T>(1);
            (double P, double Norm)[] cases =
            [
                (1, 7), (2, 5), (3, Math.Cbrt(91)), (0.5, 7 + 2 * Math.Sqrt(12)), (1e6, 4),
                (double.PositiveInfinity, 4),
            ];
            foreach (var (p, norm) in cases) Check.Close(norm, Math.ScaleB(x.Norm(p), -exponent), tolerance);
            Check.Close(Sample.Rows<T>([0.6, 0, -0.8]).Row(0), x.Normalize());
        }

        Assert.Equal(0, Array.Empty<T>().Norm());
        foreach (double p in new[] { 1, 2, 3, double.PositiveInfinity })
        {
            Assert.Equal(double.NaN, Sample.Rows<T>([1, double.NaN, double.PositiveInfinity]).Row(0).Norm(p));
            Assert.Equal(double.PositiveInfinity, Sample.Rows<T>([1, double.NegativeInfinity]).Row(0).Norm(p));
        }
    }

    [Theory, EveryType]
    public void The_length_of_a_long_vector_is_right_at_any_scale<T>(On<T> on) where T : INumberBase<T>
    {
        // The squares of 1 to n add up to n(n + 1)(2n + 1)/6.
        using var scope = on.Use();
        const int N = 700;
        double expected = Math.Sqrt(N * (N + 1.0) * (2 * N + 1) / 6);
        var x = Matrix.Create(N, 1, (i, _) => T.CreateChecked(i + 1));
        int top = Scalar.MaxExponent<T>() - 15, subnormal = -Scalar.MaxExponent<T>() - 13;
        foreach (int exponent in new[] { top, -top, subnormal })
        {
            T[] scaled = Sample.ScaleB(x, exponent).Column(0);
            foreach (double length in new[] { scaled.Norm(), Vectors.Norm2<T>(scaled) })
                Check.Close(expected, Math.ScaleB(length, -exponent), Check.Bound<T>(1));
        }
    }

    [Fact]
    public void A_vector_whose_norm_overflows_can_be_normalized()
    {
        Check.Close([0.5, 0.5, 0.5, 0.5], new[] { 1e308, 1e308, 1e308, 1e308 }.Normalize());
        Assert.Equal([0.25, -0.75], new[] { 1.0, -3 }.Normalize(1));
        Assert.Throws<ArgumentException>(() => new double[2].Normalize());
        Assert.Empty(Array.Empty<double>().Normalize());
    }

    [Fact]
    public void Closeness_is_relative_and_safe_at_the_ends_of_the_range()
    {
        double[] x = [1, 2];
        Assert.True(x.IsApproximately([1, 2 + 1e-9]));
        Assert.False(x.IsApproximately([1, 2 + 1e-9], tolerance: 1e-12));
        Assert.False(x.IsApproximately([1, 2, 0]));
        Assert.False(new[] { 1e-20 }.IsApproximately([0]));
        Assert.True(new[] { 1e-20 }.IsApproximately([0], absoluteTolerance: 1e-19));
        Assert.False(new[] { 1.7e308, 1.7e308 }.IsApproximately([1.7e308, -1.7e308]));
        Assert.False(new[] { 1e-320 }.IsApproximately([2e-320]));
        Assert.False(new[] { double.NaN }.IsApproximately([double.NaN]));
        Assert.True(new[] { double.PositiveInfinity, 1 }.IsApproximately([double.PositiveInfinity, 1 + 1e-10]));
        Assert.False(new[] { double.PositiveInfinity, 1 }.IsApproximately([double.PositiveInfinity, 2]));
        Assert.False(new[] { Complex.One }.IsApproximately([new Complex(1, 1e-3)]));
        Assert.False(new[] { long.MaxValue }.IsApproximately([long.MaxValue - 1], tolerance: 0));
        Assert.False(new[] { BigInteger.Pow(10, 400) }.IsApproximately([BigInteger.Pow(10, 500)]));
        Assert.False(new Rational[] { Rational.Pow(10, -400) }.IsApproximately([Rational.Pow(10, -500)]));
        Assert.Throws<ArgumentException>(() => x.IsApproximately(x, tolerance: -1));
    }

    [Fact]
    public void Wrong_lengths_and_orders_are_named()
    {
        double[] x = [1, 2], y = [1, 2, 3];
        Func<object>[] calls =
            [() => x + y, () => x - y, () => x.Dot(y), () => x.Cross(y), () => x.PointwiseDivide(y)];
        foreach (var call in calls) Assert.Contains("2×1 and 3×1", Assert.Throws<ArgumentException>(call).Message);
        Assert.Contains("1×2 and 3×1", Assert.Throws<ArgumentException>(() => x * y.ToColumnMatrix()).Message);
        foreach (double p in new[] { 0, -1, double.NaN }) Assert.Throws<ArgumentException>(() => x.Norm(p));
    }
}
