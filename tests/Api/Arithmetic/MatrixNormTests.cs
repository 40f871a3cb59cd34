namespace NumLinAlg.Tests;

public class MatrixNormTests
{
    private static readonly MatrixNorm[] s_norms =
        [MatrixNorm.One, MatrixNorm.Two, MatrixNorm.Infinity, MatrixNorm.Frobenius, MatrixNorm.Max];

    // AᵀA = [25 −20; −20 25] has the eigenvalues 45 and 5.
    private static readonly double[] s_expected = [7, Math.Sqrt(45), 9, Math.Sqrt(50), 5];

    [Theory, EveryBackendAndType]
    public void The_five_norms_are_right_at_any_scale<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int exponent in new[] { 0, Scalar.MaxExponent<T>() - 4, 4 - Scalar.MaxExponent<T>() })
        {
            var a = Sample.ScaleB(Sample.Rows<T>([3, 0], [4, -5]), exponent);
            Check.Close(
                s_expected, [.. s_norms.Select(norm => Math.ScaleB(a.Norm(norm), -exponent))], Check.Bound<T>(1));
        }
    }

    [Theory, EveryBackendAndType]
    public void NaN_and_infinity_propagate_and_an_empty_matrix_gives_zero<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var norm in s_norms)
        {
            Assert.Equal(double.NaN, Sample.Rows<T>([1, double.NaN], [3, 4]).Norm(norm));
            Assert.Equal(double.PositiveInfinity, Sample.Rows<T>([1, 2], [double.NegativeInfinity, 4]).Norm(norm));
            Assert.Equal(0, Matrix.Zeros<T>(0, 3).Norm(norm));
        }
    }

    [Fact]
    public void Integer_and_exact_matrices_have_norms()
    {
        var a = Matrix.FromRows<int>([3, 0], [4, -5]);
        Check.Close(s_expected, [.. s_norms.Select(norm => a.Norm(norm))]);
        Check.Close(s_expected, [.. s_norms.Select(norm => a.Convert<Rational>().Norm(norm))]);
        Assert.Equal(2147483648, Matrix.FromRows<int>([int.MinValue]).Norm(MatrixNorm.Max));
        Assert.Equal(double.PositiveInfinity, Matrix.Diagonal<BigInteger>([1, BigInteger.Pow(10, 400)]).Norm());
        Assert.Throws<ArgumentException>(() => a.Norm((MatrixNorm)9));
    }
}
