namespace NumLinAlg;

/// <summary>Rounds exact numbers to double with a power of two kept apart, since they may be of any size.</summary>
internal static class RationalScale
{
    /// <summary>The sign of x and the logarithm of its modulus.</summary>
    public static LogDeterminant<T> Logarithm<T>(Rational x) where T : INumberBase<T>
    {
        if (x.Sign == 0) return new(T.Zero, double.NegativeInfinity);
        int exponent = SafeRange.Moderate<double>().Excess(Exponent(x));
        double modulus = Round(Rational.Abs(x), exponent);

        // Near 1 the logarithm is as small as x − 1, whose digits rounding x would lose.
        double excess = (double)(Rational.Abs(x) - Rational.One);
        double log = exponent == 0 && Math.Abs(excess) < 0.5
            ? 2 * Math.Atanh(excess / (2 + excess))
            : Math.Log(modulus) + exponent * Math.Log(2);
        return new(x.Sign < 0 ? -T.One : T.One, log);
    }

    /// <summary>A norm of an exact matrix, to the precision of double.</summary>
    public static ScaledNorm Norm(Matrix<Rational> a, MatrixNorm norm)
    {
        int exponent = a.ToColumnMajor().Where(static x => x.Sign != 0).Select(Exponent).DefaultIfEmpty().Max();
        return new(Matrix.Create(a.Rows, a.Columns, (i, j) => Round(a[i, j], exponent)).Norm(norm), exponent);
    }

    /// <summary>The binary exponent of a nonzero number, to within 1.</summary>
    private static int Exponent(Rational x) => (int)(x.Numerator.GetBitLength() - x.Denominator.GetBitLength());

    /// <summary>x/2^exponent.</summary>
    private static double Round(Rational x, int exponent) => (double)(x * Rational.Pow(2, -exponent));
}
