namespace NumLinAlg.Tests;

public class SchurTests
{
    [Theory, EveryBackendAndType]
    public void The_Hessenberg_form_reproduces_the_matrix<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var a = Sample.Normal<T>(n, n);
            var form = a.Hessenberg();
            Check.Orthonormal(form.Q);
            Check.Close(a, Check.Product(form.Q, form.H, form.Q.ConjugateTranspose()));
            Assert.InRange(form.H.Bandwidths().Lower, 0, 1);
        }

        var tridiagonal = Sample.Hermitian<T>(9).Hessenberg().H;
        Assert.Equal((1, 1), tridiagonal.Bandwidths());
        Assert.True(tridiagonal.IsHermitian(0));
    }

    [Theory, EveryBackendAndType]
    public void The_Schur_form_can_be_reordered<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var a = Sample.Normal<T>(n, n, seed: n);
            var schur = a.Schur();
            Verify(a, schur);
            var ordered = schur.Reorder(z => z.Real < 0);
            Verify(a, ordered);
            Verify(a, schur);
            Complex[] expected = [.. schur.Eigenvalues.OrderBy(z => z.Real >= 0)];
            Check.Close(expected, ordered.Eigenvalues, Check.Bound<T>(n, 50));
        }
    }

    [Theory, EveryBackendAndType]
    public void Special_matrices_have_Schur_forms<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var cycle = Spectra.Real<T>(12, 12, (i, j) => i == (j + 1) % 12 ? 1 : 0);
        var reducible = Spectra.Real<T>(
            9, 9, (i, j) => (j == 4 && i != 4) || (i == 2 && j != 2) ? 0 : Math.Sin(i * j + i));
        var lower = Sample.Normal<T>(6, 6).LowerTriangle();
        foreach (var a in new[] { cycle, reducible, lower, Matrix.Zeros<T>(3, 3), Sample.Hermitian<T>(7) })
        {
            foreach (int exponent in new[] { 0, Scalar.MaxExponent<T>() - 9, 30 - Scalar.MaxExponent<T>() })
                Verify(Sample.ScaleB(a, exponent), Sample.ScaleB(a, exponent).Schur().Reorder(z => z.Real > 0));
        }

        Spectra.Match(lower.Diagonal().Select(Scalar.ToComplex), lower.Schur().Eigenvalues, 0);
        Assert.Equal((0, 0), Sample.Hermitian<T>(7).Schur().T.Bandwidths());
    }

    [Fact]
    public void A_form_out_of_range_is_refused() =>
        Assert.Throws<OverflowException>(() => Matrix.Create(3, 3, (i, j) => 1e308 + i).Schur());

    [Theory, EveryBackendAndType]
    public void Eigenvalue_conditions_match_those_of_known_eigenvectors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // The 3×3 example of MATLAB's gallery, with eigenvalues 1, 2 and 3 (Moler 2004, section 10.6).
        var a = Sample.Rows<T>([-149, -50, -154], [537, 180, 546], [-27, -9, -25]);
        Check.Close([603.6390, 395.2366, 219.2920], a.EigenvalueConditions(), typeof(T) == typeof(float) ? 0.1 : 1e-6);
        Assert.Equal([1, 1, 1], Sample.Hermitian<T>(3).EigenvalueConditions());
        Assert.All(Sample.Rows<T>([2, 1], [0, 2]).EigenvalueConditions(), c => Assert.True(c > 0.1 / Scalar.Eps<T>()));

        var random = Sample.Normal<T>(17, 17);
        Check.Close(
            random.Eigen().Vectors.Inverse().RowNorms(), random.EigenvalueConditions(), Check.Bound<T>(17, 500));
        var graded = Sample.Rows<T>([0, 1e6], [-1e-6, 0]);
        Check.Close([5e5, 5e5], graded.EigenvalueConditions(), 1e-5);
        Check.Close(1, graded.SpectralRadius(), Check.Bound<T>(2));
    }

    /// <summary>Zeros below diagonal blocks of order 1, or 2 for a real type.</summary>
    internal static void IsQuasiTriangular<T>(Matrix<T> t) where T : INumberBase<T>
    {
        Assert.InRange(t.Bandwidths().Lower, 0, Scalar.IsComplex<T>() ? 0 : 1);
        for (int k = 2; k < t.Rows; k++) Assert.True(T.IsZero(t[k, k - 1]) || T.IsZero(t[k - 1, k - 2]));
    }

    private static void Verify<T>(Matrix<T> a, SchurFactorization<T> schur) where T : INumberBase<T>
    {
        var t = schur.T;
        Check.Orthonormal(schur.Q);
        Check.Close(a, Check.Product(schur.Q, t, schur.Q.ConjugateTranspose()));
        IsQuasiTriangular(t);
        for (int k = 1; k < t.Rows; k++)
        {
            if (T.IsZero(t[k, k - 1])) continue;
            Assert.Equal(t[k, k], t[k - 1, k - 1]);
            Assert.NotEqual(T.IsNegative(t[k, k - 1]), T.IsNegative(t[k - 1, k]));
        }
    }
}
