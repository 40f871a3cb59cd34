namespace NumLinAlg.Tests;

/// <summary>The fast path, the general path and a batch give the same answers and the same refusals.</summary>
public class AgreementTests
{
    private static readonly int[] Orders = [1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 21];

    [Theory, EveryType]
    public void Solves_inverses_and_determinants_agree_up_to_and_past_singularity<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int refused = 0, accepted = 0;
        foreach (int n in Orders)
        {
            Matrix<T>[] items = [.. Family<T>(n)];
            var b = Sample.Normal<T>(n, 1, 7);
            var batch = MatrixBatch.From(items);
            var (solved, inverted) = (batch.Solve(MatrixBatch.From<T>([.. items.Select(_ => b)])), batch.Inverse());
            T[] determinants = batch.Determinants();
            for (int k = 0; k < items.Length; k++)
            {
                var a = items[k];
                var (x, inverse) = (GeneralSolve.Solve(a, b, out var system), GeneralSolve.Inverse(a, out _));
                double tolerance = Check.Bound<T>(n) / system.ReciprocalCondition;
                Agree(x, () => Sample.Column(a.Solve(b.Column(0))), solved, k, tolerance);
                Agree(inverse, () => a.Inverse(), inverted, k, tolerance);
                if (a.Determinant() != determinants[k])
                    Check.Close(a.Determinant(), determinants[k], Math.Min(tolerance, 0.5));
                _ = x is null ? refused++ : accepted++;
            }
        }

        Assert.True(refused > 100 && accepted > 300, $"{refused} were refused and {accepted} accepted.");
    }

    [Theory, EveryType]
    public void Cholesky_refuses_the_same_items_as_it_does_matrices<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Orders)
        {
            Matrix<T>[] items = [.. Family<T>(n).Select(a => a * a.ConjugateTranspose())];
            Assert.Equal(
                Enumerable.Range(0, items.Length).Where(k => !items[k].TryCholesky(out _, Triangle.Lower)),
                MatrixBatch.From(items).Cholesky(Triangle.Lower).Failed);
        }
    }

    [Theory, EveryType]
    public void Inverses_keep_symmetry_and_zeros_exactly<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 4, 6, 10 })
        {
            var a = Sample.Normal<T>(n, n, n);
            var lower = Spectra.Real<T>(n, n, (i, j) => i < j ? 0 : i == j ? 0.7 : 1 + 0.1 * j);
            Matrix<T>[] items = [a + a.ConjugateTranspose(), a - a.ConjugateTranspose(), lower, lower.Transpose()];
            var batch = MatrixBatch.From(items).Inverse().X;
            foreach (var inverse in new Func<int, Matrix<T>>[] { k => items[k].Inverse(), k => batch[k] })
            {
                Check.Same(inverse(0), inverse(0).ConjugateTranspose());
                Check.Same(inverse(1), -inverse(1).ConjugateTranspose());
                Check.Triangular(inverse(2), Triangle.Lower);
                Check.Triangular(inverse(3), Triangle.Upper);
                Check.Solves(lower, inverse(2), Matrix.Identity<T>(n));
            }
        }
    }

    [Theory, InlineData(3), InlineData(6), InlineData(14)]
    public void Units_of_rows_and_columns_cost_no_digits(int n)
    {
        var items = Enumerable.Range(0, 9)
            .Select(k => Oracle.Rescale(Structured.Dominant<double>(n, n, k), k % 3 * 20, k / 3 * 20, k)).ToArray();
        var sides = items.Select(a => Sample.Column([.. Enumerable.Range(0, n).Select(i => a[i, i])])).ToArray();
        var batch = MatrixBatch.From(items).Solve(MatrixBatch.From(sides));
        for (int k = 0; k < items.Length; k++)
        {
            double[] exact = Oracle.Round<double>(Oracle.Solve(items[k], sides[k].Column(0)));
            Oracle.EachClose(exact, batch.X[k].Column(0), 1e-12);
            Oracle.EachClose(exact, items[k].Solve(sides[k].Column(0)), 1e-12);
        }
    }

    [Fact]
    public void Pivot_growth_is_noticed_in_a_batch()
    {
        var a = Gallery.WilkinsonGrowth<double>(16);
        double[] x = Sample.Vector<double>(16);
        Check.Close(x, MatrixBatch.From(a).Solve(MatrixBatch.From(Sample.Column(a * x))).X[0].Column(0));
    }

    private static void Agree<T>(
        Matrix<T> general, Func<Matrix<T>> single, BatchSolution<T> batch, int index, double tolerance)
        where T : INumberBase<T>
    {
        Assert.Equal(general is null, batch.Failed.Contains(index));
        if (general is null)
        {
            Assert.Throws<SingularMatrixException>(single);
            return;
        }

        Check.Close(general, single(), tolerance);
        Check.Close(general, batch.X[index], tolerance);
    }

    /// <summary>Matrices with κ from 1 to eps^−1.25 and exactly singular ones; some with units, some extreme.</summary>
    private static IEnumerable<Matrix<T>> Family<T>(int n) where T : INumberBase<T>
    {
        for (int seed = 0; seed <= 50; seed++)
        {
            double smallest = Math.Pow(Scalar.Eps<T>(), seed / 40.0);
            bool graded = seed % 2 == 0;
            var values = Enumerable.Range(1, n)
                .Select(i => graded ? Math.Pow(smallest, (double)i / n) : i < n ? 1 : smallest);
            var a = Check.Product(
                Spectra.Unitary<T>(n, n, seed), Spectra.Diagonal<T>(values), Spectra.Unitary<T>(n, n, 100 + seed));
            yield return seed % 3 == 0 ? Oracle.Rescale(a, seed % 2 * 5, seed % 4 < 2 ? 5 : 0, seed) : a;
            if (seed % 4 != 0) continue;

            yield return Check.Product(
                Structured.SmallIntegers<T>(n, n - 1, seed), Structured.SmallIntegers<T>(n - 1, n, 200 + seed));
        }

        yield return Sample.ScaleB(Sample.Normal<T>(n, n), Scalar.MaxExponent<T>() / (n + 4));
        yield return Sample.ScaleB(Sample.Normal<T>(n, n), -Scalar.MaxExponent<T>() / (n + 4));
    }
}
