namespace NumLinAlg.Tests;

public class ReductionTests
{
    [Theory, EveryType]
    public void Sums_of_small_integers_are_exact<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes.Append((1100, 37)).Append((37, 1100)).Append((203, 301)))
        {
            var integers = Matrix.Create(m, n, (i, j) => (7 * i + 13 * j + i * j) % 19 - 9);
            T unit = Scalar.FromParts<T>(1, -1);
            var a = Sample.Padded(integers.Convert<T>() * unit);
            int[][] rows = integers.ToRowArrays(), columns = integers.ToColumnArrays();
            Assert.Equal(rows.Select(row => row.Sum()), integers.RowSums());
            Assert.Equal(rows.Select(row => T.CreateChecked(row.Sum()) * unit), a.RowSums());
            Assert.Equal(columns.Select(column => T.CreateChecked(column.Sum()) * unit), a.ColumnSums());
            Assert.Equal(T.CreateChecked(rows.Sum(row => row.Sum())) * unit, a.Sum());
            Check.Close([.. rows.Select(row => Length(row) * Scalar.Abs(unit))], a.RowNorms(), Check.Bound<T>(1));
            Check.Close([.. columns.Select(Length)], a.Real().ColumnNorms(), Check.Bound<T>(1));
            Assert.Equal(rows.Select(row => (double)row.Sum(Math.Abs)), a.Real().RowNorms(1));
            if (a.IsEmpty) continue;
            Check.Close([.. rows.Select(row => Scalar.Multiply(unit, row.Average()))], a.RowMeans());
            Check.Close([.. columns.Select(column => Scalar.Multiply(unit, column.Average()))], a.ColumnMeans());
        }

        static double Length(int[] x) => Math.Sqrt(x.Sum(v => v * v));
    }

    [Theory]
    [InlineData(4_000_000, 1)]
    [InlineData(1, 4_000_000)]
    [InlineData(16, 250_000)]
    public void Four_million_floats_keep_six_digits(int rows, int columns)
    {
        var a = Matrix.Ones<float>(rows, columns) * 0.1f;
        Check.Close<double>(0.1f * 4e6, a.Sum(), 2e-6);
        Check.Close<double>(0.1f, a.Mean(), 2e-6);
        if (rows < columns)
        {
            Check.Close<double>(0.1f, a.RowMeans()[0], 2e-6);
            Check.Close(0.1f * Math.Sqrt(columns), a.RowNorms()[0], 2e-6);
        }
        else
        {
            float[] x = a.Column(0);
            Check.Close<double>(0.1f, a.ColumnMeans()[0], 2e-6);
            Check.Close<double>(4e4, x.Dot(x), 2e-6);
            Check.Close(200, x.Norm(), 2e-6);
        }
    }

    [Fact]
    public void A_result_in_range_survives_partial_sums_that_are_not()
    {
        var a = Matrix.FromRows<double>([1e308, 1e308, -1e308], [1.5e308, 1.5e308, 1.5e308], [3e-300, 4e-300, 0]);
        Assert.Equal([1e308, double.PositiveInfinity, 3e-300 + 4e-300], a.RowSums());
        Assert.Equal(a.RowSums(), a.Transpose().ColumnSums());
        Check.Close(1.5e308, a.RowMeans()[1], 1e-15);
        Check.Close(5.5 / 9 * 1e308, a.Mean(), 1e-15);
        Check.Close(Math.Sqrt(3) * 1e308, a.RowNorms()[0], 1e-15);
        Check.Close(5e-300, a.RowNorms()[2], 1e-15);
        Assert.Equal(double.NaN, Matrix.FromRows([double.PositiveInfinity, double.NegativeInfinity]).Sum());
    }

    [Fact]
    public void Min_and_max_propagate_NaN_from_any_position()
    {
        var a = Sample.Normal<double>(19, 3);
        Assert.Equal((a.ToColumnMajor().Min(), a.ToColumnMajor().Max()), (a.Min(), a.Max()));
        for (int k = 0; k < 57; k++)
        {
            var b = Sample.Padded(a);
            b[k % 19, k / 19] = double.NaN;
            Assert.All([b.Min(), b.Max(), b.Clone().Min(), b.Convert<float>().Max()], x => Assert.Equal(double.NaN, x));
        }

        Assert.Throws<ArgumentException>(() => Matrix.Zeros<double>(0, 3).Max());
    }

    [Fact]
    public void Exact_types_have_exact_reductions()
    {
        var a = Matrix.Parse<Rational>("[1/2 1/3; 1 -2]");
        Assert.Equal((new Rational(-1, 6), new Rational(-1, 24)), (a.Sum(), a.Mean()));
        Assert.Equal((-2, 1), (a.Min(), a.Max()));
        Assert.Equal([new Rational(5, 12), new Rational(-1, 2)], a.RowMeans());
        Assert.Equal([1, 2], a.ColumnNorms(double.PositiveInfinity));
        Assert.Throws<OverflowException>(() => Matrix.FromRows([int.MaxValue, 1]).Sum());
        Assert.Contains(
            "Convert<double>", Assert.Throws<NotSupportedException>(() => Matrix.FromRows([1, 2]).RowMeans()).Message);
        Assert.Equal([double.NaN, double.NaN], Matrix.Zeros<double>(0, 2).ColumnMeans());
    }
}
