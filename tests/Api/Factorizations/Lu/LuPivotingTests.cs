namespace NumLinAlg.Tests;

public class LuPivotingTests
{
    private static readonly Pivoting[] s_all = Enum.GetValues<Pivoting>();

    [Theory, EveryBackendAndType]
    public void Factors_reproduce_the_permuted_matrix<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            foreach (var pivoting in s_all)
            {
                var a = pivoting == Pivoting.None ? Structured.Dominant<T>(m, n) : Sample.Normal<T>(m, n);
                var lu = a.Lu(pivoting);
                Assert.Equal(pivoting, lu.Pivoting);
                Check.Close(Permuted(a, lu), Check.Product(lu.L, lu.U));
                Check.Triangular(lu.L, Triangle.Lower);
                Check.Triangular(lu.U, Triangle.Upper);
                if (pivoting == Pivoting.None) Assert.Equal(Permutation.Identity(m), lu.RowPermutation);
                if (pivoting <= Pivoting.Partial) Assert.Equal(Permutation.Identity(n), lu.ColumnPermutation);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Rook_and_complete_pivots_dominate_what_they_should<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double slack = 1 + Check.Bound<T>(40);
        foreach (var pivoting in new[] { Pivoting.Rook, Pivoting.Complete })
        {
            var lu = Sample.Normal<T>(45, 38).Lu(pivoting);
            Check.AtMost(Norms.Max<T>(lu.L), slack);
            for (int k = 0; k < 38; k++)
            {
                var rest = pivoting == Pivoting.Rook ? lu.U[k..(k + 1), ..] : Stage(lu, k);
                Check.AtMost(Norms.Max<T>(rest), slack * Scalar.Abs(lu.U[k, k]));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Every_pivoting_solves_and_gives_the_same_determinant<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 0, 1, 2, 7, 37 })
        {
            foreach (var pivoting in s_all)
            {
                var a = pivoting == Pivoting.None ? Structured.Dominant<T>(n, n) : Sample.Normal<T>(n, n);
                Structured.CheckSharedVerbs(a, a.Lu(pivoting));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void The_published_dominant_example_has_the_published_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("lu").GetProperty("diagonally_dominant");
        var a = example.Fractions<T>("A");
        var lu = a.Lu(Pivoting.None);
        Check.Close(example.Fractions<T>("L"), lu.L);
        Check.Close(example.Fractions<T>("U"), lu.U);
        Check.Close(T.CreateChecked(example.GetProperty("det").GetDouble()), lu.Determinant(), Check.Bound<T>(4));
        double[] minors = example.GetProperty("leading_minors").ToVector();
        for (int k = 1; k <= 4; k++)
            Check.Close(T.CreateChecked(minors[k - 1]), a[..k, ..k].Lu(Pivoting.None).Determinant(), Check.Bound<T>(4));
        Assert.True(a.HasUniqueLu());
    }

    [Theory, EveryBackendAndType]
    public void The_published_examples_have_no_factors_or_many<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var examples = SharedFiles.WorkedExamples("lu");
        foreach (var a in examples.GetProperty("no_lu").EnumerateArray().Select(rows => rows.ToMatrix<T>()))
        {
            Assert.Equal(0, Assert.Throws<SingularMatrixException>(() => a.Lu(Pivoting.None)).Index);
            Assert.False(a.HasUniqueLu());
        }

        var many = examples.Fractions<T>("many_lu");
        var lu = many.Lu(Pivoting.None);
        Check.Same(many, lu.L * lu.U);
        Assert.True(lu.IsSingular);
        Assert.False(many.HasUniqueLu());
    }

    [Theory, EveryBackend]
    public void A_breakdown_names_the_singular_leading_block(On on)
    {
        using var scope = on.Use();
        var a = Matrix.Identity<double>(40);
        (a[22, 23], a[23, 22], a[23, 23], a[30, 23]) = (2, 3, 6, 1);
        var refusal = Assert.Throws<SingularMatrixException>(() => a.Lu(Pivoting.None));
        Assert.Equal(23, refusal.Index);
        Assert.Contains("24×24", refusal.Message);
    }

    [Theory, EveryBackend]
    public void Rounding_does_not_hide_a_breakdown(On on)
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 60; seed++)
        {
            int n = 5 + seed % 7;
            var a = Structured.WithSingularBlock<double>(n, n - 2, seed);
            var exact = a.Convert<BigInteger>();
            int order = Enumerable.Range(1, n).First(k => exact[..k, ..k].Rank() < k);
            if (exact[.., ..order].Rank() < order) continue;
            Assert.Equal(order - 1, Assert.Throws<SingularMatrixException>(() => a.Lu(Pivoting.None)).Index);
            var band = BandMatrix.From(a);
            Assert.Equal(order - 1, Assert.Throws<SingularMatrixException>(() => band.Lu(Pivoting.None)).Index);
        }
    }

    [Theory, EveryBackendAndType]
    public void Rounding_does_not_pass_for_a_breakdown<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 60; seed++)
        {
            // The leading block is definite and has the rank of the whole, so there are many factorizations.
            int rank = 1 + seed % 4, n = rank + 2 + seed % 3;
            var g = Structured.SmallIntegers<T>(n, rank, seed) + T.CreateChecked(30) * Matrix.Identity<T>(n, rank);
            var a = g * g.ConjugateTranspose();
            var lu = a.Lu(Pivoting.None);
            Check.Close(a, Check.Product(lu.L, lu.U));
        }
    }

    [Theory, InlineData(3, 3), InlineData(4, 3), InlineData(3, 4)]
    public void Factors_are_found_whenever_the_rank_condition_holds(int m, int n)
    {
        for (int bits = 0; bits < 1 << (m * n); bits++)
        {
            var a = Matrix.Create(m, n, (i, j) => (double)((bits >> (i * n + j)) & 1));
            if (Enumerable.Range(1, Math.Min(m - 1, n)).All(k => Rank(a[.., ..k]) == Rank(a[..k, ..k])))
            {
                var lu = a.Lu(Pivoting.None);
                Check.Same(a, Check.Product(lu.L, lu.U));
            }
            else if (bits % 7 == 0)
            {
                Assert.Throws<SingularMatrixException>(() => a.Lu(Pivoting.None));
            }
        }

        static int Rank(Matrix<double> a) => a.Lu(Pivoting.Complete).U.Diagonal().Count(x => Math.Abs(x) > 1e-9);
    }

    [Theory, EveryBackendAndType]
    public void Singular_matrices_factor_and_then_refuse_to_solve<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var holed = Sample.Normal<T>(9, 9);
        for (int k = 0; k < 9; k++) holed[0, k] = holed[k, 0] = holed[4, k] = holed[k, 4] = T.Zero;
        foreach (var a in new[] { Matrix.Zeros<T>(9, 9), holed })
        {
            foreach (var lu in s_all.Select(pivoting => a.Lu(pivoting)))
            {
                Check.Close(Permuted(a, lu), Check.Product(lu.L, lu.U), Check.Bound<T>(9) * lu.GrowthFactor);
                Assert.True(lu.IsSingular);
                Assert.Equal(T.Zero, lu.Determinant());
                Assert.Throws<SingularMatrixException>(() => lu.Solve(new T[9]));
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Growth_is_the_largest_entry_of_any_stage<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in new[] { (1, 1), (19, 19), (21, 10), (10, 21) })
        {
            var a = Sample.Normal<T>(m, n);
            foreach (var lu in s_all.Select(pivoting => a.Lu(pivoting)))
            {
                double largest = Enumerable.Range(0, Math.Min(m, n)).Max(k => Norms.Max<T>(Stage(lu, k)));
                Check.Close(largest / Norms.Max<T>(a), lu.GrowthFactor, Check.Bound<T>(n));
                Check.Close(Norms.Max<T>(lu.U) / Norms.Max<T>(a), lu.PivotGrowth, Check.Bound<T>(n));
            }
        }

        // The 2 in the corner after one step is gone again after the next, so U alone shows no growth.
        var fleeting = Sample.Rows<T>([1, 0, 1], [0, 1, 1], [-1, 1, 1]).Lu();
        Assert.Equal((2, 1), (fleeting.GrowthFactor, fleeting.PivotGrowth));
        Assert.Equal(1, Matrix.Zeros<T>(3, 3).Lu().GrowthFactor);
        Assert.Equal(1, Matrix.Zeros<T>(0, 0).Lu().GrowthFactor);
    }

    [Theory, EveryBackendAndType]
    public void Growth_meets_its_known_bounds<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var worst = Gallery.WilkinsonGrowth<T>(20);
        Assert.Equal(1 << 19, worst.Lu().GrowthFactor);
        Assert.Equal(2, worst.Lu(Pivoting.Rook).GrowthFactor);
        Assert.Equal(2, worst.Lu(Pivoting.Complete).GrowthFactor);
        Check.AtMost(Structured.Dominant<T>(30, 30).Lu(Pivoting.None).GrowthFactor, 2);
        Assert.Equal(1, Sample.PositiveDefinite<T>(30).Lu(Pivoting.None).GrowthFactor);
    }

    [Theory, EveryBackend]
    public void Factors_that_overflow_are_refused(On on)
    {
        using var scope = on.Use();
        var a = Gallery.WilkinsonGrowth<float>(140);
        var wide = Matrix.Create(140, 141, (i, j) => j == 140 ? 1 : j == 139 && i < j ? 0 : a[i, j]);
        Assert.Contains("Rook", Assert.Throws<OverflowException>(() => a.Lu()).Message);
        Assert.Throws<OverflowException>(() => wide.Lu());
        Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([1e-200, 1e200], [1, 1]).Lu(Pivoting.None));
        Check.Close(139 * Math.Log(2), a.Lu(Pivoting.Rook).LogDeterminant().LogAbs, 1e-6);
    }

    [Theory, EveryBackendAndType]
    public void Scaling_to_either_end_of_the_range_changes_no_pivot<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Structured.SmallIntegers<T>(12, 12);
        T[] b = Structured.SmallIntegers<T>(12, 1, seed: 5).Column(0);
        foreach (int exponent in Structured.ExtremeExponents<T>())
        {
            foreach (var pivoting in new[] { Pivoting.Rook, Pivoting.Complete })
            {
                LuFactorization<T> plain = a.Lu(pivoting), scaled = Sample.ScaleB(a, exponent).Lu(pivoting);
                Assert.Equal(plain.ColumnPermutation, scaled.ColumnPermutation);
                Check.Close(plain.L, scaled.L);
                Check.Solves(a, scaled.Solve(Sample.ScaleB(Sample.Column(b), exponent).Column(0)), b);
                Check.Close(plain.GrowthFactor, scaled.GrowthFactor, 1e-2);
                Check.Close(
                    plain.LogDeterminant().LogAbs + 12 * exponent * Math.Log(2), scaled.LogDeterminant().LogAbs, 1e-6);
            }
        }
    }

    [Fact]
    public void Complete_pivoting_keeps_entries_from_both_ends_of_the_range()
    {
        var lu = Matrix.FromRows<double>([1e-300, 0], [0, 1e300]).Lu(Pivoting.Complete);
        Assert.Equal([1e300, 1e-300], lu.U.Diagonal());
        Check.Close(1, lu.Determinant(), 1e-15);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var a = Matrix.FromRows<double>([1, 2], [double.NaN, 4]);
        foreach (var pivoting in s_all)
        {
            Assert.Contains("[1, 0]", Assert.Throws<ArgumentException>(() => a.Lu(pivoting)).Message);
            Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Lu(pivoting));
            Assert.Throws<OperationCanceledException>(() => Matrix.Identity<double>(2).Lu(pivoting, new(true)));
        }

        Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(2).Lu((Pivoting)9));
        Assert.Throws<ArgumentNullException>(() => ((Matrix<double>)null!).Lu());
    }

    internal static Matrix<T> Permuted<T>(Matrix<T> a, LuFactorization<T> lu) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, a.Columns, (i, j) => a[lu.RowPermutation[i], lu.ColumnPermutation[j]]);

    private static Matrix<T> Stage<T>(LuFactorization<T> lu, int k) where T : INumberBase<T> =>
        Check.Product(lu.L[k.., k..], lu.U[k.., k..]);
}
