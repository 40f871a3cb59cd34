namespace NumLinAlg;

/// <summary>
/// The principal logarithm and powers of a number, whose argument lies in (−π, π]. Rounding can push an eigenvalue that
/// is on the negative real axis just below it, so numbers in a thin wedge under the axis count as being on it.
/// </summary>
/// <param name="Slope">The wedge is where 0 ≤ Im z/Re z ≤ Slope and Re z &lt; 0.</param>
internal readonly record struct BranchCut(double Slope)
{
    public Complex Log(Complex z) => new(Math.Log(Scalar.Abs(z)), Argument(z));

    public Complex Power(Complex z, double p)
    {
        if (z.Imaginary == 0 && z.Real >= 0) return p == 0.5 ? Math.Sqrt(z.Real) : Math.Pow(z.Real, p);
        return p == 0.5 ? SquareRoot(z) : Complex.FromPolarCoordinates(Math.Pow(Scalar.Abs(z), p), p * Argument(z));
    }

    public Complex SquareRoot(Complex z)
    {
        Complex root = Complex.Sqrt(z);
        return IsInWedge(z) && root.Imaginary < 0 ? -root : root;
    }

    private bool IsInWedge(Complex z) => z.Real < 0 && z.Imaginary <= 0 && z.Imaginary >= Slope * z.Real;

    private double Argument(Complex z) =>
        IsInWedge(z) ? Math.PI + Math.Atan(z.Imaginary / z.Real) : Math.Atan2(z.Imaginary, z.Real);
}
