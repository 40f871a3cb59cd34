namespace NumLinAlg;

/// <summary>
/// The quotients (f(y) − f(x))/(y − x), without cancellation when x and y are close. Times t₁₂, such a quotient is the
/// entry above the diagonal of f([x t₁₂; 0 y]) (Higham 2008, sections 10.4.3 and 11.6.2; Higham and Lin 2011).
/// </summary>
internal static class DividedDifferences
{
    public static Complex OfExponential(Complex x, Complex y)
    {
        Complex half = y * 0.5 - x * 0.5;
        if (Math.Abs(half.Real) > 1) return Scalar.Quotient(Complex.Exp(y) - Complex.Exp(x), y - x);
        return half == 0 ? Complex.Exp(x) : Complex.Exp(x + half) * Scalar.Quotient(Sinh(half), half);
    }

    public static Complex OfCosineOrSine(Complex x, Complex y, bool sine)
    {
        Complex half = y * 0.5 - x * 0.5, middle = x * 0.5 + y * 0.5;
        if (Scalar.MaxPart(half) > 1)
            return Scalar.Quotient(sine ? Complex.Sin(y) - Complex.Sin(x) : Complex.Cos(y) - Complex.Cos(x), y - x);
        Complex slope = sine ? Complex.Cos(middle) : -Complex.Sin(middle), turned = Complex.ImaginaryOne * half;
        return half == 0 ? slope : slope * Scalar.Quotient(Sinh(turned), turned);
    }

    public static Complex OfLogarithm(Complex x, Complex y, BranchCut cut) =>
        x == y ? Scalar.Quotient(Complex.One, x) : Scalar.Quotient(LogRatio(x, y, cut), y - x);

    public static Complex OfPower(Complex x, Complex y, double p, BranchCut cut)
    {
        Complex power = cut.Power(x, p);
        if (x == y) return p * Scalar.Quotient(power, x);
        Complex half = LogRatio(x, y, cut) * (p / 2);
        Complex difference = Math.Abs(half.Real) > 1
            ? cut.Power(y, p) - power
            : 2 * power * Complex.Exp(half) * Sinh(half);
        return Scalar.Quotient(difference, y - x);
    }

    /// <summary>log y − log x.</summary>
    private static Complex LogRatio(Complex x, Complex y, BranchCut cut)
    {
        Complex plain = cut.Log(y) - cut.Log(x), change = Scalar.Quotient(y - x, x);
        if (!(Scalar.Abs(change) < 1e100)) return plain;

        // The logarithm of y/x = 1 + change, plus the whole turns by which the two logarithms lie apart.
        Complex ratio = Scalar.Abs(change) < 0.5
            ? new(
                Math.Atanh(Excess(change) / (2 + Excess(change))), Math.Atan2(change.Imaginary, 1 + change.Real))
            : Complex.Log(Scalar.Quotient(y, x));
        if (!Complex.IsFinite(ratio)) return plain;
        double turns = Math.Round((plain.Imaginary - ratio.Imaginary) / Math.Tau);
        return new(ratio.Real, ratio.Imaginary + turns * Math.Tau);

        // |1 + z|² − 1.
        static double Excess(Complex z) => z.Real * (2 + z.Real) + z.Imaginary * z.Imaginary;
    }

    private static Complex Sinh(Complex z) =>
        new(Math.Sinh(z.Real) * Math.Cos(z.Imaginary), Math.Cosh(z.Real) * Math.Sin(z.Imaginary));
}
