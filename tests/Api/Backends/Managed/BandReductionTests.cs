namespace NumLinAlg.Tests;

/// <summary>The two-stage reductions, which the public calls reach only at large orders.</summary>
public class BandReductionTests
{
    private static readonly int[] s_orders = [1, 2, 5, 32, 33, 34, 63, 64, 65, 66, 99, 163];

    [Theory, EveryType]
    public void The_bidiagonal_has_the_singular_values<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double[] values in Cases<T>())
        {
            int n = values.Length, m = n + n % 3 * 5;
            double[] d = new double[n], e = new double[n];
            BandReduction.Bidiagonalize<T>(Sample.Padded(Spectra.WithSingularValues<T>(m, n, values)), d, e);
            var b = Matrix.Create(n, n, (i, j) => j == i ? d[i] : j == i + 1 ? e[i] : 0);
            Spectra.Agree<T>(values, b.Svd().Values, m);
        }
    }

    [Theory, EveryType]
    public void The_tridiagonal_has_the_eigenvalues<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double[] moduli in Cases<T>())
        {
            int n = moduli.Length;
            double[] values = [.. moduli.Select((value, i) => i % 3 == 1 ? -value : value).Order()];
            double[] d = new double[n], e = new double[n];
            var a = Spectra.WithEigenvalues<T>(values);
            var lower = Matrix.Create(n, n, (i, j) => i >= j ? a[i, j] : Scalar.FromReal<T>(double.NaN));
            BandReduction.Tridiagonalize<T>(Sample.Padded(lower), d, e, new T[d.Length]);
            var t = Matrix.Create(n, n, (i, j) => j == i ? d[i] : Math.Abs(i - j) == 1 ? e[Math.Min(i, j)] : 0);
            Spectra.Agree<T>(values, t.HermitianEigen().Values, n);
        }
    }

    [Fact]
    public void Large_orders_give_the_formula_and_the_same_bits_each_time()
    {
        using var scope = Backend.Managed.Use();

        // The inverse of min(i, j) is a second difference, whose eigenvalues are known.
        const int N = 1200;
        var a = Matrix.Create(N, N, (i, j) => Math.Min(i, j) + 1.0);
        double[] expected =
            [.. Enumerable.Range(0, N).Select(k => Math.Pow(2 * Math.Sin((k + 0.5) * Math.PI / (2 * N + 1)), -2))];
        double[] values = a.SingularValues();
        Spectra.Agree<double>(expected, values, 30);
        Spectra.Agree<double>([.. expected.Order()], a.HermitianEigenvalues(), 30);
        Assert.Equal(values, a.SingularValues());
    }

    private static IEnumerable<double[]> Cases<T>() =>
        s_orders.Select(n => Spectra.Hard<T>(n).Last()).Concat(Spectra.Hard<T>(70));
}
