namespace NumLinAlg.Tests;

/// <summary>Leading singular triplets and ranges of eigenpairs, on matrices built from known spectra.</summary>
public class ComponentTests
{
    [Theory]
    [EveryBackendAndType("decaying"), EveryBackend("flat"), EveryBackend("repeated"), EveryBackend("low rank")]
    public void Krylov_triplets_match_the_spectrum(On on, string kind) => ByType(on, kind, triplets: true);

    [Theory]
    [EveryBackendAndType("decaying"), EveryBackend("flat"), EveryBackend("repeated"), EveryBackend("low rank")]
    public void Krylov_eigenpairs_match_the_spectrum(On on, string kind) => ByType(on, kind, triplets: false);

    [Theory, EveryBackendAndType]
    public void Every_count_of_every_small_shape<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tight = Krylov.Tolerance<T>(null);
        foreach (var (m, n) in Sample.Shapes)
        {
            var a = Sample.Normal<T>(m, n);
            double[] all = a.SingularValues();
            foreach (int k in new[] { 0, all.Length / 2, all.Length })
            {
                AssertTriplets(a, all[..k], a.TruncatedSvd(k));
                AssertTriplets(a, all[..k], Krylov.LargestTriplets(new DenseOperator<T>(a), 0, k, tight, 1, 9999));
            }
        }
    }

    [Theory, EveryBackend(0), EveryBackend(1000), EveryBackend(-1000)]
    public void Truncated_svd_repeats_and_is_right_at_any_scale(On on, int exponent)
    {
        using var scope = on.Use();
        var a = Sample.ScaleB(WithValues<double>(150, 170, Spectrum("decaying", 150)), exponent);
        var svd = a.TruncatedSvd(3, seed: 5);
        AssertTriplets(a, [.. Spectrum("decaying", 3).Select(value => Math.ScaleB(value, exponent))], svd);
        Check.Same(svd.U, a.TruncatedSvd(3, seed: 5).U);
    }

    [Fact]
    public void A_flat_spectrum_the_identity_and_zero_are_finished()
    {
        double[] flat = Spectrum("flat", 140);
        var a = WithValues<double>(140, 140, flat);
        AssertTriplets(a, flat[..5], a.TruncatedSvd(5));
        AssertTriplets(Matrix.Identity<double>(140), [1, 1, 1, 1, 1], Matrix.Identity<double>(140).TruncatedSvd(5));
        AssertTriplets(Matrix.Zeros<double>(140, 150), [0, 0], Matrix.Zeros<double>(140, 150).TruncatedSvd(2));
        Assert.Null(Krylov.LargestTriplets(new DenseOperator<double>(a), 0, 5, 1e-14, 1, mostProducts: 16));
        Assert.Null(Krylov.ExtremePairs(new DenseOperator<double>(a), 0, 5, true, 1e-14, 1, mostProducts: 16));
    }

    [Theory, EveryBackendAndType]
    public void Any_range_of_eigenpairs_matches_the_full_decomposition<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tight = Krylov.Tolerance<T>(null);
        foreach (int n in Sample.Orders)
        {
            var a = Sample.Hermitian<T>(n);
            double[] all = a.HermitianEigenvalues();
            int few = Math.Min(n, 4);
            foreach (var range in new[] { ..few, ^few.., (n / 2)..Math.Min(n / 2 + 2, n), 0..0, .. })
                AssertPairs(a, all[range], a.PartialHermitianEigen(range));
            AssertPairs(a, all[^few..], Krylov.ExtremePairs(new DenseOperator<T>(a), 0, few, true, tight, 1, 9999));
        }
    }

    [Theory, EveryBackendAndType]
    public void Repeated_and_clustered_eigenvalues_get_orthogonal_vectors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var wilkinson = Matrix.Create(
            81, 81, (i, j) => T.CreateChecked(i == j ? Math.Abs(i - 40) : Math.Abs(i - j) == 1 ? 1 : 0));
        Matrix<T>[] matrices =
        [
            WithEigenvalues<T>(Spectrum("repeated", 80)), WithEigenvalues<T>(Spectrum("low rank", 80)), wilkinson,
            Matrix.Identity<T>(80), Matrix.Zeros<T>(80, 80), Matrix.Create(80, 80, (_, _) => T.One),
            Sample.ScaleB(wilkinson, Scalar.MaxExponent<T>() - 12),
            Sample.ScaleB(wilkinson, 30 - Scalar.MaxExponent<T>()),
        ];
        foreach (var a in matrices) AssertPairs(a, a.HermitianEigenvalues()[^10..], a.PartialHermitianEigen(^10..));
    }

    [Fact, Trait("Speed", "Slow")]
    public void A_large_matrix_goes_through_the_band()
    {
        // min(i, j) has the eigenvalues 1/(4·sin²((2k − 1)·π/(4n + 2))).
        int n = Switches.TinyBlocks ? 101 : 1210;
        var a = Matrix.Create(n, n, (i, j) => Math.Min(i, j) + 1.0);
        double[] expected = [.. new[] { 3, 2, 1 }
            .Select(k => 0.25 / Math.Pow(Math.Sin((2 * k - 1) * Math.PI / (4 * n + 2)), 2))];
        AssertPairs(a, expected, EigenvalueRange.ByInverseIteration(a.Clone(), n - 3, 3));
    }

    [Theory, EveryBackendAndType]
    public void Rows_added_to_an_svd_give_the_svd_of_all_rows<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(30, 9);
        var svd = a[..0, ..].Svd(full: true);
        foreach (int end in new[] { 1, 1, 4, 12, 13, 30 })
        {
            svd = svd.AddRows(a[svd.Rows..end, ..]);
            Check.Close(a[..end, ..], svd.Truncate(Math.Min(end, 9)), Check.Bound<T>(30));
            Check.Orthonormal(svd.U);
            Check.Orthonormal(svd.V);
        }

        var low = Check.Product(Sample.Normal<T>(30, 3), Sample.Normal<T>(3, 9, seed: 4));
        AssertTriplets(low, low.SingularValues()[..3], low[..10, ..].TruncatedSvd(3).AddRows(low[10.., ..]));
    }

    [Fact]
    public void Added_rows_may_be_of_another_scale()
    {
        var svd = Matrix.FromRows([3e-300, 0]).Svd().AddRows(Matrix.FromRows([4e-300, 0]));
        Check.Close(5e-300, svd.Values[0], 1e-15);
        Check.Close(1e300, svd.AddRows(Matrix.FromRows([0, 1e300])).Values[0], 1e-15);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        var a = Sample.Hermitian<double>(4);
        Assert.Contains("from 0 to 4", Assert.Throws<ArgumentException>(() => a.TruncatedSvd(5)).Message);
        Assert.Throws<ArgumentException>(() => a.TruncatedSvd(1, tolerance: -1));
        Assert.Contains("^5..", Assert.Throws<ArgumentException>(() => a.PartialHermitianEigen(^5..)).Message);
        Assert.Throws<ArgumentException>(() => Sample.Normal<double>(4, 4).PartialHermitianEigen(..1));
        Assert.Throws<ArgumentException>(() => a.Svd().AddRows(Matrix.Zeros<double>(1, 3)));
        Assert.Throws<ArgumentException>(() => a.TruncatedSvd(1).AddRows(a[..1, ..], k: 3));
        a[2, 1] = double.NaN;
        Assert.Contains("[2, 1]", Assert.Throws<ArgumentException>(() => a.TruncatedSvd(1)).Message);
    }

    private static void ByType(On on, string kind, bool triplets)
    {
        using var scope = on.Use();
        if (on is On<float>) Iterate<float>(kind, triplets);
        else if (on is On<Complex>) Iterate<Complex>(kind, triplets);
        else Iterate<double>(kind, triplets);
    }

    private static void Iterate<T>(string kind, bool triplets) where T : INumberBase<T>
    {
        const int Order = 220, Count = 12;
        double[] values = Spectrum(kind, Order);
        double tolerance = Krylov.Tolerance<T>(null);
        var a = triplets ? WithValues<T>(Order + 15, Order, values) : WithEigenvalues<T>(values);
        if (triplets)
        {
            var found = Krylov.LargestTriplets(new DenseOperator<T>(a), 0, Count, tolerance, 1, 20_000);
            AssertTriplets(a, values[..Count], found);
            return;
        }

        var largest = Krylov.ExtremePairs(new DenseOperator<T>(a), 0, Count, true, tolerance, 1, 20_000);
        AssertPairs(a, [.. values[..Count].Reverse()], largest);
        var smallest = Krylov.ExtremePairs(new DenseOperator<T>(-a), 0, Count, false, tolerance, 1, 20_000);
        AssertPairs(-a, [.. values[..Count].Select(value => -value)], smallest);
    }

    private static double[] Spectrum(string kind, int count) =>
    [
        .. Enumerable.Range(0, count).Select(i => kind switch
        {
            "decaying" => Math.Pow(0.8, i),
            "flat" => 1 - 1e-4 * i,
            "repeated" => i < 10 ? 2 : Math.Pow(0.5, i - 10),
            _ => Math.Max(3 - i, 0),
        }),
    ];

    private static Matrix<T> Diagonal<T>(double[] values) where T : INumberBase<T> =>
        Matrix.Diagonal<T>(Array.ConvertAll(values, Scalar.FromReal<T>));

    private static Matrix<T> WithValues<T>(int m, int n, double[] values) where T : INumberBase<T> =>
        Sample.Padded(Sample.Normal<T>(m, values.Length).Qr().Q * Diagonal<T>(values)
            * Sample.Normal<T>(n, values.Length, seed: 7).Qr().Q.ConjugateTranspose());

    private static Matrix<T> WithEigenvalues<T>(double[] values) where T : INumberBase<T>
    {
        var q = Sample.Normal<T>(values.Length, values.Length).Qr().Q;
        var a = q * Diagonal<T>(values) * q.ConjugateTranspose();
        Blocks.MakeHermitian<T>(a, Triangle.Lower);
        return Sample.Padded(a);
    }

    private static void AssertTriplets<T>(Matrix<T> a, double[] expected, PartialSvd<T> svd) where T : INumberBase<T>
    {
        Check.Close(expected, svd.Values, Check.Bound<T>(32));
        Check.Orthonormal(svd.U);
        Check.Orthonormal(svd.V);
        AssertMaps(a, svd.V, svd.U, svd.Values);
        AssertMaps(a.ConjugateTranspose(), svd.U, svd.V, svd.Values);
    }

    private static void AssertPairs<T>(Matrix<T> a, double[] expected, Eigenpairs<T> pairs) where T : INumberBase<T>
    {
        Assert.Equal(expected.Length, pairs.Values.Length);
        foreach (var (value, found) in expected.Zip(pairs.Values))
            Check.AtMost(Math.Abs(value - found), Check.Bound<T>(8) * Check.Frobenius(a));
        Check.Orthonormal(pairs.Vectors);
        AssertMaps(a, pairs.Vectors, pairs.Vectors, pairs.Values);
    }

    private static void AssertMaps<T>(Matrix<T> a, Matrix<T> from, Matrix<T> to, double[] values)
        where T : INumberBase<T> =>
        Check.AtMost(
            Check.Frobenius(Check.Product(a, from) - Check.Product(to, Diagonal<T>(values))),
            Check.Bound<T>(32) * Check.Frobenius(a), "The residual");
}
