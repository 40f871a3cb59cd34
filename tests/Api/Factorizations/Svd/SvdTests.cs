namespace NumLinAlg.Tests;

public class SvdTests
{
    [Theory, EveryBackendAndType]
    public void Every_shape_factors_thin_and_full<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes.Append((75, 36)))
        {
            var a = Sample.Normal<T>(m, n);
            Spectra.VerifySvd(a);
            Spectra.VerifySvd(a, full: true);
            Check.Same(Sample.Normal<T>(m, n), a);
        }
    }

    [Theory, EveryBackendAndType]
    public void Clustered_graded_and_repeated_values_are_found<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double[] values in Spectra.Hard<T>(53))
            Spectra.Agree<T>(values, Spectra.VerifySvd(Spectra.WithSingularValues<T>(56, 53, values)), 56);
    }

    [Theory, EveryBackendAndType]
    public void A_very_tall_matrix_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // Square waves of different periods are orthogonal; the last column is zero.
        const int Rows = 64 * 1101;
        var waves = Spectra.Real<T>(Rows, 7, (i, j) => (6 - j) * (1 - 2 * ((i >> j) & 1)));
        double[] expected = [.. Enumerable.Range(0, 7).Select(j => (6 - j) * Math.Sqrt(Rows))];
        var a = waves * Spectra.Unitary<T>(7, 7, seed: 1);
        var svd = a.Svd();
        Spectra.Agree<T>(expected, a.SingularValues(), 1000);
        Spectra.Agree<T>(expected, svd.Values, 1000);
        Check.Close(a.ConjugateTranspose(), a.ConjugateTranspose().Svd().Truncate(7), Check.Bound<T>(1000));
        Check.Close(a, svd.Truncate(7), Check.Bound<T>(1000));
        Check.Close(Matrix.Identity<T>(7), Check.Product(svd.U.ConjugateTranspose(), svd.U), Check.Bound<T>(1000));
    }

    [Fact]
    public void Many_rotations_within_a_cluster_leave_the_vectors_of_unit_length()
    {
        using var scope = Backend.Managed.Use();
        foreach (double[] values in Spectra.Hard<double>(70).Take(4))
        {
            var u = Spectra.WithSingularValues<double>(70, 70, values).Svd(driver: SvdDriver.QrIteration).U;
            var error = Check.Product(u.Transpose(), u) - Matrix.Identity<double>(70);
            Check.AtMost(Check.Frobenius(error), Check.Bound<double>(70, factor: 2));
        }
    }

    [Theory, EveryBackendAndType]
    public void Ones_and_zeros_of_every_small_shape_have_rank_one_and_zero<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int[] sizes = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 27, 49];
        foreach (var (m, n) in sizes.SelectMany(m => sizes.Select(n => (m, n))))
        {
            var ones = Spectra.Real<T>(m, n, (_, _) => 1);
            Check.Close(Math.Sqrt(m * n), Spectra.VerifySvd(ones)[0], Check.Bound<T>(Math.Max(m, n)));
            Assert.Equal((1, 1), (ones.Rank(), ones.Svd().Rank()));
            if (m % 2 == 0 || n % 3 != 1) continue;
            Assert.All(Spectra.VerifySvd(Matrix.Zeros<T>(m, n), full: true), value => Assert.Equal(0, value));
            Assert.Equal(0, Matrix.Zeros<T>(m, n).Rank());
        }
    }

    [Theory, EveryBackendAndType]
    public void Bidiagonal_matrices_with_zeros_and_wild_entries_factor<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(5);
        Func<int, int, double>[] kinds =
        [
            (i, j) => j - i,
            (i, j) => i == j && i % 5 == 0 ? 0 : 1,
            (i, j) => i == j ? 1 : Scalar.Eps<T>() * 3,
            (i, j) => i == j ? 1e-3 : 1,
            (i, j) => i == j ? Math.Abs(i % 11 - 5) + 1 : j % 11 == 0 ? 1e-7 : 1,
            (i, j) => Math.Pow(0.3, i + j),
            (i, j) => Math.Pow(0.3, Math.Abs(50 - i - j)),
            (_, _) => Math.ScaleB(random.Normal(), -random.Next(Scalar.MaxExponent<T>() + 20)),
            (_, _) => random.Next(3) - 1,
        ];
        foreach (var kind in kinds)
            Spectra.VerifySvd(Spectra.Real<T>(55, 55, (i, j) => j - i is 0 or 1 ? kind(i, j) : 0));
    }

    [Theory, EveryBackend]
    public void Tiny_values_of_a_graded_bidiagonal_keep_their_digits(On on)
    {
        using var scope = on.Use();
        foreach (int direction in new[] { 1, -1 })
        {
            var a = Spectra.Real<double>(
                20, 20, (i, j) => j - i is 0 or 1 ? Math.ScaleB(1, direction * (5 * i - 50)) : 0);
            double logDeterminant = a.Diagonal().Sum(Math.Log2);
            Assert.Equal(logDeterminant, a.SingularValues().Sum(Math.Log2), 1e-12);
        }
    }

    [Theory, EveryBackend]
    public void A_diagonal_matrix_gives_its_entries(On on)
    {
        using var scope = on.Use();
        double[] entries =
            [.. Enumerable.Range(0, 60).Select(i => i % 7 == 0 ? 0 : Math.ScaleB(i % 2 - 0.5, -(i * 37 % 41)))];
        Assert.Equal(entries.Select(Math.Abs).OrderDescending(), Matrix.Diagonal<double>(entries).SingularValues());
        Check.Close(1e-200, Matrix.Diagonal<double>([1e200, 1e-200]).SingularValues()[1], 1e-15);
    }

    [Theory, EveryBackendAndType]
    public void Scaling_to_either_end_of_the_range_only_scales_the_values<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Spectra.Real<T>(45, 40, (i, j) => (i * i + 3 * j * j + i * j) % 13 - 6);
        double[] expected = a.SingularValues();
        int top = Scalar.MaxExponent<T>();
        foreach (int exponent in new[] { top - 8, top / 2, top / 3, top / 6, -top / 6, -top / 2, 8 - top, -top - 8 })
        {
            var svd = Sample.ScaleB(a, exponent).Svd();
            double[] values = [.. svd.Values.Select(value => Math.ScaleB(value, -exponent))];
            Check.Close(expected, values, exponent < -top ? 1e-5 : Check.Bound<T>(45));
            Check.Close(a, Check.Product(svd.U, Spectra.Diagonal<T>(expected), svd.V.ConjugateTranspose()));
            Assert.Equal(a.Rank(), svd.Rank());
        }
    }

    [Theory, EveryBackend]
    public void Rank_and_solves_survive_a_largest_value_that_overflows(On on)
    {
        using var scope = on.Use();
        var a = Matrix.FromRows<double>([1.5e308, 1.5e308], [1.5e308, -1.5e308]);
        Assert.Equal(2, a.Rank());
        Assert.Equal(double.PositiveInfinity, a.Norm(MatrixNorm.Two));
        Check.Close([0.5, 0.5], a.Svd().Solve([1.5e308, 0]));
        Check.Close(2, a.Svd().EstimateCondition(), 0.6);
    }

    [Theory, EveryBackendAndType]
    public void Truncation_leaves_the_next_value_as_its_error<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double[] values = [8, 4, 2, 1];
        var a = Spectra.WithSingularValues<T>(6, 9, values);
        var svd = a.Svd();
        for (int k = 0; k < 4; k++)
            Check.Close(values[k], (a - svd.Truncate(k)).Norm(MatrixNorm.Two), Check.Bound<T>(72));
        Check.Close(a, svd.Truncate(6));
        Assert.Equal((4, 2, 0), (svd.Rank(), svd.Rank(0.3), a.Rank(1)));
        Assert.Throws<ArgumentException>(() => svd.Truncate(7));
        Assert.Throws<ArgumentException>(() => svd.Truncate(-1));
    }

    [Theory, EveryBackendAndType]
    public void The_shared_verbs_agree_with_LU<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Normal<T>(9, 9), b = Sample.Normal<T>(9, 3, seed: 4);
        var svd = a.Svd();
        Check.Solves(a, svd.Solve(b), b);
        Check.Solves(a.Transpose(), svd.SolveTransposed(b), b);
        Check.Solves(a, svd.Inverse(), Matrix.Identity<T>(9));
        Check.Close(a.Lu().Determinant(), svd.Determinant(), Check.Bound<T>(900));
        Assert.InRange(
            svd.EstimateCondition() / (a.Norm(MatrixNorm.One) * a.Lu().Inverse().Norm(MatrixNorm.One)), 0.3, 1.01);
    }

    [Theory, EveryBackendAndType]
    public void A_deficient_matrix_gives_the_shortest_solution_and_no_inverse<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var shortest = Spectra.Real<T>(3, 4, (_, _) => 1).Svd().Solve(Sample.Rows<T>([1], [2], [3]));
        Check.Close(Spectra.Real<T>(4, 1, (_, _) => 0.5), shortest);
        var singular = Sample.Rows<T>([1, 2, 3], [4, 5, 6], [7, 8, 9]).Svd();
        Assert.Throws<SingularMatrixException>(() => singular.Inverse());
        Assert.True(singular.EstimateCondition() > 0.1 / Scalar.Eps<T>());
        var exact = Sample.Rows<T>([1, 0], [0, 0]).Svd();
        Assert.Equal(double.PositiveInfinity, exact.EstimateCondition());
        Assert.Equal(double.NegativeInfinity, exact.LogDeterminant().LogAbs);
    }

    [Theory, EveryBackend]
    public void Bad_input_is_refused(On on)
    {
        using var scope = on.Use();
        var a = Matrix.FromRows<double>([1, 2, 3], [4, 5, double.PositiveInfinity]);
        Assert.Contains("[1, 2]", Assert.Throws<ArgumentException>(() => a.Svd()).Message);
        Assert.Throws<ArgumentException>(() => a.SingularValues());
        Assert.Throws<ArgumentException>(() => a.Rank());
        Assert.Throws<ArgumentException>(() => a[..1, ..].Rank(double.NaN));
        Assert.Throws<ArgumentException>(() => a[..1, ..].Svd(driver: (SvdDriver)7));
        Assert.Throws<ArgumentException>(() => Matrix.Zeros<double>(50000, 1).Svd(full: true));
        Assert.Throws<ArgumentNullException>(() => ((Matrix<double>)null).Svd());
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Svd());
        Assert.Throws<OperationCanceledException>(() => a[..1, ..].Svd(cancellationToken: new(canceled: true)));
    }
}
