namespace NumLinAlg.Tests;

/// <summary>LU with partial pivoting, Cholesky and QR, with the verbs that they share.</summary>
public class BasicFactorizationTests
{
    private static readonly (int Rows, int Columns)[] Shapes =
        [.. Sample.Shapes, (131, 131), (150, 101), (50, 170), (600, 37)];

    [Theory, EveryBackendAndType]
    public void Lu_reproduces_the_matrix_with_bounded_multipliers<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Shapes)
        {
            var a = Sample.Normal<T>(m, n);
            var lu = a.Lu();
            Check.Close(lu.RowPermutation.ApplyToRows(a), Check.Product(lu.L, lu.U));
            Check.Triangular(lu.L, Triangle.Lower);
            Check.Triangular(lu.U, Triangle.Upper);
            // LAPACK compares complex pivots by |re| + |im|.
            Check.AtMost(Norms.Max<T>(lu.L), Scalar.IsComplex<T>() ? Math.Sqrt(2) : 1);
            Check.Same(Sample.Normal<T>(m, n), a);
        }
    }

    [Theory, EveryBackendAndType]
    public void Lu_of_a_singular_matrix_succeeds_and_refuses_to_solve<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 5, 20, 90 })
        {
            var a = Sample.Normal<T>(n, n);
            a.AsSpan().Column(n / 2).Clear();
            var lu = a.Lu();
            Assert.True(lu.IsSingular);
            Check.Close(lu.RowPermutation.ApplyToRows(a), Check.Product(lu.L, lu.U));
            Assert.Equal(n / 2, Assert.Throws<SingularMatrixException>(() => lu.Solve(new T[n])).Index);
            Assert.Equal(double.PositiveInfinity, lu.EstimateCondition());
            var (sign, log) = lu.LogDeterminant();
            Assert.Equal((T.Zero, double.NegativeInfinity), (sign, log));
        }
    }

    [Theory, EveryBackendAndType]
    public void Cholesky_reproduces_the_matrix_from_either_triangle<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders.Append(125))
        {
            var a = Sample.PositiveDefinite<T>(n);
            var cholesky = a.Cholesky();
            Check.Close(a, Check.Product(cholesky.L, cholesky.R));
            Check.Triangular(cholesky.L, Triangle.Lower);
            T nan = Scalar.FromReal<T>(double.NaN);
            Check.Close(cholesky.L, Matrix.Create(n, n, (i, j) => i >= j ? a[i, j] : nan).Cholesky(Triangle.Lower).L);
            Check.Close(cholesky.L, Matrix.Create(n, n, (i, j) => i <= j ? a[i, j] : nan).Cholesky(Triangle.Upper).L);
        }
    }

    [Theory, EveryBackendAndType]
    public void Cholesky_names_the_first_bad_pivot_and_refuses_asymmetry<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var definite = Sample.PositiveDefinite<T>(125);
        foreach (int k in new[] { 0, 1, 23, 24, 77, 124 })
        {
            var a = definite.Clone();
            a[k, k] = -T.One;
            Assert.Equal(k, Assert.Throws<NotPositiveDefiniteException>(() => a.Cholesky()).Index);
            Assert.False(a.TryCholesky(out _));
            a = definite.Clone();
            a[k, (k + 50) % 125] += Scalar.FromReal<T>(5);
            Assert.Contains("not Hermitian", Assert.Throws<ArgumentException>(() => a.Cholesky()).Message);
        }

        Assert.Throws<ArgumentException>(() => Sample.Rows<T>([1e20, 0, 0], [0, 2, 1], [0, 0, 2]).Cholesky());
        Assert.False(Sample.Rows<T>([1e-37, 1e37], [1e37, 1e-37]).TryCholesky(out _));
        Assert.False(Sample.Rows<T>([1, 1], [1, 1]).TryCholesky(out _));
    }

    [Theory, EveryBackendAndType]
    public void Qr_reproduces_the_matrix_with_an_orthonormal_Q<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Shapes)
        {
            foreach (var a in new[] { Sample.Normal<T>(m, n), Matrix.Create(m, n, (_, _) => T.One) })
            {
                var qr = a.Qr();
                Check.Close(a, Check.Product(qr.Q, qr.R));
                Check.Orthonormal(qr.Q);
                Check.Triangular(qr.R, Triangle.Upper);
                Check.Close(a, qr.ApplyQ(qr.R));
                Check.Close(a, qr.ApplyQ(qr.ApplyQConjugateTransposed(a)));
                if (m < 100) Check.Orthonormal(qr.FullQ());
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Qr_solves_least_squares_and_minimum_norm_problems<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var qr = Sample.Rows<T>([1, 0], [1, 1], [1, 2]).Qr();
        Check.Close(Sample.Rows<T>([5], [-3]), qr.Solve(Sample.Rows<T>([6], [0], [0])));
        Check.Close(Sample.Rows<T>([1], [1], [1]), qr.SolveTransposed(Sample.Rows<T>([3], [3])));
        Assert.Contains(
            "LeastSquares",
            Assert.Throws<ArgumentException>(() => Sample.Normal<T>(2, 3).Qr().Solve(new T[2])).Message);
    }

    [Theory, EveryBackendAndType]
    public void Every_factorization_has_the_shared_verbs<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            Matrix<T> general = Sample.Normal<T>(n, n), definite = Sample.PositiveDefinite<T>(n);
            Matrix<T> b = Sample.Normal<T>(n, 5, 9);
            (Matrix<T>, Factorization<T>)[] cases =
                [(general, general.Lu()), (general, general.Qr()), (definite, definite.Cholesky())];
            foreach (var (a, f) in cases)
            {
                Check.Solves(a, f.Solve(b), b);
                Check.Solves(a, f.Solve(b.Column(0)), b.Column(0));
                Check.Solves(a.Transpose(), f.SolveTransposed(b), b);
                Check.Solves(a.ConjugateTranspose(), f.SolveConjugateTransposed(b.Column(1)), b.Column(1));
                Check.Solves(a, f.Inverse(), Matrix.Identity<T>(n));
                double condition = Math.Max(Norms.One<T>(a) * Norms.One<T>(f.Inverse()), 1);
                Assert.InRange(f.EstimateCondition(), condition / 3, condition * 1.01);
                var (sign, log) = a.Convert<Complex>().Lu().LogDeterminant();
                Check.Close(sign, Scalar.ToComplex(f.LogDeterminant().Sign), Check.Bound<T>(n) * condition);
                Assert.Equal(log, f.LogDeterminant().LogAbs, Check.Bound<T>(n) * condition);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_both_ends_of_the_range_give_the_right_answer<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int top = Scalar.MaxExponent<T>();
        foreach (int exponent in new[] { top - 3, top / 2, -top / 2, -top + 4, -top - 12 })
        {
            var a = Sample.ScaleB(Sample.Rows<T>([3, 1], [1, 2]), exponent);
            foreach (var f in new Factorization<T>[] { a.Lu(), a.Qr(), a.Cholesky() })
            {
                Check.Close(Sample.Rows<T>([1], [2]), f.Solve(Sample.ScaleB(Sample.Rows<T>([5], [5]), exponent)));
                Check.Close(Math.Log(5) + 2 * exponent * Math.Log(2), f.LogDeterminant().LogAbs, Check.Bound<T>(1));
                Check.Close(3.2, f.EstimateCondition(), Check.Bound<T>(2));
            }
        }
    }

    [Theory, EveryBackend]
    public void Widely_different_scales_in_one_problem_all_survive(On on)
    {
        using var scope = on.Use();
        var a = Matrix.Diagonal([1e300, 1e-300, 1e200, 1e-200, 1]);
        foreach (var f in new Factorization<double>[] { a.Lu(), a.Qr(), a.Cholesky() })
        {
            Check.Close(1, f.Determinant(), 1e-14);
            double[] expected = [1, 1, 1e-200, 1e300, 1e-300];
            Assert.All(f.Solve([1e300, 1e-300, 1, 1e100, 1e-300]), (x, i) => Check.Close(expected[i], x, 1e-14));
        }
    }

    [Theory, EveryBackendAndType]
    public void Bad_input_is_refused_with_its_cause<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double bad in new[] { double.NaN, double.NegativeInfinity })
        {
            var a = Sample.PositiveDefinite<T>(9);
            var lu = a.Lu();
            a[7, 2] = Scalar.FromReal<T>(bad);
            Action[] calls =
            [
                () => a.Lu(), () => a.Qr(), () => a.Cholesky(), () => lu.Solve(a),
                () => a.SolveTriangular(new T[9], Triangle.Lower),
            ];
            Assert.All(calls, call => Assert.Contains("[7, 2]", Assert.Throws<ArgumentException>(call).Message));
            Assert.Contains("[7]", Assert.Throws<ArgumentException>(() => lu.Solve(a.Column(2))).Message);
            Assert.Contains("9×9 and 4×1", Assert.Throws<ArgumentException>(() => lu.Solve(new T[4])).Message);
        }

        Assert.Contains("2×3", Assert.Throws<ArgumentException>(() => Sample.Normal<T>(2, 3).Cholesky()).Message);
        Assert.Contains(
            "Convert<double>()", Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Qr()).Message);
    }

    [Fact]
    public void Changing_a_factor_or_the_input_does_not_change_the_factorization()
    {
        var a = Sample.PositiveDefinite<double>(4);
        var cholesky = a.Cholesky();
        var before = cholesky.L.Clone();
        cholesky.L[0, 0] = a[0, 0] = 0;
        cholesky.L[1.., ..].AsSpan().Fill(7);
        Check.Same(before, cholesky.L);
    }
}
