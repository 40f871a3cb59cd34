using System.Text.Json;

namespace NumLinAlg.Tests;

/// <summary>Every figure in the section "wilson" of the worked examples.</summary>
public class WilsonTests
{
    private static readonly Matrix<BigInteger> s_wilson = Gallery.Wilson<BigInteger>();

    [Theory]
    [InlineData("W", WilsonVariant.Original)]
    [InlineData("A0", WilsonVariant.Rutishauser)]
    [InlineData("A1", WilsonVariant.Moler)]
    [InlineData("A2", WilsonVariant.WorstSymmetric)]
    [InlineData("A3", WilsonVariant.WorstPositiveDefinite)]
    public void Each_matrix_has_its_figures(string name, WilsonVariant variant)
    {
        var figures = Figure("matrices").GetProperty(name);
        var a = Gallery.Wilson<BigInteger>(variant);
        Check.Same(figures.GetProperty("A").ToMatrix<BigInteger>(), a);
        Check.Same(figures.GetProperty("inverse").ToExact(), a.Inverse());
        Assert.Equal(figures.GetProperty("det").GetInt32(), a.Determinant());
        Assert.Equal(figures.GetProperty("positive_definite").GetBoolean(), a.IsPositiveDefinite());
        Assert.Equal(
            figures.GetProperty("kappa1").GetDouble(),
            Norms.One<double>(a.Convert<double>()) * Norms.One<double>(a.Inverse().Convert<double>()));

        // The characteristic polynomial changes sign within a rounding error of each eigenvalue.
        int SignAt(double t) =>
            a.CharacteristicPolynomial().Reverse().Aggregate(Rational.Zero, (sum, c) => sum * (Rational)t + c).Sign;
        Assert.All(
            figures.GetProperty("eigenvalues").ToVector(),
            x => Assert.Equal(-1, SignAt(x * (1 - 4e-16)) * SignAt(x * (1 + 4e-16))));

        double condition = IntegerSearchTests.Condition(a);
        Matches("kappa2", condition, condition * 2e-6);
        Matches("beta_S_over_kappa2", IntegerSearch.ConditionBound(4, 1, 10).Value / condition, 0.005);
        if (a.IsPositiveDefinite())
            Matches("beta_P_over_kappa2", IntegerSearch.ConditionBound(4, 1, 10, true).Value / condition, 0.005);

        void Matches(string key, double value, double printedError)
        {
            Check.Close(figures.GetProperty(key).GetDouble(), value, 1e-13);
            Assert.Equal(figures.GetProperty("published").GetProperty(key).GetDouble(), value, printedError);
        }
    }

    [Theory]
    [InlineData("A2", false)]
    [InlineData("A3", true)]
    public void The_full_search_finds_the_published_matrix(string name, bool positiveDefinite)
    {
        var figures = Figure("matrices").GetProperty(name);
        var found = IntegerSearch.MostIllConditioned(order: 4, min: 1, max: 10, positiveDefinite);
        Check.Close(figures.GetProperty("kappa2").GetDouble(), found.Condition, 1e-14);
        Assert.Equal(
            figures.GetProperty("A").ToMatrix<BigInteger>().CharacteristicPolynomial(),
            found.Matrix.CharacteristicPolynomial());
    }

    [Fact]
    public void The_a_priori_bounds_follow_from_the_order_and_range()
    {
        foreach (var (key, positiveDefinite) in new[] { ("beta_S", false), ("beta_P", true) })
        {
            double bound = IntegerSearch.ConditionBound(4, 1, 10, positiveDefinite).Value;
            Check.Close(Figure(key).GetProperty("value").GetDouble(), bound, 1e-14);
            Assert.Equal(Figure(key).GetProperty("published").GetDouble(), bound, 0.5);
        }

        // With entries of both signs every one can have size 10, and the squared Frobenius norm is 1600 rather than
        // 1543.
        Check.Close(
            Figure("beta_S").GetProperty("value_with_1600").GetDouble(),
            IntegerSearch.ConditionBound(4, -10, 10).Value, 1e-14);
        Assert.Equal(Math.Log10(4) + 1000, IntegerSearch.ConditionBound(1000, 1, 10, true).Log10, 1e-9);
    }

    [Fact]
    public void The_triangular_factors_are_the_published_ones()
    {
        var ldl = s_wilson.Ldl();
        Check.Same(Figure("ldl").GetProperty("L").ToExact(), ldl.L);
        Check.Same(Matrix.Diagonal<Rational>(Figure("ldl").GetProperty("D").ToRationals()), ldl.D);
        Assert.Equal(Permutation.Identity(4), ldl.Permutation);

        var r = Figure("cholesky").GetProperty("R").ToMatrix<double>();
        Check.Close(r, Matrix.Create(4, 4, (i, j) => Math.Sqrt((double)ldl.D[i, i]) * (double)ldl.L[j, i]));
        Check.Close(r, s_wilson.Convert<double>().Cholesky().R, 1e-13);
        foreach (var (i, row) in Figure("cholesky").GetProperty("R_exact").EnumerateArray().Index())
        {
            foreach (var (j, entry) in row.EnumerateArray().Index())
                Assert.Equal(SignedSquare(entry.ToString()), ldl.D[i, i] * ldl.L[j, i] * Rational.Abs(ldl.L[j, i]));
        }
    }

    [Fact]
    public void There_is_one_integer_factor_and_three_in_sixteenths()
    {
        string[] keys = [.. Figure("factors").EnumerateObject()
            .Select(factor => GramTests.Key(factor.Value.GetProperty("Z").ToExact()))];
        Assert.Equal([keys[0]], s_wilson.GramFactors().Select(GramTests.Key));
        Assert.Equal(keys.Order(), s_wilson.GramFactors(denominator: 16).Select(GramTests.Key).Order());
    }

    [Fact]
    public void Each_factor_gives_a_solution_of_the_quadratic()
    {
        var equation = s_wilson.GramEquation();
        var solutions = equation.Solutions().ToList();
        Assert.Equal(Figure("quadratic").GetProperty("sum_of_entries").GetInt32(), equation.SumOfEntries);
        Assert.EndsWith($"= {equation.RightHandSide / 2}", Figure("quadratic").GetProperty("equation").GetString());
        Assert.Equal(Figure("quadratic").GetProperty("integer_solutions_all_signs").GetInt32(), solutions.Count);
        Assert.Distinct(solutions.Select(solution => solution.ToString()));
        Assert.All(solutions, s => Assert.Equal(
            952,
            2 * s.W * s.W + s.X[0] * (s.X[0] + s.X[1] + s.X[2]) + s.X[1] * (s.X[1] + s.X[2]) + s.X[2] * s.X[2]));

        foreach (var factor in Figure("factors").EnumerateObject().Select(property => property.Value))
        {
            var z = factor.GetProperty("Z").ToExact();
            var solution = Assert.Single(solutions, s =>
                s.W == factor.GetProperty("w").GetInt32()
                && s.X.Select(x => (Rational)x).SequenceEqual(factor.GetProperty("x").ToRationals()));
            Assert.Equal(factor.GetProperty("det").GetInt32(), z.Determinant());
            Assert.Equal(factor.GetProperty("row_sums").ToRationals(), solution.RowSums);
            Assert.Equal(z * [1, 1, 1, 1], solution.RowSums);
        }
    }

    [Fact]
    public void Some_matrices_have_no_integer_factor()
    {
        var ruledOut = Figure("no_integer_factor").GetProperty("ruled_out_by_quadratic").ToMatrix<BigInteger>();
        Assert.False(ruledOut.GramEquation().HasSolution());
        Assert.Empty(ruledOut.GramFactors());

        var e8 = Figure("no_integer_factor").GetProperty("e8_gram_det_1").ToMatrix<BigInteger>();
        Assert.Equal(1, e8.Determinant());
        Assert.NotEmpty(e8.GramEquation().Solutions());
        Assert.Empty(e8.GramFactors());
        var halves = e8.GramFactors(denominator: 2).First();
        Check.Same(e8.Convert<Rational>(), halves.Transpose() * halves);
    }

    private static JsonElement Figure(string name) => SharedFiles.WorkedExamples("wilson").GetProperty(name);

    /// <summary>x·|x| for text such as "-2*sqrt(5)/5".</summary>
    private static Rational SignedSquare(string text)
    {
        if (text.Split(["sqrt(", ")"], StringSplitOptions.None) is not [var before, var radicand, var after])
            return Rational.Parse(text);
        var factor = Rational.Parse((before == "" ? "1" : before.TrimEnd('*')) + after);
        return factor * Rational.Abs(factor) * Rational.Parse(radicand);
    }
}
