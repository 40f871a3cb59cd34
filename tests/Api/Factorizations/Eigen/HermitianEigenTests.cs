namespace NumLinAlg.Tests;

public class HermitianEigenTests
{
    [Theory, EveryBackendAndType]
    public void Every_order_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var a = Sample.Hermitian<T>(n);
            Spectra.VerifyHermitian(a);
            Check.Same(Sample.Hermitian<T>(n), a);
            Spectra.VerifyHermitian(Matrix.Zeros<T>(n, n));
            double[] expected = [.. Enumerable.Range(1, n).Select(i => i == n ? n : 0.0)];
            Spectra.Agree<T>(expected, Spectra.VerifyHermitian(Spectra.Real<T>(n, n, (_, _) => 1)), n);
        }
    }

    [Theory, EveryBackendAndType]
    public void Clustered_graded_and_repeated_values_are_found<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double[] moduli in Spectra.Hard<T>(53))
        {
            double[] values = [.. moduli.Select((value, i) => i % 3 == 1 ? -value : value).Order()];
            Spectra.Agree<T>(values, Spectra.VerifyHermitian(Spectra.WithEigenvalues<T>(values)), 53);
        }
    }

    [Theory, EveryBackendAndType]
    public void Tridiagonals_with_known_spectra_give_them<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        const int N = 75;
        double[] laplacian = [.. Enumerable.Range(1, N).Select(k => 2 - 2 * Math.Cos(k * Math.PI / (N + 1)))];
        Spectra.Agree<T>(laplacian, Spectra.VerifyHermitian(Tridiagonal<T>(N, _ => 2, _ => -1)), N);
        double[] clement = [.. Enumerable.Range(0, N).Select(k => 2.0 * k - (N - 1))];
        Spectra.Agree<T>(
            clement, Spectra.VerifyHermitian(Tridiagonal<T>(N, _ => 0, i => Math.Sqrt((i + 1) * (N - 1 - i)))), N);
        Assert.Equal([1, 3], Sample.Rows<T>([2, 1], [1, 2]).HermitianEigenvalues());
    }

    [Theory, EveryBackendAndType]
    public void Glued_Wilkinson_matrices_keep_orthogonal_vectors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double glue in new[] { 1e-3, Math.Sqrt(Scalar.Eps<T>()), 40 * Scalar.Eps<T>() })
        {
            double[] values = Spectra.VerifyHermitian(
                Tridiagonal<T>(84, i => Math.Abs(i % 21 - 10), i => i % 21 == 20 ? glue : 1));
            Assert.All(values[^8..], value => Assert.Equal(10.746194182903393, value, glue + Check.Bound<T>(84)));
        }
    }

    [Theory, EveryBackendAndType]
    public void Tridiagonals_with_zeros_and_wild_entries_factor<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var random = new RandomSource(3);
        Func<int, double>[] kinds =
        [
            _ => 0,
            i => Math.Pow(0.2, Math.Abs(i - 25)),
            _ => random.Next(3) - 1,
            _ => Math.ScaleB(random.Normal(), -random.Next(Scalar.MaxExponent<T>() + 20)),
        ];
        foreach (var (d, e) in kinds.SelectMany(d => kinds.Skip(1).Select(e => (d, e))))
            Spectra.VerifyHermitian(Tridiagonal<T>(55, d, e));
    }

    [Theory, EveryBackendAndType]
    public void Scaling_to_either_end_of_the_range_only_scales_the_values<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Spectra.Real<T>(45, 45, (i, j) => (i * i + j * j + i * j) % 13 - 6);
        double[] expected = a.HermitianEigenvalues();
        int top = Scalar.MaxExponent<T>();
        foreach (int exponent in new[] { top - 8, top / 2, top / 3, top / 6, -top / 6, -top / 2, 8 - top, -top - 8 })
        {
            var eigen = Sample.ScaleB(a, exponent).HermitianEigen();
            double[] values = [.. eigen.Values.Select(value => Math.ScaleB(value, -exponent))];
            Check.Close(expected, values, exponent < -top ? 1e-5 : Check.Bound<T>(45));
            Check.Close(
                a, Check.Product(eigen.Vectors, Spectra.Diagonal<T>(expected), eigen.Vectors.ConjugateTranspose()));
        }
    }

    [Theory, EveryBackendAndType]
    public void A_named_triangle_is_all_that_is_read<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Hermitian<T>(7);
        var upper = Matrix.Create(7, 7, (i, j) => i <= j ? a[i, j] : Scalar.FromReal<T>(double.NaN));
        Assert.Equal(a.HermitianEigenvalues(), upper.HermitianEigenvalues(Triangle.Upper));
        Check.Same(a.HermitianEigen().Vectors, upper.ConjugateTranspose().HermitianEigen(Triangle.Lower).Vectors);
        Assert.Throws<ArgumentException>(() => upper.HermitianEigen());
        Assert.Contains(
            "not Hermitian", Assert.Throws<ArgumentException>(() => Sample.Normal<T>(3, 3).HermitianEigen()).Message);
        Assert.Throws<ArgumentException>(() => Sample.Normal<T>(3, 4).HermitianEigenvalues());
    }

    [Theory, EveryBackendAndType]
    public void The_shared_verbs_agree_with_LU<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Hermitian<T>(9), b = Sample.Normal<T>(9, 2, seed: 4);
        var eigen = a.HermitianEigen();
        Check.Solves(a, eigen.Solve(b), b);
        Check.Same(eigen.Inverse(), eigen.Inverse().ConjugateTranspose());
        Check.Close(a.Lu().Determinant(), eigen.Determinant(), Check.Bound<T>(900));
        Assert.Throws<SingularMatrixException>(() => Sample.Rows<T>([1, 0], [0, 0]).HermitianEigen().Inverse());
    }

    [Theory, EveryBackendAndType]
    public void A_definite_pair_is_diagonalized_by_vectors_of_unit_B_norm<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            Matrix<T> a = Sample.Hermitian<T>(n), b = Sample.PositiveDefinite<T>(n, seed: 2);
            var pair = a.HermitianEigen(b);
            Assert.Equal(pair.Values.Order(), pair.Values);
            Check.Close(Matrix.Identity<T>(n), Check.Product(pair.Vectors.ConjugateTranspose(), b, pair.Vectors));
            Check.Close(
                Spectra.Diagonal<T>(pair.Values), Check.Product(pair.Vectors.ConjugateTranspose(), a, pair.Vectors));
            Spectra.Agree<T>(pair.Values, a.HermitianEigenvalues(b), n);
        }
    }

    [Theory, EveryBackend]
    public void The_modes_of_a_bar_match_the_formula_in_any_units(On on)
    {
        using var scope = on.Use();
        var stiffness = Tridiagonal<double>(30, _ => 2, _ => -1);
        var mass = Tridiagonal<double>(30, _ => 4, _ => 1);
        double[] expected =
            [.. Enumerable.Range(1, 30).Select(k => Math.Cos(k * Math.PI / 31)).Select(c => (1 - c) / (2 + c))];
        foreach (var (up, down) in new[] { (0, 0), (1020, 1020), (-1060, -1060), (500, -500), (-1060, -100) })
        {
            double[] values = Sample.ScaleB(stiffness, up).HermitianEigen(Sample.ScaleB(mass, down)).Values;
            Check.Close(expected, [.. values.Select(value => Math.ScaleB(value, down - up))]);
        }
    }

    [Theory, EveryBackend]
    public void A_bad_second_matrix_is_named(On on)
    {
        using var scope = on.Use();
        var a = Matrix.Identity<double>(2);
        var indefinite = Matrix.Diagonal<double>([1, -1]);
        Assert.Equal(1, Assert.Throws<NotPositiveDefiniteException>(() => a.HermitianEigen(indefinite)).Index);
        Assert.Equal("b", Refusal(Matrix.FromRows<double>([2, 1], [0, 2])).ParamName);
        Assert.Equal("b", Refusal(Matrix.Diagonal<double>([1, double.NaN])).ParamName);
        Assert.Contains("3×3", Refusal(Matrix.Identity<double>(3)).Message);
        Assert.Throws<ArgumentNullException>(() => a.HermitianEigen(b: null));

        ArgumentException Refusal(Matrix<double> b) => Assert.Throws<ArgumentException>(() => a.HermitianEigen(b));
    }

    private static Matrix<T> Tridiagonal<T>(int n, Func<int, double> diagonal, Func<int, double> coupling)
        where T : INumberBase<T>
    {
        var a = Spectra.Real<T>(n, n, (i, j) => i == j ? diagonal(i) : i == j + 1 ? coupling(j) : 0);
        Blocks.MakeHermitian<T>(a, Triangle.Lower);
        return a;
    }
}
