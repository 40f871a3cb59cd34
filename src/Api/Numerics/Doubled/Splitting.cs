using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Splits double or Complex numbers, without error, into a multiple of a power of two and a remainder. Products and
/// sums of such multiples are exact while they fit in 53 bits, in any order, so an ordinary matrix product can form
/// them (Ozaki, Ogita, Oishi and Rump 2012).
/// </summary>
internal static class Splitting
{
    /// <summary>The multiple of 2^exponent nearest to x, which is below 2^(exponent + 51).</summary>
    public static T Round<T>(T x, int exponent) where T : INumberBase<T>
    {
        double shifter = Shifter(exponent);
        return Scalar.FromParts<T>(Scalar.Real(x) + shifter - shifter, Scalar.Imaginary(x) + shifter - shifter);
    }

    /// <summary>high ← x rounded to multiples of 2^exponent, and low ← x − high.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Split<T>(ReadOnlySpan<T> x, int exponent, Span<T> high, Span<T> low) where T : INumberBase<T>
    {
        var source = Registers(x);
        Span<Vector<double>> highs = Registers(high), lows = Registers(low);
        var shifter = new Vector<double>(Shifter(exponent));
        for (int k = 0; k < source.Length; k++)
        {
            highs[k] = source[k] + shifter - shifter;
            lows[k] = source[k] - highs[k];
        }

        for (int i = source.Length * Vector<double>.Count / Parts.PerEntry<T>(); i < x.Length; i++)
        {
            high[i] = Round(x[i], exponent);
            low[i] = x[i] - high[i];
        }
    }

    /// <summary>
    /// (high + low) ← b − (high + low), with the new high a multiple of 2^exponent. Only the small parts are rounded.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void SubtractFrom<T>(ReadOnlySpan<T> b, int exponent, Span<T> high, Span<T> low)
        where T : INumberBase<T>
    {
        var source = Registers(b);
        Span<Vector<double>> highs = Registers(high), lows = Registers(low);
        var shifter = new Vector<double>(Shifter(exponent));
        for (int k = 0; k < source.Length; k++)
        {
            Vector<double> given = source[k] + shifter - shifter, taken = highs[k] + shifter - shifter;
            lows[k] = source[k] - given - (highs[k] - taken) - lows[k];
            highs[k] = given - taken;
        }

        for (int i = source.Length * Vector<double>.Count / Parts.PerEntry<T>(); i < b.Length; i++)
        {
            T given = Round(b[i], exponent), taken = Round(high[i], exponent);
            low[i] = b[i] - given - (high[i] - taken) - low[i];
            high[i] = given - taken;
        }
    }

    /// <summary>A number whose last bit is 2^exponent, so that adding it rounds away all below.</summary>
    private static double Shifter(int exponent) => Math.ScaleB(1.5, exponent + 52);

    private static ReadOnlySpan<Vector<double>> Registers<T>(ReadOnlySpan<T> x) =>
        MemoryMarshal.Cast<double, Vector<double>>(Parts.Of<T, double>(x));

    private static Span<Vector<double>> Registers<T>(Span<T> x) => MemoryMarshal.Cast<double, Vector<double>>(
        MemoryMarshal.CreateSpan(
            ref Unsafe.As<T, double>(ref MemoryMarshal.GetReference(x)), x.Length * Parts.PerEntry<T>()));
}
