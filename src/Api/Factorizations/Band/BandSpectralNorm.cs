namespace NumLinAlg;

/// <summary>
/// ‖A‖₂ of a band matrix, by bisection: ‖A‖₂² &lt; λ exactly when λ·I − A*·A has a Cholesky factor. Unlike a Krylov
/// method, this is not slowed by the tight cluster in which the largest singular values of a band usually lie.
/// </summary>
internal static class BandSpectralNorm
{
    /// <summary>The norm, computed in TWide, which is double or Complex.</summary>
    public static double Of<T, TWide>(BandMatrix<T> a)
        where T : INumberBase<T>
        where TWide : INumberBase<TWide>
    {
        var wide = BandMatrix.Create(
            a.Rows, a.LowerBandwidth, a.UpperBandwidth,
            (i, j) => Scalar.FromParts<TWide>(Scalar.Real(a[i, j]), Scalar.Imaginary(a[i, j])));
        double largest = Norms.MaxPart<TWide>(wide.Diagonals);
        if (largest == 0 || !double.IsFinite(largest)) return largest;
        int exponent = Scaling.IntoRange<TWide>(wide.Diagonals, SafeRange.Unit);

        // The diagonal of the Gram matrix and all below it, with the diagonal in the first row.
        var gram = wide.ConjugateTranspose() * wide;
        var lower = gram.Diagonals.AsReadOnlySpan()[gram.UpperBandwidth.., ..];
        double below = Norms.Max(lower[..1, ..]), above = Norms.One<TWide>(gram.Diagonals);
        using var factor = new Scratch<TWide>(lower.Rows, lower.Columns);
        while (above - below > Scalar.Eps<double>() * above)
        {
            double middle = (below + above) / 2;
            lower.CopyTo(factor.Matrix);
            if (ExceedsSpectrum(middle, factor.Matrix)) above = middle;
            else below = middle;
        }

        return Math.ScaleB(Math.Sqrt(above), exponent);
    }

    /// <summary>Whether every pivot of G − λ·I is negative. The lower band of G is spoiled.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool ExceedsSpectrum<T>(double lambda, MatrixSpan<T> lower) where T : INumberBase<T>
    {
        for (int k = 0; k < lower.Columns; k++)
        {
            Cancellation.Poll(k);
            var column = lower.Column(k)[..Math.Min(lower.Rows, lower.Columns - k)];
            double pivot = Scalar.Real(column[0]) - lambda;
            if (!(pivot < 0)) return false;
            for (int i = 1; i < column.Length; i++)
            {
                T multiplier = Scalar.Divide(Scalar.Conjugate(column[i]), -pivot);
                ShortVectors.AddScaled<T>(multiplier, column[i..], lower.Column(k + i));
            }
        }

        return true;
    }
}
