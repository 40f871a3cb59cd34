using static NumLinAlg.Tests.ExactSample;

namespace NumLinAlg.Tests;

public class ExactAlgebraTests
{
    [Theory]
    [InlineData("negative_det")]
    [InlineData("singular")]
    [InlineData("wilson")]
    public void The_worked_determinants_are_reproduced(string name)
    {
        var example = SharedFiles.WorkedExamples("determinants").GetProperty(name);
        var a = example.GetProperty("A").ToMatrix<BigInteger>();
        foreach (var method in Enum.GetValues<DeterminantMethod>())
            Assert.Equal(example.GetProperty("det").GetInt32(), a.Determinant(method));
        Check.Same(example.GetProperty("adjugate").ToMatrix<BigInteger>(), a.Adjugate());
    }

    [Fact]
    public void Every_method_gives_the_textbook_determinant()
    {
        for (int n = 0; n <= 7; n++)
        {
            foreach (var a in new[] { Fractions(n, n, n), Deficient(n, n, 2 * n, n).Convert<Rational>() })
            {
                Assert.Equal(GaussJordan(a).Determinant, a.Determinant());
                Assert.All(
                    Enum.GetValues<DeterminantMethod>(),
                    method => Assert.Equal(a.Determinant(), a.Determinant(method)));
            }
        }
    }

    [Theory]
    [EveryBackend(13, 3)]
    [EveryBackend(17, 28)]
    [EveryBackend(14, 300)]
    [EveryBackend(62, 10)]
    public void Modular_methods_agree_with_fraction_free_ones(On on, int n, int bits)
    {
        using var scope = on.Use();
        Matrix<BigInteger> a = Integers(n + 2, n + 1, bits)[1..^1, 1..], b = Integers(n, 2, 3 * bits, seed: 2);
        Assert.Equal(a.Determinant(DeterminantMethod.FractionFree), a.Determinant());
        Check.Same(FractionFree.Solve(a, b).ToRational(), a.Solve(b));
    }

    [Fact]
    public void A_determinant_that_attains_Hadamards_bound_is_recovered()
    {
        foreach (int n in new[] { 12, 20, 64, 256 })
            Assert.Equal(BigInteger.Pow(n, n / 2), BigInteger.Abs(Gallery.Hadamard<BigInteger>(n).Determinant()));
    }

    [Theory]
    [InlineData(14)]
    [InlineData(50)]
    public void Primes_that_divide_a_minor_do_not_change_the_answer(int n)
    {
        var unlucky = Primes.For(n).Take(3).Aggregate(BigInteger.One, (product, modulus) => product * modulus.Prime);
        var a = Integers(n, n, 4);
        var determinant = a.Determinant();
        for (int i = 0; i < n; i++) a[i, 2] *= unlucky;
        var x = Integers(n, 1, 5);
        Assert.Equal(determinant * unlucky, a.Determinant());
        Assert.Equal(n, a.Rank());
        Check.Same(x.Convert<Rational>(), a.Solve(a * x));

        // Modulo those primes the rank of this matrix is right, but its pivot columns are wrong.
        var wide = a[..^1, ..];
        Check.Same(FractionFree.Echelon(wide).ToMatrix(n - 1), wide.ReducedEchelonForm());
    }

    [Theory]
    [InlineData(0, 3, 0)]
    [InlineData(3, 0, 0)]
    [InlineData(4, 6, 3)]
    [InlineData(7, 5, 5)]
    [InlineData(13, 13, 0)]
    [InlineData(14, 30, 9)]
    [InlineData(30, 19, 17)]
    [InlineData(21, 26, 40)]
    public void Rank_and_subspaces_agree_with_the_textbook(int m, int n, int rank)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var a = Deficient(m, n, rank, seed);
            var fractions = Matrix.Create(m, n, (i, j) => new Rational(a[i, j], (i + 1) * (j % 3 + 1)));
            var expected = GaussJordan(fractions);
            Check.Same(expected.Form, fractions.ReducedEchelonForm());
            Assert.Equal((expected.Rank, expected.Rank), (a.Rank(), fractions.Rank()));
            Check.Same(Matrix.Zeros<BigInteger>(m, n - expected.Rank), a * a.NullSpace());
            Check.Same(Matrix.Zeros<Rational>(m, n - expected.Rank), fractions * fractions.NullSpace());
            Assert.Equal(n - expected.Rank, a.NullSpace().Rank());
            Check.Same(fractions, fractions.ColumnSpace() * expected.Form[..expected.Rank, ..]);
        }
    }

    [Fact]
    public void Null_vectors_are_primitive() =>
        Check.Same(ParseIntegers("1; -2; 1"), ParseIntegers("1 2 3; 4 5 6; 7 8 9").NullSpace());

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(16)]
    public void Solutions_and_inverses_leave_no_residual(int n)
    {
        Matrix<Rational> a = Fractions(n, n), b = Fractions(n, 3, seed: 2);
        var integers = Integers(n, n, 9);
        Check.Same(b, a * a.Solve(b));
        Check.Same(b, integers.Convert<Rational>() * integers.Solve(b));
        Check.Same(Matrix.Identity<Rational>(n), a * a.Inverse());
        Check.Same(a.Determinant() * a.Inverse(), a.Adjugate());
        Assert.Equal(a.Solve(b.Column(0)), a.SolveByCramer(b.Column(0)));
        Assert.Equal(integers.Solve(integers.Diagonal()), integers.SolveByCramer(integers.Diagonal()));
        Assert.Equal(0, a.Solve(Matrix.Zeros<Rational>(n, 0)).Columns);
        Assert.Equal(new Rational[n], a.Solve(new Rational[n]));
    }

    [Fact]
    public void The_inverse_of_a_Hilbert_matrix_matches_its_closed_form() =>
        Check.Same(Gallery.InverseHilbert<Rational>(30), Gallery.Hilbert<Rational>(30).Inverse());

    [Fact]
    public void Doubles_of_any_size_are_solved_exactly()
    {
        var normal = Sample.Normal<double>(13, 14);
        var both = Matrix.Create(13, 14, (i, j) => Math.ScaleB(normal[i, j], i % 2 * 2000 - 1040)).Convert<Rational>();
        Assert.Equal(both.Column(13), both[.., ..13] * both[.., ..13].Solve(both.Column(13)));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(5, 4)]
    [InlineData(5, 3)]
    [InlineData(13, 12)]
    [InlineData(13, 11)]
    public void The_adjugate_of_a_singular_matrix_holds_its_cofactors(int n, int rank)
    {
        var a = Integers(n, rank, 3) * Integers(rank, n, 3, seed: 2);
        for (int i = 0; i < n && rank > 1 && rank == n - 1; i++) a[i, 1] = -2 * a[i, 0];
        Check.Same(Matrix.Create(n, n, (i, j) => a.Cofactor(j, i)), a.Adjugate());
        Assert.Equal(a.Adjugate()[n / 3, 0], a.Convert<Rational>().Cofactor(0, n / 3));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void A_singular_system_is_refused(int n)
    {
        var a = Integers(n, n - 1, 4) * Integers(n - 1, n, 4, seed: 2);
        Assert.Equal(0, a.Determinant());
        Assert.Throws<SingularMatrixException>(() => a.Inverse());
        Assert.Throws<SingularMatrixException>(() => a.Solve(a.Column(0)));
        Assert.Throws<SingularMatrixException>(() => a.SolveByCramer(a.Column(0)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(15)]
    public void The_characteristic_polynomial_takes_the_values_of_the_determinant(int n)
    {
        Matrix<BigInteger>[] integers = [Deficient(n, n, n, 3), Integers(n, n, 70)];
        foreach (var a in integers.Select(matrix => matrix.Convert<Rational>()).Append(Fractions(n, n)))
        {
            var coefficients = a.CharacteristicPolynomial();
            Assert.Equal(n + 1, coefficients.Length);
            for (int t = 0; t <= n; t++)
            {
                var value = coefficients.Select((c, k) => c * Rational.Pow(t, k)).Aggregate((x, y) => x + y);
                Assert.Equal(((Rational)t * Matrix.Identity<Rational>(n) - a).Determinant(), value);
            }
        }
    }

    [Fact]
    public void Definiteness_and_unimodularity_are_decided_exactly()
    {
        Assert.True(Gallery.Hilbert<Rational>(25).IsPositiveDefinite());
        Assert.True(Matrix.Zeros<BigInteger>(0, 0).IsPositiveDefinite());
        Assert.All(
            ["1 1; 1 1", "2 1; 0 2", "-1 0; 0 -1", "1 0"],
            text => Assert.False(ParseIntegers(text).IsPositiveDefinite()));
        Assert.True(Gallery.Pascal<BigInteger>(30).IsUnimodular());
        Assert.True(Parse("0 1; 1 0").IsUnimodular());
        Assert.All(["1/2 0; 0 2", "2 0; 0 1", "1 0"], text => Assert.False(Parse(text).IsUnimodular()));
    }

    [Fact]
    public void Plain_calls_bind_to_the_exact_verbs()
    {
        var w = Gallery.Wilson<BigInteger>();
        Assert.Equal([1, 1, 1, 1], w.Solve([23, 32, 33, 31]));
        Assert.Equal([1, 1, 1, 1], w.Convert<Rational>().Solve([23, 32, 33, 31]));
        Assert.Equal([1, -100, 146, -35, 1], w.CharacteristicPolynomial());
        Assert.Equal(4, w.Rank(cancellationToken: CancellationToken.None));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        var wide = Integers(2, 3, 4);
        Assert.Contains("2×3", Assert.Throws<ArgumentException>(() => wide.Determinant()).Message);
        Assert.Throws<ArgumentException>(() => wide.Convert<Rational>().Adjugate());
        Assert.Throws<ArgumentException>(() => wide.Convert<Rational>().CharacteristicPolynomial());
        Assert.Contains("3×1", Assert.Throws<ArgumentException>(() => wide[.., ..2].Solve([1, 2, 3])).Message);
        Assert.Throws<ArgumentNullException>(() => ((Matrix<Rational>)null).Rank());
        Assert.Throws<ArgumentException>(() => wide[.., ..2].Determinant((DeterminantMethod)9));
        var large = Matrix.Identity<BigInteger>(21);
        Assert.Contains(
            "order 20", Assert.Throws<ArgumentException>(() => large.Determinant(DeterminantMethod.Laplace)).Message);
        Assert.Contains(
            "order 10",
            Assert.Throws<ArgumentException>(() => large.Determinant(DeterminantMethod.Permutations)).Message);
        Assert.Throws<OperationCanceledException>(() => large.Inverse(new CancellationToken(canceled: true)));
    }
}
