using System.Globalization;
using System.Text.Json;

namespace NumLinAlg.Tests;

public class SkewHermitianEigenTests
{
    [Theory, EveryBackendAndType]
    public void The_published_real_example_has_values_0_and_3i<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("skew_hermitian").GetProperty("real_skew");
        double[] values = Verify(example.GetProperty("A").ToMatrix<T>());
        Spectra.Agree<T>(example.GetProperty("eigenvalue_imaginary_parts").ToVector(), values, 3);
    }

    [Theory, EveryBackend]
    public void The_published_repeated_example_has_unitary_vectors(On on)
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("skew_hermitian").GetProperty("repeated");
        var h = Matrix.FromRows([.. example.GetProperty("H").EnumerateArray().Select(Fractions)]);
        double[] values = Verify(Complex.ImaginaryOne * h.Convert<Complex>());
        Spectra.Agree<double>(Fractions(example.GetProperty("eigenvalue_imaginary_parts")), values, 5);
    }

    [Theory, EveryBackendAndType]
    public void Every_order_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var g = Sample.Normal<T>(n, n);
            double[] values = Verify(Sample.Padded(g - g.ConjugateTranspose()));
            if (!Scalar.IsComplex<T>()) Assert.Equal(values.Reverse().Select(value => -value), values);
            Verify(Matrix.Zeros<T>(n, n));
            Verify(Spectra.Real<T>(n, n, (i, j) => i - j));
        }
    }

    [Theory, EveryBackendAndType]
    public void Repeated_and_zero_values_keep_unitary_vectors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var q = Spectra.Unitary<T>(15, 15, 1);
        var a = Check.Product(
            q, Spectra.Real<T>(15, 15, (i, j) => i < 10 && j == (i ^ 1) ? i - j : 0), q.ConjugateTranspose());
        Spectra.Agree<T>([.. Enumerable.Range(0, 15).Select(k => k / 5 - 1.0)], Verify(a), 15);
    }

    [Theory, EveryBackend]
    public void Entries_at_either_end_of_the_range_work(On on)
    {
        using var scope = on.Use();
        var a = Matrix.FromRows<double>([0, 2, -1], [-2, 0, 2], [1, -2, 0]);
        foreach (int exponent in new[] { 1022, -1060 })
            Check.Close(
                Math.ScaleB(3, exponent), Sample.ScaleB(a, exponent).SkewHermitianEigen().Values[2].Imaginary, 1e-15);
    }

    [Theory, EveryBackendAndType]
    public void Other_matrices_are_refused_unless_a_triangle_is_named<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Rows<T>([0, 2], [5, 0]);
        Assert.Contains("not skew-Hermitian", Assert.Throws<ArgumentException>(() => a.SkewHermitianEigen()).Message);
        Assert.Contains(
            "[0, 0]", Assert.Throws<ArgumentException>(() => Matrix.Identity<T>(2).SkewHermitianEigen()).Message);
        Spectra.VerifyEigenpairs(Sample.Rows<T>([0, 2], [-2, 0]), a.SkewHermitianEigen(Triangle.Upper));
        Spectra.VerifyEigenpairs(Sample.Rows<T>([0, -5], [5, 0]), a.SkewHermitianEigen(Triangle.Lower));
    }

    private static double[] Verify<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var eigen = a.SkewHermitianEigen();
        Spectra.VerifyEigenpairs(a, eigen);
        Assert.All(eigen.Values, value => Assert.Equal(0, value.Real));
        var gram = Check.Product(eigen.Vectors.ConjugateTranspose(), eigen.Vectors);
        Check.Close(Matrix.Identity<Complex>(a.Rows), gram, Check.Bound<T>(a.Rows));
        return [.. eigen.Values.Select(value => value.Imaginary)];
    }

    private static double[] Fractions(JsonElement entries) =>
    [
        .. entries.EnumerateArray().Select(entry => entry.ToString().Split('/')
            .Select(part => double.Parse(part, CultureInfo.InvariantCulture)).Aggregate((top, bottom) => top / bottom)),
    ];
}
