namespace NumLinAlg;

/// <summary>
/// The one power of two by which a matrix is scaled before its singular values or eigenvalues are found.
/// </summary>
internal static class SpectralScale
{
    /// <summary>
    /// The e for which products of two entries of 2⁻ᵉ·A stay in range: 0 unless the largest entry is extreme. A huge
    /// matrix is lowered no further than that needs, so that its small entries survive.
    /// </summary>
    public static int Exponent<T>(double largest)
    {
        int ceiling = typeof(T) == typeof(float) ? 25 : 400, top = largest == 0 ? 0 : Math.ILogB(largest);
        return top >= 0 ? Math.Max(top - ceiling, 0) : Scaling.ModeratingExponent<T>(largest);
    }

    /// <summary>Scales a finite matrix in place by 2⁻ᵉ, and returns e.</summary>
    public static int Moderate<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int exponent = Exponent<T>(Norms.MaxPart<T>(a));
        Scaling.Apply(a, null, null, -exponent);
        return exponent;
    }

    /// <summary>A copy of the values times 2ᵉ.</summary>
    public static double[] Restore(double[] values, int exponent) =>
        Array.ConvertAll(values, value => Math.ScaleB(value, exponent));

    /// <summary>The record for a factorization of Â = 2⁻ᵉ·A, given ‖Â‖₁.</summary>
    public static InputScale Record(int columns, int exponent, double norm) =>
        new(null, exponent == 0 ? null : [.. Enumerable.Repeat(exponent, columns)], norm, exponent);
}
