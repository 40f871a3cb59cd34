namespace NumLinAlg.Tests;

public class PowerAndRightDivisionTests
{
    [Theory, EveryBackendAndType]
    public void Powers_are_repeated_products<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.PositiveDefinite<T>(6);
        var expected = Matrix.Identity<T>(6);
        for (int k = 0; k <= 9; k++, expected = Check.Product(expected, a)) Check.Close(expected, a.Power(k));
        Check.Close(Matrix.Identity<T>(6), a.Power(-3) * a.Power(3), Check.Bound<T>(1000));
        Assert.NotSame(a, a.Power(1));
        Check.Same(Matrix.Identity<T>(2), Sample.Rows<T>([0, 1], [-1, 0]).Power(int.MinValue));
        Assert.Throws<SingularMatrixException>(() => Sample.Rows<T>([1, 2], [2, 4]).Power(-1));
        Assert.Throws<ArgumentException>(() => a[1.., ..].Power(0));
        Assert.ThrowsAny<OperationCanceledException>(() => a.Power(2, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Exact_powers_give_Fibonacci_numbers()
    {
        var a = Matrix.Parse<long>("[1 1; 1 0]");
        Assert.Equal(7540113804746346429, a.Power(91)[0, 0]);
        Assert.Throws<OverflowException>(() => a.Power(92));
        Assert.Equal(BigInteger.Parse("354224848179261915075", null), a.Convert<BigInteger>().Power(100)[0, 1]);
        Check.Same(Matrix.Parse<Rational>("[-3 5; 5 -8]"), a.Convert<Rational>().Power(-5));
        Assert.Contains("Convert<Rational>", Assert.Throws<NotSupportedException>(() => a.Power(-1)).Message);
    }

    [Theory, EveryBackendAndType]
    public void SolveRight_divides_from_the_right<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (k, n) in Sample.Shapes)
        {
            Matrix<T> a = Sample.Normal<T>(n, n), b = Sample.Normal<T>(k, n, 3);
            Check.Solves(a.Transpose(), a.SolveRight(b).Transpose(), b.Transpose());
            if (k > 0) Check.Solves(a.Transpose(), a.SolveRight(b.Row(0)), b.Row(0));
        }

        Matrix<T> bad = Sample.Rows<T>([1, double.NaN], [0, 1]), tall = Sample.Normal<T>(2, 1);
        Assert.Contains("[0, 1]", Assert.Throws<ArgumentException>(() => bad.SolveRight(tall.Transpose())).Message);
        Assert.Contains("2×2 and 2×1", Assert.Throws<ArgumentException>(() => bad.SolveRight(tall)).Message);
    }

    [Fact]
    public void Exact_matrices_have_exact_quotients_minors_and_means()
    {
        var a = Matrix.Parse<BigInteger>("[1 2; 3 4]");
        Assert.Equal([-2, 1], a.SolveRight([1, 0]));
        Assert.Equal([new Rational(3, 2), new Rational(-1, 2)], a.Convert<Rational>().SolveRight([0, 1]));
        Assert.Equal(new Rational(5, 2), a.Mean());
        Assert.Equal([new Rational(3, 2), new Rational(7, 2)], a.RowMeans());
        Assert.Equal([2, 3], a.ColumnMeans());

        var wide = Matrix.Parse<double>("[1 2 3; 4 5 7]");
        Check.Close(-5, wide.Minor([0, 1], [0, 2]), 1e-15);
        Assert.Equal(5, wide.Convert<BigInteger>().Minor([1, 0], [0, 2]));
        Assert.Equal(1, wide.Convert<Rational>().Minor([], []));
        Assert.Throws<ArgumentException>(() => wide.Minor([0], [0, 2]));
        wide[1, 2] = double.NaN;
        Assert.Contains("[1, 2]", Assert.Throws<ArgumentException>(() => wide.Minor([1], [2])).Message);
    }
}
