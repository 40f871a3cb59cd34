using static NumLinAlg.Tests.ExactSample;

namespace NumLinAlg.Tests;

public class GramTests
{
    [Theory]
    [InlineData("25", 3)]
    [InlineData("25 0; 0 25", 1)]
    [InlineData("1 0; 0 1", 65)]
    [InlineData("3 0; 0 3", 2)]
    [InlineData("8 2; 2 1", 5)]
    [InlineData("8 2; 2 8", 1)]
    [InlineData("9 0 0; 0 9 0; 0 0 9", 3)]
    [InlineData("2 1 1; 1 2 1; 1 1 2", 6)]
    [InlineData("1/4 1/4; 1/4 1/2", 10)]
    [InlineData("1/4 1/4; 1/4 1/2", 1)]
    [InlineData("1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1", 3)]
    [InlineData("2 1 0 0; 1 2 1 1; 0 1 2 0; 0 1 0 2", 2)]
    public void The_factors_are_those_of_a_plain_search_by_columns(string text, int denominator)
    {
        var a = Parse(text);
        Assert.Equal(ByColumns(a, denominator), a.GramFactors(denominator).Select(Key).Order());
    }

    [Theory]
    [InlineData(2, 10)]
    [InlineData(3, 6)]
    [InlineData(5, 3)]
    [InlineData(7, 2)]
    public void A_planted_factor_is_found(int n, int bits)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            var z = Integers(n, n, bits, seed).Convert<Rational>();
            if (z.Rank() < n) continue;
            var a = z.Transpose() * z;
            var factors = a.GramFactors().ToList();
            Assert.Single(factors, factor => Key(factor) == Key(z));
            Assert.All(factors, factor => Check.Same(a, factor.Transpose() * factor));
        }
    }

    [Fact]
    public void Long_entries_cost_little_when_the_determinant_is_small()
    {
        var a = Gallery.Pascal<BigInteger>(20).Adjugate();
        var z = Assert.Single(a.GramFactors());
        Check.Same(a.Convert<Rational>(), z.Transpose() * z);
        Assert.Equal(0, Assert.Single(Matrix.Zeros<BigInteger>(0, 0).GramFactors()).Rows);
    }

    [Fact]
    public void The_search_is_lazy_and_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        using var factors = Matrix.Identity<BigInteger>(8).GramFactors(15, null, source.Token).GetEnumerator();
        Assert.True(factors.MoveNext() && factors.MoveNext());
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => factors.MoveNext());

        List<double> reports = [];
        Assert.NotEmpty(
            Gallery.Wilson<BigInteger>().GramFactors(3, new IntegerSearchTests.Immediate(reports.Add)).ToList());
        Assert.Equal(reports.Order(), reports);
        Assert.Equal(1, reports[^1]);
    }

    [Fact]
    public void Bad_arguments_are_refused_before_the_sequence_is_read()
    {
        var w = Gallery.Wilson<BigInteger>();
        Assert.Contains("denominator", Assert.Throws<ArgumentException>(() => w.GramFactors(0)).Message);
        Assert.Contains("too large", Assert.Throws<ArgumentException>(() => w.GramFactors(int.MaxValue)).Message);
        Assert.Contains("symmetric", Assert.Throws<ArgumentException>(() => Parse("2 1; 0 2").GramFactors()).Message);
        Assert.Equal(1, Assert.Throws<NotPositiveDefiniteException>(() => Parse("1 1; 1 1").GramFactors()).Index);
        Assert.Throws<NotPositiveDefiniteException>(() => ParseIntegers("-1").GramEquation());
    }

    [Fact]
    public void Below_order_four_the_equation_asks_for_a_sum_of_squares()
    {
        for (int sum = 4; sum < 60; sum++)
        {
            int[] squares = [0, 1, 4, 9, 16, 25, 36, 49];
            Assert.Equal(squares.Contains(sum), Equation(1).HasSolution());
            Assert.Equal(squares.Any(x => squares.Contains(sum - x)), Equation(2).HasSolution());
            Assert.Equal(squares.Any(x => squares.Any(y => squares.Contains(sum - x - y))), Equation(3).HasSolution());
            Assert.NotEmpty(Equation(4).Solutions());

            GramEquation Equation(int n) =>
                Matrix.Create<BigInteger>(n, n, (i, j) => i != j ? 0 : i == 0 ? sum - n + 1 : 1).GramEquation();
        }
    }

    /// <summary>The same text for matrices that differ by a signed row permutation.</summary>
    internal static string Key(Matrix<Rational> z) => string.Join("; ", Enumerable.Range(0, z.Rows).Select(z.Row)
        .Select(row => string.Join(' ', row.Select(entry => entry * row.First(x => x != 0).Sign))).Order());

    private static IEnumerable<string> ByColumns(Matrix<Rational> a, int denominator)
    {
        IEnumerable<int[][]> partial = [[]];
        var gram = (a * (Rational)(denominator * denominator)).Convert<double>();
        foreach (var (j, products) in Enumerable.Range(0, a.Rows).Select(gram.Row).Index())
        {
            int reach = (int)Math.Sqrt(products[j]);
            IEnumerable<int[]> cube = [[]];
            for (int i = 0; i < a.Rows; i++)
                cube = cube.SelectMany(
                    _ => Enumerable.Range(-reach, 2 * reach + 1), (x, entry) => (int[])[.. x, entry]);
            var sphere = cube.Where(x => Dot(x, x) == products[j] && (j > 0 || x[0] >= 0 && x.SequenceEqual(x.Order())))
                .ToList();
            partial = partial.SelectMany(
                columns => sphere.Where(x => columns.Index().All(c => Dot(c.Item, x) == products[c.Index])),
                (columns, x) => (int[][])[.. columns, x]);
        }

        return partial.Select(columns => Key(Matrix.FromColumns(columns).Convert<Rational>() / denominator)).Distinct()
            .Order();

        static int Dot(int[] x, int[] y) => x.Zip(y, (first, second) => first * second).Sum();
    }
}
