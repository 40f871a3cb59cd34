using static NumLinAlg.Tests.ExactSample;

namespace NumLinAlg.Tests;

public class ExactFactorizationTests
{
    [Theory]
    [InlineData(Pivoting.Partial)]
    [InlineData(Pivoting.Rook)]
    [InlineData(Pivoting.Complete)]
    public void Lu_rebuilds_any_matrix_with_bounded_multipliers(Pivoting pivoting)
    {
        foreach (var (m, n) in new[] { (0, 0), (0, 2), (1, 1), (7, 7), (4, 8), (8, 4) })
        {
            foreach (var a in new[] { Fractions(m, n), Deficient(m, n, 3, seed: 2).Convert<Rational>() })
            {
                var lu = a.Lu(pivoting);
                Check.Same(lu.ColumnPermutation.ApplyToColumns(lu.RowPermutation.ApplyToRows(a)), lu.L * lu.U);
                Check.Triangular(lu.L, Triangle.Lower);
                Check.Triangular(lu.U, Triangle.Upper);
                Assert.All(lu.L.AsReadOnlySpan().ToArray(), entry => Assert.InRange(entry, -1, 1));
                for (int k = 0; k < lu.U.Rows && pivoting != Pivoting.Partial; k++)
                    Assert.Equal(Rational.Abs(lu.U[k, k]), lu.U.Row(k).Max(Rational.Abs));
                if (m == n) SolvesOrRefuses(a, lu);
                else Assert.Throws<ArgumentException>(() => lu.Determinant());
            }
        }
    }

    [Fact]
    public void Lu_without_pivoting_matches_the_worked_examples()
    {
        var examples = SharedFiles.WorkedExamples("lu");
        var dominant = examples.GetProperty("diagonally_dominant");
        var lu = dominant.GetProperty("A").ToMatrix<BigInteger>().Lu(Pivoting.None);
        Check.Same(dominant.GetProperty("L").ToExact(), lu.L);
        Check.Same(dominant.GetProperty("U").ToExact(), lu.U);
        Assert.True(examples.GetProperty("many_lu").ToExact().Lu(Pivoting.None).IsSingular);
        foreach (var a in examples.GetProperty("no_lu").EnumerateArray())
            Assert.Contains("1×1", Assert.Throws<SingularMatrixException>(() => a.ToExact().Lu(Pivoting.None)).Message);
    }

    [Fact]
    public void Ldl_rebuilds_any_symmetric_matrix_and_counts_its_eigenvalues()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            // A zero diagonal forces blocks of order 2.
            int n = seed % 9;
            var half = seed % 2 == 0 ? Fractions(n, n, seed) : Deficient(n, n, 3, seed).Convert<Rational>();
            var a = Matrix.Create(
                n, n, (i, j) => i == j && i >= seed % 4 && seed % 5 > 0 ? 0 : half[Math.Max(i, j), Math.Min(i, j)]);
            var ldl = a.Ldl();
            Check.Same(
                ldl.Permutation.ApplyToColumns(ldl.Permutation.ApplyToRows(a)), ldl.L * ldl.D * ldl.L.Transpose());
            Check.Triangular(ldl.L, Triangle.Lower);
            SolvesOrRefuses(a, ldl);

            // Descartes's rule of signs is exact when all roots are real.
            int[] signs = [.. a.CharacteristicPolynomial().Select(c => c.Sign).Where(sign => sign != 0)];
            int positive = signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
            Assert.Equal(new Inertia(positive, a.Rank() - positive, n - a.Rank()), ldl.Inertia);
            Assert.Equal(positive == a.Rank(), a.IsPositiveSemidefinite());
        }
    }

    [Fact]
    public void Ldl_needs_symmetry_or_a_triangle()
    {
        var a = ParseIntegers("2 9; 1 2");
        Assert.Contains("[1, 0]", Assert.Throws<ArgumentException>(() => a.Ldl()).Message);
        Assert.Equal(3, a.Ldl(Triangle.Lower).Determinant());
        Assert.Equal(-77, a.Ldl(Triangle.Upper).Determinant());
        Assert.False(a.IsPositiveSemidefinite());
    }

    private static void SolvesOrRefuses(Matrix<Rational> a, ExactFactorization factors)
    {
        var b = Fractions(a.Rows, 1, seed: 7).Column(0);
        Assert.Equal(a.Determinant(), factors.Determinant());
        Assert.Equal(a.Rank() < a.Rows, factors.IsSingular);
        if (factors.IsSingular)
        {
            Assert.Throws<SingularMatrixException>(() => factors.Solve(b));
            return;
        }

        Assert.Equal(b, a * factors.Solve(b));
        Assert.Equal(b, a.Transpose() * factors.SolveTransposed(b));
        Check.Same(a.Inverse(), factors.Inverse());
    }
}
