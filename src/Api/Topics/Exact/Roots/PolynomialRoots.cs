namespace NumLinAlg;

/// <summary>
/// The roots of a monic integer polynomial, to any accuracy. Repeated roots are separated exactly, by greatest common
/// divisors, and simple ones are found by the iteration of Weierstrass (Kerner 1966). Coefficients start with the
/// constant term.
/// </summary>
internal static class PolynomialRoots
{
    /// <summary>Roots are accepted when they lie 2^this times further apart than their corrections.</summary>
    private const int SeparationBits = 16;

    /// <summary>
    /// Each distinct root with its multiplicity, with an error below 2^−accuracy. A real root has an imaginary part of
    /// exactly zero, and no other has.
    /// </summary>
    public static List<(FixedComplex Root, int Multiplicity)> Of(BigInteger[] polynomial, int accuracy)
    {
        // Dividing f by gcd(f, f′) keeps each root once, and the gcd has each root once fewer than f.
        var roots = new List<(FixedComplex, int)>();
        Rational[] rest = Array.ConvertAll(polynomial, static c => (Rational)c);
        Rational[]? previous = null;
        for (int multiplicity = 0; previous is not { Length: 1 }; multiplicity++)
        {
            var divisor = rest.Length == 1 ? rest : Gcd(rest, [.. rest.Skip(1).Select(static (c, k) => c * (k + 1))]);
            var distinct = Divide(rest, divisor).Quotient;
            if (previous is not null)
            {
                BigInteger[] factor = Array.ConvertAll(Divide(previous, distinct).Quotient, static c => c.Numerator);
                roots.AddRange(SimpleRoots(factor, accuracy).Select(root => (root, multiplicity)));
            }

            (previous, rest) = (distinct, divisor);
        }

        return roots;
    }

    /// <summary>The monic greatest common divisor, by Euclid's algorithm.</summary>
    private static Rational[] Gcd(Rational[] f, Rational[] g)
    {
        while (g.Length > 0)
        {
            Cancellation.ThrowIfRequested();
            Rational leading = g[^1];
            g = Array.ConvertAll(g, c => c / leading);
            (f, g) = (g, Divide(f, g).Remainder);
        }

        return f;
    }

    private static (Rational[] Quotient, Rational[] Remainder) Divide(Rational[] f, Rational[] monic)
    {
        Rational[] rest = [.. f], quotient = new Rational[f.Length - monic.Length + 1];
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            quotient[k] = rest[k + monic.Length - 1];
            for (int j = 0; j < monic.Length; j++) rest[k + j] -= quotient[k] * monic[j];
        }

        return (quotient, rest[..(Array.FindLastIndex(rest, static c => c != Rational.Zero) + 1)]);
    }

    /// <summary>
    /// Every root lies within n times its correction of an iterate (Smith 1970). So once those discs are small and well
    /// apart, each holds one root, and one that meets the real axis holds a real root. Until then the precision
    /// doubles.
    /// </summary>
    private static FixedComplex[] SimpleRoots(BigInteger[] f, int accuracy)
    {
        int n = f.Length - 1;
        if (n == 0) return [];
        int radius = Enumerable.Range(0, n).Max(k => (int)(f[k].GetBitLength() / (n - k))) + 2;
        for (int goal = accuracy + SeparationBits; ; goal *= 2)
        {
            // Evaluating f loses up to n·radius bits, and dividing by the gaps between close roots loses more.
            int bits = 2 * goal + n * radius;
            var tolerance = BigInteger.One << (bits - goal);
            FixedComplex[] z = [.. Enumerable.Range(0, n).Select(k => OnCircle(Math.Tau * k / n + goal, radius, bits))];
            bool converged = false;
            for (int step = 0; step < 2 * n * (radius + goal) && !converged; step++)
                converged = Improve(f, z) < tolerance;
            var apart = tolerance << SeparationBits;
            if (!converged || Enumerable.Range(0, n).Any(k => z.Take(k).Any(other => (other - z[k]).Size < apart)))
                continue;
            return Array.ConvertAll(
                z, root => BigInteger.Abs(root.Imaginary) < apart / 4 ? root with { Imaginary = 0 } : root);
        }
    }

    private static FixedComplex OnCircle(double angle, int radius, int bits)
    {
        const int Digits = 30;
        var (sine, cosine) = Math.SinCos(angle);
        int shift = bits + radius - Digits;
        return new(
            new BigInteger(Math.ScaleB(cosine, Digits)) << shift, new BigInteger(Math.ScaleB(sine, Digits)) << shift,
            bits);
    }

    /// <summary>zₖ ← zₖ − f(zₖ)/∏(zₖ − zⱼ) for each k in turn. Returns the size of the largest correction.</summary>
    private static BigInteger Improve(BigInteger[] f, FixedComplex[] z)
    {
        Cancellation.ThrowIfRequested();
        BigInteger largest = 0;
        for (int k = 0; k < z.Length; k++)
        {
            FixedComplex value = FixedComplex.Of(1, z[k].Bits), gaps = value;
            for (int j = z.Length - 1; j >= 0; j--)
            {
                value = value * z[k] + FixedComplex.Of(f[j], value.Bits);
                if (j != k) gaps *= z[k] - z[j];
            }

            var correction = value / gaps;
            z[k] -= correction;
            largest = BigInteger.Max(largest, correction.Size);
        }

        return largest;
    }
}
