using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Leja's order of points: each is the one with the largest product of distances to those before it (Reichel 1990). It
/// is the order that partial pivoting would give to the Vandermonde matrix.
/// </summary>
internal static class Leja
{
    private const double SmallestProduct = 1e-300;

    /// <summary>Orders points in O(count·n) operations.</summary>
    /// <param name="points">The finite points.</param>
    /// <param name="count">How many to choose.</param>
    /// <param name="multiplicities">How often each point counts in the products; once if null.</param>
    /// <param name="weights">A positive factor for the product of each point; 1 if null.</param>
    /// <returns>
    /// The indices of the chosen points, and for each factor in turn, log₂ of the growth of the largest product.
    /// </returns>
    public static (int[] Order, List<double> Growth) Of<T>(
        ReadOnlySpan<T> points, int count, int[]? multiplicities = null, double[]? weights = null)
        where T : INumberBase<T>
    {
        int n = points.Length;
        var growth = new List<double>(count);
        if (count == 0) return ([], growth);
        double largest = Vectors.MaxPart(points);
        int exponent = largest == 0 ? 0 : Math.ILogB(largest);
        double[] real = new double[n], imaginary = new double[n], products = new double[n];
        int[] order = [.. Enumerable.Range(0, n)];
        int best = 0;
        for (int j = 0; j < n; j++)
        {
            (real[j], imaginary[j]) =
                (Math.ScaleB(Scalar.Real(points[j]), -exponent), Math.ScaleB(Scalar.Imaginary(points[j]), -exponent));
            products[j] = weights?[j] ?? 1;
            bool wins = products[j] == products[best]
                ? Scalar.Abs(points[j]) > Scalar.Abs(points[best])
                : products[j] > products[best];
            if (wins) best = j;
        }

        for (int k = 0; k < count; k++)
        {
            if (k % 64 == 0) Cancellation.ThrowIfRequested();
            double unit = 1 / products[best];
            (real[k], real[best], imaginary[k], imaginary[best]) = (real[best], real[k], imaginary[best], imaginary[k]);
            (products[k], products[best], order[k], order[best]) = (products[best], products[k], order[best], order[k]);
            for (int repeat = 0; repeat < (multiplicities?[order[k]] ?? 1); repeat++)
            {
                if (k + 1 == n)
                {
                    growth.Add(growth.LastOrDefault());
                    continue;
                }

                var rest = products.AsSpan(k + 1);
                MultiplyByDistances(rest, unit, real.AsSpan(k), Scalar.IsComplex<T>() ? imaginary.AsSpan(k) : default);
                best = k + 1 + Vectors.IndexOfMaxAbs<double>(rest);
                unit = 1 / products[best];
                growth.Add(Math.Log2(products[best]) + exponent);
            }
        }

        return (order[..count], growth);
    }

    /// <summary>Multiplies product j by the unit and by the distance from point 0 to point j + 1.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void MultiplyByDistances(
        Span<double> products, double unit, ReadOnlySpan<double> real, ReadOnlySpan<double> imaginary)
    {
        int j = 0;
        if (imaginary.IsEmpty)
        {
            var source = MemoryMarshal.Cast<double, Vector<double>>(real[1..]);
            var target = MemoryMarshal.Cast<double, Vector<double>>(products);
            Vector<double> origin = new(real[0]), floor = new(SmallestProduct);
            for (int k = 0; k < target.Length; k++)
                target[k] = Vector.MaxNative(target[k] * unit * Vector.Abs(source[k] - origin), floor);
            j = target.Length * Vector<double>.Count;
        }

        for (; j < products.Length; j++)
        {
            double across = real[j + 1] - real[0];
            double distance =
                imaginary.IsEmpty ? Math.Abs(across) : Scalar.Hypot(across, imaginary[j + 1] - imaginary[0]);
            products[j] = Math.Max(products[j] * unit * distance, SmallestProduct);
        }
    }
}
