namespace NumLinAlg.Tests;

public class LdlTests
{
    [Theory, EveryBackendAndType]
    public void Factors_reproduce_the_matrix_and_stay_bounded<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var hollow = Sample.Hermitian<T>(n, seed: 2);
            for (int k = 0; k < n; k++) hollow[k, k] = T.Zero;
            CheckFactors(Sample.Hermitian<T>(n));
            CheckFactors(hollow);
        }

        // The example of Ashcraft, Grimes and Lewis on which plain Bunch–Kaufman pivoting gives a multiplier of 1/ε.
        CheckFactors(Sample.Rows<T>([0, 1e-6, 0], [1e-6, 0, 1], [0, 1, 1]));
        CheckFactors(Matrix.Zeros<T>(4, 4));

        // Each column's largest entry points on to a larger one, so the search runs the whole way.
        CheckFactors(Matrix.Create(40, 40, (i, j) => Math.Abs(i - j) == 1 ? T.CreateChecked(i + j) : T.Zero));
    }

    [Theory, EveryBackendAndType]
    public void The_shared_verbs_work<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var a in new[] { 0, 1, 2, 9, 37 }.Select(n => Sample.Hermitian<T>(n)))
        {
            Structured.CheckSharedVerbs(a, a.Ldl());
            Assert.True(a.Ldl().Inverse().IsHermitian(tolerance: 0));
        }
    }

    [Theory, EveryBackendAndType]
    public void Congruence_keeps_the_inertia<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (positive, negative, zero) in new[] { (20, 17, 0), (0, 9, 0), (5, 0, 0), (8, 9, 6) })
        {
            var g = Sample.Normal<T>(positive + negative + zero, positive + negative).Qr().Q;
            var signs =
                Matrix.Diagonal<T>([.. Enumerable.Range(0, g.Columns).Select(k => k < positive ? T.One : -T.One)]);
            var ldl = (g * signs * g.ConjugateTranspose()).Ldl();
            Assert.Equal(new Inertia(positive, negative, zero), ldl.NumericalInertia());
            if (zero == 0) Assert.Equal(new Inertia(positive, negative, 0), ldl.Inertia);
        }
    }

    [Fact]
    public void A_singular_matrix_factors_and_then_refuses_to_solve()
    {
        var ldl = Matrix.FromRows<double>([1, 2, 0], [2, 4, 0], [0, 0, -3]).Ldl();
        Assert.True(ldl.IsSingular);
        Assert.Equal(new Inertia(1, 1, 1), ldl.Inertia);
        Assert.Equal((0, double.NegativeInfinity), (ldl.LogDeterminant().Sign, ldl.LogDeterminant().LogAbs));
        Assert.Equal(double.PositiveInfinity, ldl.EstimateCondition());
        Assert.Throws<SingularMatrixException>(() => ldl.Solve([1, 2, 3]));
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_either_end_of_the_range_are_safe<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var half = Structured.SmallIntegers<T>(11, 11);
        Matrix<T> a = half + half.ConjugateTranspose(), b = Structured.SmallIntegers<T>(11, 2, seed: 3);
        foreach (int exponent in Structured.ExtremeExponents<T>())
        {
            var ldl = Sample.ScaleB(a, exponent).Ldl();
            Check.Solves(a, ldl.Solve(Sample.ScaleB(b, exponent)), b);
            Assert.Equal(a.Ldl().Inertia, ldl.Inertia);
            Check.Close(a.Ldl().EstimateCondition(), ldl.EstimateCondition(), 1e-3);
            Check.Close(
                a.Ldl().LogDeterminant().LogAbs + 11 * exponent * Math.Log(2), ldl.LogDeterminant().LogAbs, 1e-6);
        }
    }

    [Fact]
    public void One_triangle_can_be_read_and_bad_input_is_refused()
    {
        var a = Matrix.FromRows<double>([1, 2], [double.NaN, -1]);
        Check.Close(-5, a.Ldl(Triangle.Upper).Determinant(), 1e-15);
        Assert.Throws<ArgumentException>(() => a.Ldl());
        Assert.Throws<ArgumentException>(() => Matrix.FromRows<double>([1, 2], [3, 4]).Ldl());
        Assert.Throws<ArgumentException>(() => Matrix.Zeros<double>(2, 3).Ldl());
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Ldl());
        Assert.Throws<ArgumentNullException>(() => ((Matrix<double>)null!).Ldl());
    }

    private static void CheckFactors<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var ldl = a.Ldl();
        var permuted = ldl.Permutation.ApplyToColumns(ldl.Permutation.ApplyToRows(a));
        Check.Close(permuted, Check.Product(ldl.L, ldl.D, ldl.L.ConjugateTranspose()));
        Check.Triangular(ldl.L, Triangle.Lower);
        Check.AtMost(Norms.Max<T>(ldl.L), 2.79);
        Assert.True(ldl.D.IsHermitian(tolerance: 0) && ldl.D.Bandwidths().Lower <= 1);
        for (int k = 2; k < a.Rows; k++) Assert.True(T.IsZero(ldl.D[k, k - 1]) || T.IsZero(ldl.D[k - 1, k - 2]));
    }
}
