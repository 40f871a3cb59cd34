using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>
/// Vandermonde solves in O(n²) time and O(n) memory (Björck and Pereyra 1970; Higham 1990 for repeated nodes and other
/// bases). The dual solve finds the Newton form of the interpolant and expands it. The primal solve applies the
/// transposes of the same steps in reverse order.
/// </summary>
internal static class BjorckPereyra<T> where T : INumberBase<T>
{
    /// <summary>
    /// The coefficients in the Newton basis of the polynomial with these values, given in the caller's order.
    /// </summary>
    public static T[] DividedDifferences(NewtonBasis<T> newton, ReadOnlySpan<T> values)
    {
        if (newton.Units is { } units) return InterleavedDifferences<T>.Of(newton, units, values);
        int n = values.Length, mostRepeats = newton.Repeats.DefaultIfEmpty().Max();
        T[] table = new T[n], differences = new T[n];
        for (int j = 0; j < n; j++) table[j] = values[newton.Positions[j - newton.Repeats[j]]];

        // Over k + 1 equal nodes the divided difference is the kth derivative over k!.
        var taylor = ScaledProduct<double>.One;
        for (int k = 1; k < n; k++)
        {
            if (k % 64 == 0) Cancellation.ThrowIfRequested();
            TensorPrimitives.Subtract<T>(table.AsSpan(k), table.AsSpan(k - 1, n - k), differences.AsSpan(k));
            DivideByGaps(newton, k, differences, table);
            if (k > mostRepeats) continue;
            taylor *= 1 / newton.Scales[k - 1] / k;
            for (int j = k; j < n; j++)
            {
                if (newton.Repeats[j] >= k)
                    table[j] = Times(values[newton.Positions[j - newton.Repeats[j] + k]], taylor);
            }
        }

        return table;
    }

    /// <summary>The transpose of <see cref="DividedDifferences"/>, which overwrites <paramref name="table"/>.</summary>
    public static void DividedDifferencesTransposed(NewtonBasis<T> newton, T[] table, Span<T> result)
    {
        if (newton.Units is { } units)
        {
            InterleavedDifferences<T>.Transposed(newton, units, table, result);
            return;
        }

        int n = table.Length, mostRepeats = newton.Repeats.DefaultIfEmpty().Max();
        var taylor = new ScaledProduct<double>[mostRepeats + 1];
        taylor[0] = ScaledProduct<double>.One;
        for (int k = 1; k <= mostRepeats; k++) taylor[k] = taylor[k - 1] * (1 / newton.Scales[k - 1] / k);

        var quotients = new T[n + 1];
        result.Clear();
        for (int k = n - 1; k > 0; k--)
        {
            if (k % 64 == 0) Cancellation.ThrowIfRequested();
            DivideByGaps(newton, k, table, quotients);
            for (int j = k; j < n && k <= mostRepeats; j++)
            {
                if (newton.Repeats[j] < k) continue;
                result[newton.Positions[j - newton.Repeats[j] + k]] += Times(table[j], taylor[k]);
                quotients[j] = T.Zero;
            }

            table[k - 1] -= quotients[k];
            TensorPrimitives.Subtract<T>(quotients.AsSpan(k, n - k), quotients.AsSpan(k + 1), table.AsSpan(k));
        }

        for (int j = 0; j < n; j++) result[newton.Positions[j - newton.Repeats[j]]] += table[j];
    }

    /// <summary>Turns coefficients in the Newton basis into coefficients in the basis of the recurrence.</summary>
    public static void Expand(NewtonBasis<T> newton, Recurrence<T> recurrence, Span<T> coefficients)
    {
        int n = coefficients.Length;
        T[] current = new T[n + 2], next = new T[n + 2], fromBelow = [T.Zero, .. recurrence.Up];
        for (int k = n - 1; k >= 0; k--)
        {
            if (k % 64 == 0) Cancellation.ThrowIfRequested();
            if (k < n - 1)
                MultiplyByFactor(
                    newton, k, fromBelow, recurrence, recurrence.Down.AsSpan(1), current, next.AsSpan(1, n - k));
            next[1] += coefficients[k];
            (current, next) = (next, current);
        }

        current.AsSpan(1, n).CopyTo(coefficients);
    }

    /// <summary>
    /// The transpose of <see cref="Expand"/>: from the moments of the basis, those of the Newton basis.
    /// </summary>
    public static T[] ExpandTransposed(NewtonBasis<T> newton, Recurrence<T> recurrence, ReadOnlySpan<T> moments)
    {
        int n = moments.Length;
        T[] current = [T.Zero, .. moments], next = new T[n + 1], result = new T[n];
        for (int k = 0; k < n; k++)
        {
            if (k % 64 == 0) Cancellation.ThrowIfRequested();
            result[k] = current[1];
            MultiplyByFactor(
                newton, k, recurrence.Down, recurrence, recurrence.Up, current, next.AsSpan(1, n - k - 1));
            (current, next) = (next, current);
        }

        return result;
    }

    public static T Times(T x, ScaledProduct<double> factor) =>
        Scalar.FromParts<T>((factor * Scalar.Real(x)).Value, (factor * Scalar.Imaginary(x)).Value);

    /// <summary>result[j] ← source[j]/(scale·(xⱼ − xⱼ₋ₖ)) for j ≥ k. Scaling first keeps the gap in range.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void DivideByGaps(NewtonBasis<T> newton, int k, T[] source, T[] result)
    {
        T[] x = newton.Nodes;
        T scale = Scalar.FromReal<T>(newton.Scales[k - 1]);
        int j = k;
        for (; Vector<T>.IsSupported && j + Vector<T>.Count <= x.Length; j += Vector<T>.Count)
        {
            var gap = Vector.LoadUnsafe(ref x[j]) * scale - Vector.LoadUnsafe(ref x[j - k]) * scale;
            (Vector.LoadUnsafe(ref source[j]) / gap).StoreUnsafe(ref result[j]);
        }

        for (; j < x.Length; j++) result[j] = Scalar.Quotient(source[j], x[j] * scale - x[j - k] * scale);
    }

    /// <summary>
    /// The tridiagonal product that multiplies by scale·(x − xₖ). Entry j of the operand is <c>source[j + 1]</c>.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void MultiplyByFactor(
        NewtonBasis<T> newton, int k, ReadOnlySpan<T> below, Recurrence<T> recurrence, ReadOnlySpan<T> above,
        ReadOnlySpan<T> source, Span<T> result)
    {
        T scale = Scalar.FromReal<T>(newton.Scales[k]), node = newton.Nodes[k] * scale;
        ReadOnlySpan<T> diagonal = recurrence.Beta, low = recurrence.BetaLow;
        int j = 0;
        for (; Vector<T>.IsSupported && j + Vector<T>.Count <= result.Length; j += Vector<T>.Count)
        {
            var middle = Vector.LoadUnsafe(in diagonal[j]) * scale - new Vector<T>(node)
                + Vector.LoadUnsafe(in low[j]) * scale;
            var sum = Vector.LoadUnsafe(in below[j]) * scale * Vector.LoadUnsafe(in source[j])
                + middle * Vector.LoadUnsafe(in source[j + 1])
                + Vector.LoadUnsafe(in above[j]) * scale * Vector.LoadUnsafe(in source[j + 2]);
            sum.StoreUnsafe(ref result[j]);
        }

        for (; j < result.Length; j++)
        {
            T middle = diagonal[j] * scale - node + low[j] * scale;
            result[j] = below[j] * scale * source[j] + middle * source[j + 1] + above[j] * scale * source[j + 2];
        }
    }
}
