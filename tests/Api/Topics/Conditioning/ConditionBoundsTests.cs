using System.Globalization;
using System.Text.Json;

namespace NumLinAlg.Tests;

public class ConditionBoundsTests
{
    private static JsonElement Examples => SharedFiles.WorkedExamples("condition_bounds");

    [Theory, EveryBackendAndType("one_large"), EveryBackendAndType("one_small"), EveryBackendAndType("geometric")]
    public void Matrices_with_given_singular_values<T>(On<T> on, string name) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var family = Examples.GetProperty("randsvd");
        var (n, kappa) = (family.GetProperty("n").GetInt32(), family.GetProperty("kappa2").GetDouble());
        double[] values = [.. Enumerable.Range(0, n).Select(i =>
            Math.Pow(
                kappa, name == "geometric" ? -i / (n - 1.0) : i == 0 || (name == "one_small" && i < n - 1) ? 0 : -1))];
        var a = Gallery.WithSingularValues<T>(n, n, values, seed: 1);
        Matches<T>(family, "kappa2", a.Condition());
        foreach (var scaled in new[] { a, Sample.ScaleB(a, Scalar.MaxExponent<T>()),
            Sample.ScaleB(a, 20 - Scalar.MaxExponent<T>()) })
        {
            Matches<T>(family.GetProperty(name), "guggenheimer", ConditionBounds.Guggenheimer(scaled).Value);
            Matches<T>(family.GetProperty(name), "merikoski", ConditionBounds.Merikoski(scaled).Value);
        }

        Matches<T>(family.GetProperty(name), "guggenheimer", ConditionBounds.Guggenheimer(a, a.Qr()).Value);
        Matches<T>(family.GetProperty(name), "merikoski", ConditionBounds.Merikoski(a, a.Lu()).Value);
    }

    [Theory, EveryBackend]
    public void The_Pascal_matrix(On on)
    {
        using var scope = on.Use();
        var example = Examples.GetProperty("pascal5");
        var a = Gallery.Pascal<double>(5);
        Check.Same(example.GetProperty("A").ToMatrix<double>(), a);
        Check.Close(example.GetProperty("inverse").ToMatrix<double>(), a.Inverse(), 1e-12);
        Matches<double>(example, "det", a.Determinant());
        Matches<double>(example, "trace", a.Trace());
        Matches<double>(example, "kappa1", a.Condition(MatrixNorm.One));
        Matches<double>(example, "kappa2", a.Condition(MatrixNorm.Two), condition: 8518);
        Matches<double>(example, "kappa2", ConditionBounds.Spectral(a).Value, condition: 8518);

        // The weak forms 4/t are H + 2 + 1/H.
        double h = ConditionBounds.MerikoskiPositiveDefinite(a).Value;
        double scaled = ConditionBounds.MerikoskiScaled(a).Value;
        double ratio = a.Diagonal().Max() / a.Diagonal().Min();
        Matches<double>(example, "hpd_merikoski", h);
        Matches<double>(example, "hpd_merikoski", ConditionBounds.MerikoskiPositiveDefinite(5, 99, 0).Value);
        Matches<double>(example, "hpd_weak", h + 2 + 1 / h);
        Matches<double>(example, "diagonal_ratio", ratio);
        Matches<double>(example, "scaled_merikoski", scaled);
        Matches<double>(example, "scaled_weak", scaled + 2 * ratio + ratio * ratio / scaled);
        double correlation =
            (double)Rational.Parse(example.GetProperty("correlation_det").GetString(), CultureInfo.InvariantCulture);
        Check.Close(correlation, a.Determinant() / a.HadamardBound(HadamardForm.PositiveDefinite).Value, 1e-12);
    }

    [Theory, EveryBackend]
    public void The_cases_of_equality(On on)
    {
        using var scope = on.Use();
        foreach (var example in Examples.GetProperty("equality_cases").EnumerateArray())
        {
            double[] values = [.. example.GetProperty("singular_values").EnumerateArray()
                .Select(x => x.ValueKind == JsonValueKind.String ? Math.Sqrt(5) : x.GetDouble())];
            var a = Matrix.Diagonal<double>(values);
            Matches<double>(example, "kappa2", a.Condition());
            Matches<double>(example, "guggenheimer", ConditionBounds.Guggenheimer(a).Value);
            Matches<double>(example, "merikoski", ConditionBounds.Merikoski(a).Value);
        }
    }

    [Theory, EveryBackendAndType]
    public void The_bounds_enclose_the_condition_number<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            Matrix<T> a = Sample.Normal<T>(n, n), h = Sample.PositiveDefinite<T>(n);
            double[] logs = [ConditionBounds.Spectral(a).Log, Math.Log(a.Condition()),
                ConditionBounds.Merikoski(a).Log, ConditionBounds.Guggenheimer(a).Log];
            Assert.All(logs.Zip(logs[1..]), pair => Check.AtMost(pair.First, pair.Second + 1e-4));
            Check.AtMost(Math.Log(h.Condition()), ConditionBounds.MerikoskiPositiveDefinite(h).Log + 1e-4);
            Check.AtMost(Math.Log(h.Condition()), ConditionBounds.MerikoskiScaled(h).Log + 1e-4);
        }
    }

    [Fact]
    public void Bounds_from_scalars_and_beyond_the_range()
    {
        Assert.Equal(297606.12, ConditionBounds.Merikoski(4, Math.Sqrt(1543), 0).Value, 0.01);
        Assert.Equal(39997.99997, ConditionBounds.MerikoskiPositiveDefinite(4, 40, 0).Value, 1e-5);
        Assert.Equal(320000, ConditionBounds.Guggenheimer(4, 40, 0).Value, 1e-6);

        var wide = Matrix.Diagonal<double>([1e300, 1e-300]);
        Assert.All(
            [ConditionBounds.Spectral(wide), ConditionBounds.Merikoski(wide),
                ConditionBounds.MerikoskiPositiveDefinite(wide), ConditionBounds.MerikoskiScaled(wide)],
            bound => Assert.Equal(600, bound.Log10, 1e-7));
        var singular = Matrix.FromRows<double>([1, 2], [2, 4]);
        Assert.All(
            [ConditionBounds.Spectral(singular), ConditionBounds.Merikoski(singular),
                ConditionBounds.Guggenheimer(0 * singular)],
            bound => Assert.Equal(double.PositiveInfinity, bound.Log));

        Assert.Throws<ArgumentException>("logAbsDeterminant", () => ConditionBounds.Merikoski(2, 1, 5));
        Assert.Throws<ArgumentException>("trace", () => ConditionBounds.MerikoskiPositiveDefinite(2, -1, 0));
        Assert.Throws<ArgumentException>(() => ConditionBounds.Merikoski(Matrix.Identity<double>(3), singular.Lu()));
        Assert.Throws<NotPositiveDefiniteException>(() => ConditionBounds.MerikoskiScaled(-wide));
    }

    /// <summary>Compares with a worked figure, and with its three published digits where there are any.</summary>
    private static void Matches<T>(JsonElement example, string figure, double actual, double condition = 2000)
    {
        Check.Close(example.GetProperty(figure).GetDouble(), actual, condition * Scalar.Eps<T>());
        if (example.TryGetProperty("published", out var published) && published.TryGetProperty(figure, out var printed))
            Check.Close(printed.GetDouble(), actual, 5e-3);
    }
}
