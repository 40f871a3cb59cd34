namespace NumLinAlg;

/// <summary>
/// A coefficient of the characteristic polynomial that is small beside the eigenvalues it is made of has few correct
/// digits, however good those are. At small orders exact arithmetic is cheap enough to replace it.
/// </summary>
internal static class CancelledCoefficients
{
    private const int LargestOrder = 16;

    /// <summary>The exact coefficients, rounded; null if they are not needed, or A is too large or not real.</summary>
    /// <param name="a">The finite matrix.</param>
    /// <param name="roots">Its eigenvalues, divided by 2^shift.</param>
    /// <param name="shift">The exponent by which the roots are scaled.</param>
    /// <param name="coefficients">What the roots give, constant term first.</param>
    public static T[]? TryExactly<T>(
        Matrix<T> a, Complex[] roots, int shift, (Complex Mantissa, int Exponent)[] coefficients)
        where T : INumberBase<T>
    {
        if (a.Rows > LargestOrder || !HasLostDigits<T>(roots, shift, coefficients)) return null;
        if (a.AsReadOnlySpan().ToArray().Any(static entry => Scalar.Imaginary(entry) != 0)) return null;
        var exact = Matrix.Create(a.Rows, a.Rows, (i, j) => (Rational)Scalar.Real(a[i, j]));
        return Array.ConvertAll(exact.CharacteristicPolynomial(), static c => Scalar.FromReal<T>((double)c));
    }

    /// <summary>
    /// With the largest eigenvalue as the unit, an error of eps in each moves the sum of products of k of them by about
    /// eps times the sum of the products of k − 1 moduli. The first and last sums are found by other means.
    /// </summary>
    private static bool HasLostDigits<T>(Complex[] roots, int shift, (Complex Mantissa, int Exponent)[] coefficients)
    {
        int n = roots.Length, unit = SafeRange.Unit.ExponentFor(Vectors.MaxPart<Complex>(roots));
        var sums = new double[n + 1];
        sums[0] = 1;
        foreach (var root in roots)
        {
            for (int k = n; k > 0; k--) sums[k] += sums[k - 1] * Math.ScaleB(root.Magnitude, -unit);
        }

        double leastShare = Math.Max(1e-6, Math.Sqrt(Scalar.Eps<T>()));
        for (int k = 2; k < n; k++)
        {
            var (mantissa, exponent) = coefficients[n - k];
            if (Math.ScaleB(mantissa.Magnitude, exponent - k * (unit + shift)) <= leastShare * sums[k - 1]) return true;
        }

        return false;
    }
}
