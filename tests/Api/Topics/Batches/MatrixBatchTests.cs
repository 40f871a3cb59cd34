namespace NumLinAlg.Tests;

public class MatrixBatchTests
{
    // Past the end of the lanes, and with a count that fills no whole number of them.
    private static readonly int[] Orders = [1, 2, 3, 4, 6, 12, 16, 17];
    private const int Count = 11;

    [Fact]
    public void Items_are_laid_out_one_after_another()
    {
        double[] entries = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
        var batch = MatrixBatch.FromColumnMajor<double>(2, 2, 3, entries);
        var wrapped = MatrixBatch.Wrap<double>(entries, 2, 2, 3);
        Assert.Equal((2, 2, 3), (batch.Count, batch.Rows, batch.Columns));
        Check.Same(Sample.Rows<double>([7, 9, 11], [8, 10, 12]), batch[1]);
        Check.Same(Sample.Rows<double>([7, 8, 9], [10, 11, 12]), MatrixBatch.FromRowMajor<double>(2, 2, 3, entries)[1]);
        Assert.Equal(entries, MatrixBatch.From(batch[0], Sample.Padded(batch[1])).AsSpan().ToArray());
        Assert.Equal("Batch of 2 2×3 matrices", batch.ToString());

        wrapped[0][0, 1] = -1;
        entries[0] = 99;
        Assert.Equal((1, 99, 3), (batch[0][0, 0], wrapped[0][0, 0], wrapped[0][0, 1]));
    }

    [Fact]
    public void Wrong_counts_and_shapes_are_refused()
    {
        static MatrixBatch<double> Zeros(int count, int m, int n) =>
            MatrixBatch.Wrap<double>(new double[count * m * n], count, m, n);
        static void Refused(string text, Func<object> call) =>
            Assert.Contains(text, Assert.ThrowsAny<ArgumentException>(call).Message);

        Refused("has 8 entries, not 7", () => MatrixBatch.FromColumnMajor<double>(2, 2, 2, new double[7]));
        Refused("-1 items", () => MatrixBatch.FromColumnMajor<double>(-1, 0, 0, []));
        Refused("Item 1 is 3×3", () => MatrixBatch.From(Matrix.Identity<double>(2), Matrix.Identity<double>(3)));
        Refused("Item 0 is null", () => MatrixBatch.From<double>([null]));
        Refused("Item 2 lies outside", () => Zeros(2, 1, 1)[2]);
        Refused("2 and 3", () => Zeros(2, 2, 2) * Zeros(3, 2, 2));
        Refused("2 and 3", () => Zeros(2, 2, 2).Solve(Zeros(3, 2, 1)));
        Refused("2×3 and 2×3", () => Zeros(2, 2, 3) * Zeros(2, 2, 3));
        Refused("2×2 and 3×1", () => Zeros(2, 2, 2).Solve(Zeros(2, 3, 1)));
        Refused("square", () => Zeros(2, 2, 3).Inverse());
        Refused("square", () => Zeros(2, 2, 3).Determinants());
        Refused("Triangle", () => Zeros(2, 2, 2).Cholesky((Triangle)7));
        Refused("an array holds", () => Zeros(1000, 40000, 0) * Zeros(1000, 0, 40000));
        Assert.Throws<NotSupportedException>(() => MatrixBatch.Wrap<int>(new int[4], 1, 2, 2).Inverse());
        Assert.Throws<OperationCanceledException>(() => Zeros(2, 2, 2).Inverse(new CancellationToken(true)));
    }

    [Theory, InlineData(0, 3), InlineData(5, 0), InlineData(0, 0)]
    public void Empty_batches_and_empty_items_work(int count, int n)
    {
        var a = MatrixBatch.FromColumnMajor<double>(count, n, n, []);
        BatchResult[] results = [a.Solve(a), a.Inverse(), a.Cholesky(), a.HermitianEigen(), a.Svd()];
        Assert.All(results, result => Assert.Empty(result.Failed));
        Assert.Equal((count, count), ((a * a).Count, a.Inverse().X.Count));
        Assert.Equal(Enumerable.Repeat(1.0, count), a.Determinants());
    }

    [Theory, EveryBackendAndType]
    public void Square_items_are_solved_inverted_and_multiplied<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Orders)
        {
            MatrixBatch<T> a = Batch(k => Sample.Normal<T>(n, n, k)), b = Batch(k => Sample.Normal<T>(n, 2, 50 + k));
            var (solved, inverted, product, determinants) = (a.Solve(b), a.Inverse(), a * b, a.Determinants());
            Assert.Empty(solved.Failed.Concat(inverted.Failed));
            for (int k = 0; k < Count; k++)
            {
                Check.Solves(a[k], solved.X[k], b[k]);
                Check.Solves(a[k], inverted.X[k], Matrix.Identity<T>(n));
                Check.Close(Check.Product(a[k], b[k]), product[k]);
                Check.Close(a[k].Qr().Determinant(), determinants[k], Check.Bound<T>(n) * a[k].EstimateCondition());
            }
        }
    }

    [Theory, EveryType]
    public void Hermitian_items_are_factored<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Orders)
        {
            var definite = Batch(k => Sample.PositiveDefinite<T>(n, k));
            var cholesky = definite.Cholesky();
            Matrix<T>[] items =
            [
                .. Spectra.Hard<T>(n).Select(Spectra.WithEigenvalues<T>), Sample.Hermitian<T>(n), Matrix.Zeros<T>(n, n),
            ];
            var eigen = MatrixBatch.From(items).HermitianEigen();
            Assert.Empty(cholesky.Failed.Concat(eigen.Failed));
            for (int k = 0; k < Count; k++)
            {
                Check.Triangular(cholesky.L[k], Triangle.Lower);
                Check.Close(definite[k], Check.Product(cholesky.L[k], cholesky.L[k].ConjugateTranspose()));
            }

            for (int k = 0; k < items.Length; k++)
            {
                var (values, vectors) = (eigen.Values[k].Column(0), eigen.Vectors[k]);
                Assert.Equal(values.Order(), values);
                Check.Orthonormal(vectors);
                Check.Close(
                    items[k], Check.Product(vectors, Spectra.Diagonal<T>(values), vectors.ConjugateTranspose()));
            }
        }
    }

    [Theory, EveryType]
    public void Items_of_any_shape_and_rank_have_an_svd<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in new[] { (1, 1), (1, 4), (2, 2), (3, 3), (7, 3), (3, 7), (12, 12), (32, 5), (14, 13) })
        {
            Matrix<T>[] items =
            [
                .. Spectra.Hard<T>(Math.Min(m, n)).Select(values => Spectra.WithSingularValues<T>(m, n, values)),
                Matrix.Zeros<T>(m, n), Spectra.Real<T>(m, n, (_, _) => 1), Spectra.Real<T>(m, n, (i, j) => i * (j + 1)),
            ];
            var svd = MatrixBatch.From(items).Svd();
            Assert.Empty(svd.Failed);
            for (int k = 0; k < items.Length; k++)
            {
                double[] values = svd.Values[k].Column(0);
                Assert.Equal(values.Select(Math.Abs).OrderDescending(), values);
                Check.Orthonormal(svd.U[k]);
                Check.Orthonormal(svd.V[k]);
                Check.Close(
                    items[k], Check.Product(svd.U[k], Spectra.Diagonal<T>(values), svd.V[k].ConjugateTranspose()));
            }
        }
    }

    [Theory, EveryType]
    public void Bad_items_are_listed_and_are_NaN<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var good = Sample.Rows<T>([4, 1, 0], [1, 3, 1], [0, 1, 2]);
        var a = MatrixBatch.From(
            good,
            Sample.Rows<T>([73, 87, 75], [87, 106, 86], [75, 86, 82]),                      // singular
            Sample.Rows<T>([1, 2, 0], [2, 1, 0], [0, 0, 1]),                                // indefinite
            Sample.Rows<T>([4, double.NaN, 0], [1, 3, 1], [0, 1, 2]),
            Sample.Rows<T>([4, 2, 0], [1, 3, 1], [0, 1, 2]),                                // not Hermitian
            Sample.Rows<T>([4, 1, 0], [1, 3, 1], [0, 1, double.PositiveInfinity]),
            good);
        var b = Batch(k => Sample.Rows<T>([1], [k == 6 ? double.NaN : 1], [1]), a.Count);

        Assert.Equal([1, 3, 5, 6], a.Solve(b).Failed);
        Assert.Equal([1, 3, 5], a.Inverse().Failed);
        Assert.Equal([1, 2, 3, 4, 5], a.Cholesky().Failed);
        Assert.Equal([1, 2, 5], a.Cholesky(Triangle.Lower).Failed);
        Assert.Equal([3, 4, 5], a.HermitianEigen().Failed);
        Assert.Equal([3, 5], a.HermitianEigen(Triangle.Upper).Failed);
        Assert.Equal([3, 5], a.Svd().Failed);
        Assert.Equal((T.Zero, true), (a.Determinants()[1], T.IsNaN(a.Determinants()[3])));
        Check.Same(a.Cholesky().L[0], a.Cholesky(Triangle.Lower).L[3]);
        Check.Close(a[4].Cholesky(Triangle.Upper).L, a.Cholesky(Triangle.Upper).L[4]);

        MatrixBatch<T>[] outputs = [a.Solve(b).X, a.Inverse().X, a.Cholesky().L, a.HermitianEigen().Vectors, a.Svd().V];
        Assert.All(outputs, output => Assert.True(output[5].AsReadOnlySpan().ToArray().All(T.IsNaN)));
        Assert.All(outputs, output => Assert.True(output[0].AsReadOnlySpan().ToArray().All(T.IsFinite)));
        Assert.True(double.IsNaN(a.Svd().Values[3][2, 0]) && double.IsNaN(a.HermitianEigen().Values[3][0, 0]));
    }

    [Theory, EveryBackendAndType(3), EveryBackendAndType(6), EveryBackendAndType(17)]
    public void An_item_has_the_same_bits_alone_and_among_any_others<T>(On<T> on, int n) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var items = Enumerable.Range(0, n > 6 ? 24 : 300).Select(k => (k % 8) switch
        {
            0 => Oracle.Rescale(Sample.Normal<T>(n, n, k), 8, 8, k),
            1 => Sample.ScaleB(Sample.PositiveDefinite<T>(n, k), Structured.ExtremeExponents<T>()[k / 8 % 2] - 8),
            2 => Spectra.Real<T>(n, n, (i, j) => i == j ? -1 - i : 0),
            3 => Spectra.Real<T>(n, n, (_, _) => k % 3 == 0 ? double.NaN : 1),
            4 => Sample.Normal<T>(n, n, k),
            _ => Sample.PositiveDefinite<T>(n, k),
        }).ToArray();
        new Random(n).Shuffle(items);
        Func<MatrixBatch<T>, MatrixBatch<T>>[] operations =
        [
            a => a * a, a => a.Solve(a).X, a => a.Inverse().X, a => a.Cholesky().L, a => a.HermitianEigen().Vectors,
            a => a.Svd().U, a => MatrixBatch.Wrap<T>(a.Determinants(), a.Count, 1, 1),
        ];
        foreach (var operation in operations)
        {
            var together = operation(MatrixBatch.From(items));
            for (int k = 0; k < items.Length; k += 1 + items.Length / 50)
                Assert.Equal(Bits(operation(MatrixBatch.From(items[k]))[0]), Bits(together[k]));
        }

        static long[] Bits(Matrix<T> a) =>
        [
            .. a.AsReadOnlySpan().ToArray().Select(Scalar.Real)
                .Select(x => double.IsNaN(x) ? -1 : BitConverter.DoubleToInt64Bits(x)),
        ];
    }

    [Fact]
    public void Determinants_survive_partial_products_out_of_range()
    {
        double[] diagonal = [.. Enumerable.Range(0, 16).Select(k => k < 8 ? 1e-44 : 1e44)];
        Check.Close(1, MatrixBatch.From(Matrix.Diagonal<double>(diagonal)).Determinants()[0], 1e-14);
    }

    private static MatrixBatch<T> Batch<T>(Func<int, Matrix<T>> item, int count = Count) where T : INumberBase<T> =>
        MatrixBatch.From<T>([.. Enumerable.Range(0, count).Select(item)]);
}
