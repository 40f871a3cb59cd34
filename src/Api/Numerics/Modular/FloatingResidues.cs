using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Residues of floating-point numbers modulo a prime that is 1 modulo 4. Every finite number is an integer times a
/// power of two, and both 2 and i = √−1 have residues, so sums and products of numbers carry over exactly.
/// </summary>
internal sealed class FloatingResidues
{
    private const int FractionBits = 52, ExponentMask = 0x7FF;

    private readonly Modulus _modulus;
    private readonly double _leadingBit, _imaginaryUnit;

    // 2 to the power of each stored exponent, or 0 until it is needed.
    private readonly double[] _powers = new double[ExponentMask];

    private FloatingResidues(Modulus modulus)
    {
        Debug.Assert(modulus.Prime % 4 == 1, "−1 must have a square root.");
        (_modulus, _leadingBit) = (modulus, modulus.Power(2, FractionBits));

        // Euler's criterion: a number that is not a square has x^((p − 1)/2) = −1.
        int nonSquare = 2;
        while (modulus.Power(nonSquare, (modulus.Prime - 1) / 2) == 1) nonSquare++;
        _imaginaryUnit = modulus.Power(nonSquare, (modulus.Prime - 1) / 4);
    }

    /// <summary>Writes the residues of 2¹⁰⁷⁵·A, whose entries are integers, for a finite A.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Write<T>(ReadOnlyMatrixSpan<T> a, Modulus modulus, MatrixSpan<double> residues)
        where T : INumberBase<T>
    {
        var map = new FloatingResidues(modulus);
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.Poll(j);
            var source = a.Column(j);
            var target = residues.Column(j);
            for (int i = 0; i < source.Length; i++)
            {
                target[i] = map.Unreduced(Scalar.Real(source[i]));
                if (Scalar.IsComplex<T>())
                    target[i] += map._imaginaryUnit * modulus.Reduce(map.Unreduced(Scalar.Imaginary(source[i])));
            }

            modulus.Reduce(target);
        }
    }

    /// <summary>An integer of size at most p²/2 that is congruent to 2¹⁰⁷⁵·x.</summary>
    [MethodImpl(Jit.Inline)]
    private double Unreduced(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        int exponent = (int)(bits >> FractionBits) & ExponentMask;
        double significand = _modulus.Reduce(bits & ((1L << FractionBits) - 1));
        if (exponent == 0) exponent = 1;
        else significand += _leadingBit;

        if (_powers[exponent] == 0) _powers[exponent] = _modulus.Power(2, exponent);
        return Math.CopySign(1, x) * significand * _powers[exponent];
    }
}
