using System.Text.Json;

namespace NumLinAlg.Tests;

public class DeterminantTests
{
    [Theory, EveryBackendAndType("negative_det"), EveryBackendAndType("singular"), EveryBackendAndType("wilson")]
    public void Worked_examples<T>(On<T> on, string name) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("determinants").GetProperty(name);
        Matrix<T> a = example.GetProperty("A").ToMatrix<T>(), adjugate = example.GetProperty("adjugate").ToMatrix<T>();
        double tolerance = 3000 * Scalar.Eps<T>();
        Check.Close(Scalar.FromReal<T>(example.GetProperty("det").GetDouble()), a.Determinant(), tolerance);
        Assert.Equal(Scalar.FromReal<T>(example.GetProperty("permanent").GetDouble()), a.Permanent());
        Check.Close(adjugate, a.Adjugate(), tolerance);
        Check.Close(adjugate, Matrix.Create(a.Rows, a.Rows, (i, j) => a.Cofactor(j, i)), tolerance);
        Check.Close(-adjugate[1, 0], a.Minor(0, 1), tolerance);
        Check.Close(
            example.GetProperty("hadamard_column_bound").GetDouble(), a.HadamardBound().Value, 20 * Scalar.Eps<T>());
        var psi = example.GetProperty("psi");
        if (psi.ValueKind == JsonValueKind.String) Assert.Equal(double.PositiveInfinity, a.HadamardCondition().Value);
        else Check.Close(psi.GetDouble(), a.HadamardCondition().Value, tolerance);
    }

    [Theory, EveryBackend]
    public void No_partial_product_leaves_the_range(On on)
    {
        using var scope = on.Use();
        var a = Matrix.Diagonal<double>([1e200, 1e200, 1e-200, 1e-200]);
        Assert.All(
            [a.Determinant(), a.Lu().Determinant(), a.Cholesky().Determinant(), a.Qr().Determinant(), a.Permanent()],
            determinant => Check.Close(1, determinant, 1e-15));
        Oracle.EachClose([1e-200, 1e-200, 1e200, 1e200], a.Adjugate().Diagonal(), 1e-15);
        Assert.Equal(0, a.HadamardCondition().Log, 1e-15);

        var tenth = 0.1 * Matrix.Identity<double>(400);
        Assert.All([tenth.LogDeterminant(), tenth.Cholesky().LogDeterminant(), tenth.Qr().LogDeterminant()],
            log => Assert.Equal((1, -921.034), (log.Sign, Math.Round(log.LogAbs, 3))));
    }

    [Theory, EveryBackend]
    public void Scaling_and_growth_cost_no_digits(On on)
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 24; seed++)
        {
            var dense = Sample.Normal<double>(8, 8, seed) + 6 * Matrix.Identity<double>(8);
            var core = seed < 12 ? dense : Matrix.Create(8, 8, (i, j) => Math.Abs(i - j) <= 1 ? dense[i, j] : 0);
            int rows = seed % 3 == 0 ? 0 : 100, columns = seed % 3 == 1 ? 0 : 100;
            var a = Oracle.Rescale(core, rows, columns, seed);
            Check.Close((double)a.Convert<Rational>().Determinant(), a.Determinant(), 1e-14);
        }

        // Unscaled partial pivoting takes the huge first row, whose leading entry is negligible within it.
        Check.Close(1e20, Matrix.FromRows<double>([2, 1e20, 1e20], [1, 1, 2], [1, 1, 3]).Determinant() * -1, 1e-15);

        var growing = Gallery.WilkinsonGrowth<double>(70);
        Sample.Normal<double>(70, 2).AsReadOnlySpan().CopyTo(growing[.., 68..]);
        Check.Close((double)growing.Convert<Rational>().Determinant(), growing.Determinant(), 1e-13);
        Check.Close(199 * Math.Log(2), Gallery.WilkinsonGrowth<float>(200).LogDeterminant().LogAbs, 1e-6);
    }

    [Theory, EveryBackendAndType]
    public void Exactly_singular_is_told_from_nearly_singular<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 3, 7, 40 })
        {
            var a = Oracle.Rescale(Integers<T>(n, n - 1, n) * Integers<T>(n - 1, n, n + 2), 20, 20, n);
            var (sign, log) = a.LogDeterminant();
            Assert.Equal((T.Zero, T.Zero, double.NegativeInfinity), (a.Determinant(), sign, log));
            Assert.Equal(double.PositiveInfinity, a.EstimateCondition());
        }

        Assert.Equal(
            Scalar.FromReal<T>(Scalar.Eps<T>()), Sample.Rows<T>([1, 1], [1, 1 + Scalar.Eps<T>()]).Determinant());
    }

    [Theory, EveryBackendAndType]
    public void Adjugate_and_characteristic_polynomial_agree_with_cofactors_and_determinants<T>(On<T> on)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int rank in new[] { 6, 5, 4 })
        {
            var a = Integers<T>(6, rank, 1) * Integers<T>(rank, 6, 3);
            var cofactors = Matrix.Create(6, 6, (i, j) => a.Cofactor(j, i));
            Check.AtMost(
                Check.Frobenius(a.Adjugate() - cofactors), Scalar.Eps<T>() * Math.Pow(Check.Frobenius(a), 5) / 4);

            T t = Scalar.FromParts<T>(300, 100);
            T value = PolynomialBasis.Monomial.Evaluate<T>(a.CharacteristicPolynomial(), t);
            Check.Close((t * Matrix.Identity<T>(6) - a).Determinant(), value, 100 * Scalar.Eps<T>());
        }

        Check.Same(Matrix.Identity<T>(1), Matrix.Zeros<T>(1, 1).Adjugate());
        Check.Same(Sample.Rows<T>([0, -1], [0, 0]), Sample.Rows<T>([0, 1], [0, 0]).Adjugate());
    }

    [Theory, EveryBackend]
    public void The_characteristic_polynomial_survives_cancellation_and_extreme_roots(On on)
    {
        using var scope = on.Use();
        Oracle.EachClose([1, -100, 146, -35, 1], Gallery.Wilson<double>().CharacteristicPolynomial(), 1e-12);
        double[] singular = Matrix.FromRows<double>([1, 2, 3], [4, 5, 6], [7, 8, 9]).CharacteristicPolynomial();
        Oracle.EachClose([0, -18, -15, 1], singular, 1e-14);
        var shift = Matrix.Create(100, 100, (i, j) => (j + 1) % 100 == i ? 1.0 : 0);
        Check.Close([-1, .. new double[99], 1], shift.CharacteristicPolynomial(), 1e-12);
        double[] extreme = Matrix.Diagonal<double>([1e200, 1e200, 1e-200, 1e-200]).CharacteristicPolynomial();
        Assert.Equal(double.PositiveInfinity, extreme[2]);
        Oracle.EachClose([1, -2e200, -2e200, 1], [.. extreme[..2], .. extreme[3..]], 1e-14);
    }

    [Fact]
    public void The_permanent_counts_arrangements()
    {
        var derangements = Matrix.Create(14, 14, (i, j) => i == j ? 0 : 1);
        Assert.Equal(32071101049, derangements.Convert<BigInteger>().Permanent());
        Check.Close(32071101049, derangements.Convert<double>().Permanent(), 1e-14);
        Check.Close(
            -new Complex(32071101049, 0), (Complex.ImaginaryOne * derangements.Convert<Complex>()).Permanent(), 1e-14);
        Check.Close(1, Matrix.Create(20, 20, (i, j) => i <= j ? 1.0 : 0).Permanent(), 1e-13);
        Assert.Equal(new Rational(7, 12), Gallery.Hilbert<Rational>(2).Permanent());
        Assert.Equal(0, Matrix.FromRows<double>([1, 0], [2, 0]).Permanent());
        Assert.Contains("32", Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(33).Permanent()).Message);
        Assert.Throws<NotSupportedException>(() => derangements.Permanent());
    }

    [Fact]
    public void The_permanent_of_a_graded_or_sparse_matrix_is_accurate()
    {
        foreach (double large in new[] { 1e10, 1e100 })
            Check.Close(
                1, Matrix.Create(14, 14, (i, j) => i == j ? 1 : i < j ? large / (i + j) : 0).Permanent(), 1e-13);
        Assert.Equal(0, Matrix.Create(12, 12, (i, j) => i < 6 && j >= 5 ? 0 : 1.0 / (i + j + 1)).Permanent());
        for (int seed = 0; seed < 40; seed++)
        {
            var depths = Gallery.RandomInteger<int>(6, 6, -150, 150, seed);
            var a = Matrix.Create(6, 6, (i, j) => depths[i, j] % 3 == 0 ? 0 : Math.ScaleB(1 + i * j, depths[i, j]));
            Check.Close((double)a.Convert<Rational>().Permanent(), a.Permanent(), 1e-14);
        }
    }

    [Theory, EveryBackendAndType]
    public void Hadamard_bounds_and_volumes<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tolerance = 100 * Scalar.Eps<T>();
        Check.Close(Math.Sqrt(5) * 5, Sample.Rows<T>([1, 2], [3, 4]).HadamardBound(HadamardForm.Rows).Value, tolerance);
        Check.Close(5000, Gallery.Wilson<T>().HadamardBound(HadamardForm.PositiveDefinite).Value, tolerance);
        Assert.Throws<NotPositiveDefiniteException>(() =>
            Sample.Rows<T>([1, 2], [2, 1]).HadamardBound(HadamardForm.PositiveDefinite));
        Check.Close(1, Oracle.Rescale(Gallery.Hadamard<T>(8), 0, 100, 1).HadamardCondition().Value, tolerance);

        Check.Close(24, Gallery.WithSingularValues<T>(9, 3, [4, 3, 2], 1).Volume().Value, tolerance);
        Check.Close(Math.Sqrt(2) * 1e20, Sample.Rows<T>([1, 0], [0, 1], [1e20, 1e20]).Volume().Value, tolerance);
        Assert.Equal(0, Sample.Rows<T>([1, 3], [3, 9], [7, 21]).Volume().Value);
        Assert.Equal(0, Sample.Normal<T>(2, 3).Volume().Value);
    }

    [Fact]
    public void Empty_matrices_work_and_bad_ones_are_named()
    {
        var empty = Matrix.Zeros<double>(0, 0);
        Assert.Equal([1], empty.CharacteristicPolynomial());
        Assert.True(empty.Adjugate().IsEmpty);
        Assert.Equal(1, Matrix.Zeros<double>(3, 0).Volume().Value);
        Func<Matrix<double>, double>[] verbs =
        [
            a => a.Determinant(), a => a.Permanent(), a => a.HadamardBound().Value, a => a.HadamardCondition().Value,
            a => a.CharacteristicPolynomial()[0], a => 1 + a.Adjugate().Rows,
        ];
        foreach (var verb in verbs)
        {
            Assert.Equal(1, verb(empty));
            Assert.Contains("2×3", Assert.Throws<ArgumentException>(() => verb(Sample.Normal<double>(2, 3))).Message);
            Assert.Contains("[1, 0]",
                Assert.Throws<ArgumentException>(() => verb(Sample.Rows<double>([1, 1], [0 / 0.0, 1]))).Message);
            Assert.Throws<ArgumentNullException>(() => verb(null));
        }

        Assert.ThrowsAny<ArgumentException>(() => Matrix.Identity<double>(2).Minor(2, 0));
    }

    private static Matrix<T> Integers<T>(int rows, int columns, int seed) where T : INumberBase<T> =>
        Gallery.RandomInteger<T>(rows, columns, -7, 7, seed)
        + Scalar.FromParts<T>(0, 1) * Gallery.RandomInteger<T>(rows, columns, -7, 7, seed + 1);
}
