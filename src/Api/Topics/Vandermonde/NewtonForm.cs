namespace NumLinAlg;

/// <summary>
/// A polynomial as 2^exponent·Σ coefficients[k]·ωₖ(x) in a scaled Newton basis, handled in doubled precision. On Leja
/// points this form is well conditioned wherever the data lie, since it involves only distances between them.
/// </summary>
internal sealed class NewtonForm<T>(T[] nodes, double[] scales, Doubled<T>[] coefficients, int exponent)
    where T : INumberBase<T>
{
    public int Count => coefficients.Length;

    /// <summary>scale·(x − node), without error.</summary>
    [MethodImpl(Jit.Inline)]
    public static Doubled<T> Factor(T x, T node, double scale) =>
        new(Gap(Scalar.Real(x), Scalar.Real(node), scale),
            Scalar.IsComplex<T>() ? Gap(Scalar.Imaginary(x), Scalar.Imaginary(node), scale) : default);

    [MethodImpl(Jit.Optimize)]
    public T Value(T x)
    {
        var sum = coefficients[^1];
        for (int k = Count - 2; k >= 0; k--) sum = sum * Factor(x, nodes[k], scales[k]) + coefficients[k];
        return sum.ScaleB(exponent).High;
    }

    public T Derivative(T x, int order)
    {
        if (order >= Count) return T.Zero;

        // Leibniz's rule for each nested product; sums[r] is its rth derivative.
        var sums = new Doubled<T>[order + 1];
        sums[0] = coefficients[^1];
        for (int k = Count - 2; k >= 0; k--)
        {
            var factor = Factor(x, nodes[k], scales[k]);
            for (int r = order; r > 0; r--) sums[r] = sums[r] * factor + sums[r - 1].Times(r * scales[k]);
            sums[0] = sums[0] * factor + coefficients[k];
        }

        return sums[order].ScaleB(exponent).High;
    }

    /// <summary>The coefficients in another basis, which must be in range.</summary>
    public T[] Expand(PolynomialBasis basis, Recurrence<T> recurrence)
    {
        T[] result = Array.ConvertAll(Expand(recurrence), static coefficient => coefficient.High);
        return result.All(T.IsFinite) ? result : throw Vandermonde.OutOfRange(basis, Count);
    }

    /// <summary>
    /// The coefficients in another basis. The doubled precision absorbs the cancellation of the change.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public Doubled<T>[] Expand(Recurrence<T> recurrence)
    {
        Doubled<T>[] current = new Doubled<T>[Count + 1], next = new Doubled<T>[Count + 1];
        current[0] = coefficients[^1];
        for (int k = Count - 2; k >= 0; k--)
        {
            Cancellation.Poll(k);
            for (int j = 0; j < Count - k; j++)
            {
                var offset = Factor(recurrence.Beta[j], nodes[k], scales[k])
                    + ((Doubled<T>)recurrence.BetaLow[j]).Times(scales[k]);
                next[j] = current[j] * offset
                    + (j == 0 ? coefficients[k] : current[j - 1].Times(Scalar.Real(recurrence.Up[j - 1]) * scales[k]))
                    + current[j + 1].Times(Scalar.Real(recurrence.Down[j + 1]) * scales[k]);
            }

            (current, next) = (next, current);
        }

        return Array.ConvertAll(current[..Count], coefficient => coefficient.ScaleB(exponent));
    }

    [MethodImpl(Jit.Inline)]
    private static Doubled Gap(double x, double node, double scale) =>
        new Doubled(x * scale) - new Doubled(node * scale);
}
