namespace NumLinAlg;

/// <summary>The ascending eigenvalues of a finite Hermitian matrix, which is overwritten by its eigenvectors.</summary>
internal static class HermitianSpectrum
{
    /// <summary>The eigenvalues of 2^shift·A.</summary>
    public static double[] Of<T>(MatrixSpan<T> a, bool wantVectors, int shift = 0) where T : INumberBase<T>
    {
        int exponent = Scaling.IntoRange(a, SafeRange.Spectral<T>());
        return Scaling.Restore(OfModerate(a, wantVectors), exponent + shift);
    }

    public static double[] OfModerate<T>(MatrixSpan<T> a, bool wantVectors) where T : INumberBase<T>
    {
        var values = new double[a.Rows];
        return Kernels.HermitianEigen(a, values, wantVectors)
            ? values
            : throw new ConvergenceException(
                $"The eigenvalues of a Hermitian matrix of order {a.Rows} did not converge.");
    }
}
