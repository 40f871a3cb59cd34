namespace NumLinAlg;

/// <summary>
/// The square root, logarithm and fractional powers of a nonsingular Schur form with standardized blocks, in the form's
/// own arithmetic (Al-Mohy, Higham and Relton 2013). A real form must have no negative eigenvalue.
/// </summary>
internal static class TriangularFunctions
{
    /// <summary>Each root halves the logarithm, so this many bring any finite one within reach.</summary>
    private const int MostRoots = 1100;

    /// <summary>
    /// For degrees 1 to 7, the largest size of T − I at which the Padé approximants of both the logarithm (Al-Mohy and
    /// Higham 2012) and the powers (Higham and Lin 2013) are accurate to the unit roundoff of double.
    /// </summary>
    private static readonly double[] s_reach = [3.6e-8, 3.7e-4, 8.1e-3, 3.7e-2, 9.2e-2, 1.6e-1, 2.4e-1];

    /// <summary>The principal square root, in n³/3 operations (Deadman, Higham and Ralha 2013).</summary>
    public static Matrix<T> SquareRoot<T>(Matrix<T> t, BranchCut cut) where T : INumberBase<T>
    {
        var root = t.Clone();
        SquareRootInPlace(root.AsSpan(), cut);
        return root;
    }

    /// <summary>log T = 2ˢ·log(T^(1/2ˢ)), by inverse scaling and squaring (Al-Mohy and Higham 2012).</summary>
    public static Matrix<T> Logarithm<T>(Matrix<T> t, BranchCut cut) where T : INumberBase<T>
    {
        // The Padé approximant of log(I + X) is the Gauss-Legendre rule for the integral of (I + t·X)⁻¹·X from 0 to 1.
        var (x, roots, degree) = TakeRoots(t, cut);
        var log = Matrix.Zeros<T>(t.Rows, t.Rows);
        foreach (var (node, weight) in GaussLegendre(degree))
        {
            var term = QuasiTriangular.SolveShifted(node, x, x);
            Vectors.AddScaled<T>(Scalar.FromReal<T>(weight), term.Memory.Span, log.Memory.Span);
        }

        Scaling.Apply<T>(log, roots);
        QuasiTriangular.SetDiagonalBlocks<T>(t, cut.Log, log);
        QuasiTriangular.SetSuperdiagonal<T>(t, (u, v) => DividedDifferences.OfLogarithm(u, v, cut), log);
        return log;
    }

    /// <summary>Tᵖ for −1 &lt; p &lt; 1, by the Schur-Padé algorithm (Higham and Lin 2013).</summary>
    public static Matrix<T> Power<T>(Matrix<T> t, double p, BranchCut cut) where T : INumberBase<T>
    {
        if (p == 0.5) return SquareRoot(t, cut);

        // (I + X)ᵖ ≈ I + c₁·X/(I + c₂·X/(I + …)), evaluated from the bottom up.
        var (x, roots, degree) = TakeRoots(t, cut);
        var power = Coefficient(2 * degree) * x;
        for (int j = 2 * degree - 1; j >= 1; j--) power = QuasiTriangular.SolveShifted(1, power, Coefficient(j) * x);
        for (int k = 0; k < t.Rows; k++) power[k, k] += T.One;
        for (int remaining = roots; ; remaining--)
        {
            double exponent = Math.ScaleB(p, -remaining);
            QuasiTriangular.SetDiagonalBlocks<T>(t, z => cut.Power(z, exponent), power);
            QuasiTriangular.SetSuperdiagonal<T>(t, (u, v) => DividedDifferences.OfPower(u, v, exponent, cut), power);
            if (remaining == 0) return power;
            power = QuasiTriangular.Multiply(power, power);
        }

        T Coefficient(int j) => Scalar.FromReal<T>(
            j == 1 ? p : j % 2 == 0 ? (j / 2 - p) / (2 * (j - 1)) : (j / 2 + p) / (2 * j));
    }

    /// <summary>The roots of the two diagonal halves, and between them the X with U₁₁·X + X·U₂₂ = T₁₂.</summary>
    private static void SquareRootInPlace<T>(MatrixSpan<T> t, BranchCut cut) where T : INumberBase<T>
    {
        if (SchurBlock.OrderFrom<T>(t, 0) == t.Rows)
        {
            QuasiTriangular.SetDiagonalBlocks(t, cut.SquareRoot, t);
            return;
        }

        int half = SchurBlock.Middle<T>(t);
        SquareRootInPlace(t[..half, ..half], cut);
        SquareRootInPlace(t[half.., half..], cut);
        Kernels.SolveSylvester(t[..half, ..half], t[half.., half..], t[..half, half..]);
    }

    /// <summary>X = T^(1/2ˢ) − I for an s at which an approximant is accurate, with s and that degree.</summary>
    private static (Matrix<T> X, int Roots, int Degree) TakeRoots<T>(Matrix<T> t, BranchCut cut)
        where T : INumberBase<T>
    {
        Complex[] logs = Array.ConvertAll(SchurForm<T>.EigenvaluesOf(t), cut.Log);
        var root = t.Clone();
        for (int roots = 0; roots < MostRoots; roots++)
        {
            // The eigenvalues are a lower bound on the norms, and cost nothing.
            if (logs.All(log => Scalar.Abs(ExpMinusOne(Scalar.ScaleB(log, -roots))) <= s_reach[^1]))
            {
                var x = root.Clone();
                QuasiTriangular.SetDiagonalBlocks<T>(t, z => ExpMinusOne(Scalar.ScaleB(cut.Log(z), -roots)), x);
                if (DegreeFor(x) is { } degree) return (x, roots, degree);
            }

            SquareRootInPlace(root.AsSpan(), cut);
            if (!double.IsFinite(Norms.MaxPart<T>(root))) break;
        }

        throw Representable.Overflow<T>("square root, on the way to the result,");
    }

    /// <summary>The least degree that is accurate for I + X, or null if another root is needed.</summary>
    private static int? DegreeFor<T>(Matrix<T> x) where T : INumberBase<T>
    {
        // Every power from the sixth on is a product of third and fourth powers.
        double norm = Norms.One<T>(x);
        double size = norm <= s_reach[2] ? norm : Math.Max(PowerNorms.Root(x, 3), PowerNorms.Root(x, 4));
        for (int degree = norm <= s_reach[2] ? 1 : 3; degree <= s_reach.Length; degree++)
        {
            if (size <= s_reach[degree - 1]) return degree;
        }

        return null;
    }

    /// <summary>eᶻ − 1 without cancellation.</summary>
    private static Complex ExpMinusOne(Complex z)
    {
        double realPart = 2 * Math.Exp(z.Real / 2) * Math.Sinh(z.Real / 2), halfSine = Math.Sin(z.Imaginary / 2);
        return new(
            realPart * Math.Cos(z.Imaginary) - 2 * halfSine * halfSine, Math.Exp(z.Real) * Math.Sin(z.Imaginary));
    }

    /// <summary>The nodes and weights on [0, 1], by Newton's method on the Legendre polynomial.</summary>
    private static IEnumerable<(double Node, double Weight)> GaussLegendre(int degree)
    {
        const int NewtonSteps = 6;
        for (int index = 0; index < degree; index++)
        {
            double x = Math.Cos(Math.PI * (index + 0.75) / (degree + 0.5)), slope = 0;
            for (int step = 0; step < NewtonSteps; step++)
            {
                double value = x, previous = 1;
                for (int k = 2; k <= degree; k++)
                    (previous, value) = (value, ((2 * k - 1) * x * value - (k - 1) * previous) / k);
                slope = degree * (previous - x * value) / (1 - x * x);
                x -= value / slope;
            }

            yield return ((1 + x) / 2, 1 / ((1 - x * x) * slope * slope));
        }
    }
}
