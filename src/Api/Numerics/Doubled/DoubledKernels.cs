namespace NumLinAlg;

/// <summary>
/// Sums of products that come out as if computed in twice the working precision (Ogita, Rump and Oishi 2005). A fused
/// multiply-add recovers the rounding error of each product, and a second accumulator collects all the errors.
/// </summary>
internal static unsafe class DoubledKernels
{
    /// <summary>(high + low) ← (high + low) + α·x.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void AddScaled(double alpha, ReadOnlySpan<double> x, Span<double> high, Span<double> low)
    {
        fixed (double* source = x, sums = high[..x.Length], errors = low[..x.Length])
        {
            var factor = new Vector<double>(alpha);
            nint i = 0;
            for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
            {
                var sum = AddProduct(Vector.Load(sums + i), factor, Vector.Load(source + i), out var error);
                sum.Store(sums + i);
                (Vector.Load(errors + i) + error).Store(errors + i);
            }

            for (; i < x.Length; i++)
                (sums[i], errors[i]) = new Doubled(sums[i], errors[i]) + new Doubled(alpha) * new Doubled(source[i]);
        }
    }

    /// <summary>xᵀy.</summary>
    [MethodImpl(Jit.Optimize)]
    public static Doubled Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        fixed (double* p = x, q = y[..x.Length])
        {
            Vector<double> sums = default, errors = default;
            nint i = 0;
            for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
            {
                sums = AddProduct(sums, Vector.Load(p + i), Vector.Load(q + i), out var error);
                errors += error;
            }

            var total = Total(sums, errors);
            for (; i < x.Length; i++) total += new Doubled(p[i]) * new Doubled(q[i]);
            return total;
        }
    }

    private static Doubled Total(Vector<double> sums, Vector<double> errors)
    {
        Doubled total = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++) total += new Doubled(sums[lane], errors[lane]);
        return total;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<double> AddProduct(
        Vector<double> sum, Vector<double> a, Vector<double> b, out Vector<double> error)
    {
        Vector<double> product = a * b, next = sum + product, taken = next - sum;
        error = sum - (next - taken) + (product - taken) + Vector.FusedMultiplyAdd(a, b, -product);
        return next;
    }
}
