namespace NumLinAlg.Tests;

public class FastEigenTests
{
    [Fact]
    public void General_eigenpairs_are_those_of_the_general_path()
    {
        using var scope = Backend.Managed.Use();
        int taken = 0, tried = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            int n = 2 + seed % (Tuning.SmallEigenOrder - 1);
            var a = Sample.Padded(Sample.Normal<double>(n, n, seed));
            Spectra.VerifyEigenpairs(a.Convert<float>(), a.Convert<float>().Eigen());
            tried++;
            if (FastEigen.General(a, wantVectors: true) is not { } fast) continue;

            taken++;
            Spectra.VerifyEigenpairs(a, fast);
            Assert.Equal(fast.Values, a.Eigenvalues());
            Assert.Equal(fast.Values.OrderBy(value => (value.Real, value.Imaginary)), fast.Values);

            // Complex elements never take the fast path.
            var general = a.Convert<Complex>().Eigen();
            Spectra.Match(general.Values, fast.Values, 1e-11);
            for (int j = 0; j < n; j++)
            {
                int k = Enumerable.Range(0, n).MinBy(k => (general.Values[k] - fast.Values[j]).Magnitude);
                Check.Close(general.Vectors.Column(k), fast.Vectors.Column(j), 1e-9);
            }
        }

        Assert.True(taken > 0.7 * tried, $"Only {taken} of {tried} took the fast path.");
    }

    [Fact]
    public void Matrices_that_need_care_are_left_to_the_general_path()
    {
        using var scope = Backend.Managed.Use();
        var q = Spectra.Unitary<double>(3, 3, 1);
        Matrix<double> Rotated(params double[][] rows) => q * Sample.Rows<double>(rows) * q.Transpose();
        Matrix<double>[] matrices =
        [
            Sample.Rows<double>([3, 3, 2, 2], [3, 3, 2, 2], [6, 6, 4, 4], [6, 6, 4, 4]),        // repeated
            Rotated([1, 1, 0], [0, 1, 1], [0, 0, 1]),                                           // defective
            Rotated([1, 1, 0], [0, 1.001, 1], [0, 0, 1.002]),                                   // ill-conditioned
            Sample.Rows<double>([1, 1e6, 2], [1e-6, 2, 1e-6], [3, 1e6, 1]),                     // out of balance
            Sample.Rows<double>([1, 2, 3], [0, 2, 1], [0, 3, 1]),                               // reducible
            Sample.Rows<double>([0, 1], [-1, 0]),
            Sample.Rows<double>([1, 2], [3, double.NaN]),
            Sample.ScaleB(Sample.Rows<double>([1, 2], [3, 4]), 900),
        ];
        Assert.All(matrices, a => Assert.Null(FastEigen.General(a, wantVectors: true)));
    }

    [Fact]
    public void Small_values_of_a_graded_symmetric_matrix_keep_their_digits()
    {
        Assert.SkipUnless(Vector.IsHardwareAccelerated, "Without vector instructions there is no fast path.");

        // The determinant of D·B·D is det B·(det D)², and only accurate eigenvalues multiply to it.
        using var scope = Backend.Managed.Use();
        double[] d = [1e-10, 1, 1e-5];
        var a = Matrix.Create(3, 3, (i, j) => d[i] * d[j] * (i == j ? 2 : 1));
        Check.Close(4e-30, a.HermitianEigen().Values.Aggregate((x, y) => x * y), 1e-14);
    }

    [Theory, InlineData(Triangle.Lower), InlineData(Triangle.Upper)]
    public void Only_the_named_half_is_read(Triangle triangle)
    {
        Assert.SkipUnless(Vector.IsHardwareAccelerated, "Without vector instructions there is no fast path.");
        using var scope = Backend.Managed.Use();
        var whole = Sample.Hermitian<double>(3);
        var half = Matrix.Create(
            3, 3, (i, j) => (triangle == Triangle.Lower ? i >= j : i <= j) ? whole[i, j] : double.NaN);
        Assert.Null(FastEigen.Hermitian(half, null));
        Assert.Equal(whole.HermitianEigen().Values, FastEigen.Hermitian(half, triangle).Values);
        Check.Close(whole.Lu().EstimateCondition(), half.HermitianEigen(triangle).EstimateCondition(), 1e-12);
    }
}
