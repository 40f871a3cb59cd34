using System.Runtime.Intrinsics;

namespace NumLinAlg;

/// <summary>The moduli of a vector of complex numbers.</summary>
internal static unsafe class Moduli
{
    /// <summary>The largest modulus, at most <see cref="double.MaxValue"/>, and the sum of them all.</summary>
    /// <param name="x">Finite complex numbers.</param>
    /// <param name="largestPart">Their largest |re| or |im|.</param>
    [MethodImpl(Jit.Optimize)]
    public static (double Largest, double Sum) Measure<T>(ReadOnlySpan<T> x, double largestPart)
        where T : INumberBase<T>
    {
        double largest = 0, sum = 0;
        int i = 0;

        // In this range no square overflows, and one that underflows is of no weight beside the largest.
        if (Simd.Bits >= 256 && largestPart is > 1e-100 and < 1e100)
        {
            Vector256<double> largestSoFar = default, sums = default;
            fixed (T* entries = x)
            {
                for (; i + 4 <= x.Length; i += 4)
                {
                    var moduli = Vector256.Sqrt(Vector256.ConditionalSelect(
                        Vector256.Create(-1L, 0, -1L, 0).AsDouble(),
                        SquaredModuli((double*)(entries + i)), SquaredModuli((double*)(entries + i + 2))));
                    largestSoFar = Vector256.MaxNative(largestSoFar, moduli);
                    sums += moduli;
                }
            }

            (largest, sum) = (Pack256<double>.LargestPart(new(largestSoFar)), Vector256.Sum(sums));
        }

        foreach (T entry in x[i..])
        {
            double modulus = Scalar.Abs(entry);
            sum += modulus;
            if (modulus > largest) largest = modulus;
        }

        return (Math.Min(largest, double.MaxValue), sum);
    }

    /// <summary>|z|² for two complex numbers, each in both of its lanes.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector256<double> SquaredModuli(double* parts)
    {
        var squares = Vector256.Load(parts) * Vector256.Load(parts);
        return squares + Vector256.Shuffle(squares, Vector256.Create(1, 0, 3, 2));
    }
}
