namespace NumLinAlg;

/// <summary>
/// Divided differences over nodes whose repeats are not adjacent, in O(n²) operations. With g₀ = f, coefficient k is
/// gₖ(xₖ) and gₖ₊₁(x) = (gₖ(x) − gₖ(xₖ))/(scaleₖ·(x − xₖ)). The entries of the table that belong to a node are the
/// Taylor coefficients of gₖ there, in that node's own unit of length, so each step is a division of power series.
/// </summary>
internal static class InterleavedDifferences<T> where T : INumberBase<T>
{
    /// <summary>The coefficients in the Newton basis, from values and derivatives in the caller's order.</summary>
    [MethodImpl(Jit.Optimize)]
    public static T[] Of(NewtonBasis<T> newton, double[] units, ReadOnlySpan<T> values)
    {
        int[] previous = PreviousRepeats(newton);
        T[] table = new Permutation(newton.Positions).Apply(values);
        ApplyTaylorFactors(newton, units, previous, table);
        for (int k = 0; k < table.Length; k++)
        {
            Cancellation.Poll(k);
            for (int j = k + 1; j < table.Length; j++)
            {
                double step = newton.Scales[k] * units[j];
                if (newton.Nodes[j] == newton.Nodes[k])
                {
                    table[j] = Scalar.Divide(table[j], step);
                    continue;
                }

                T lower = previous[j] > k ? Scalar.Multiply(table[previous[j]], step) : table[k];
                table[j] = Scalar.Quotient(table[j] - lower, Gap(newton, j, k));
            }
        }

        return table;
    }

    /// <summary>The transpose of <see cref="Of"/>, which overwrites <paramref name="table"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Transposed(NewtonBasis<T> newton, double[] units, T[] table, Span<T> result)
    {
        int[] previous = PreviousRepeats(newton);
        for (int k = table.Length - 1; k >= 0; k--)
        {
            Cancellation.Poll(k);
            for (int j = table.Length - 1; j > k; j--)
            {
                double step = newton.Scales[k] * units[j];
                if (newton.Nodes[j] == newton.Nodes[k])
                {
                    table[j] = Scalar.Divide(table[j], step);
                    continue;
                }

                table[j] = Scalar.Quotient(table[j], Gap(newton, j, k));
                if (previous[j] > k) table[previous[j]] -= Scalar.Multiply(table[j], step);
                else table[k] -= table[j];
            }
        }

        ApplyTaylorFactors(newton, units, previous, table);
        for (int j = 0; j < table.Length; j++) result[newton.Positions[j]] = table[j];
    }

    /// <summary>For each node, where the same node last came before it, or −1.</summary>
    private static int[] PreviousRepeats(NewtonBasis<T> newton) => [.. newton.Nodes.Select((node, j) =>
        newton.Repeats[j] == 0 ? -1 : Array.LastIndexOf(newton.Nodes, node, j - 1))];

    /// <summary>Multiplies the entry for derivative r by unitʳ/r!.</summary>
    private static void ApplyTaylorFactors(NewtonBasis<T> newton, double[] units, int[] previous, T[] table)
    {
        var factors = new ScaledProduct<double>[table.Length];
        for (int j = 0; j < table.Length; j++)
        {
            factors[j] = previous[j] < 0
                ? ScaledProduct<double>.One
                : factors[previous[j]] * units[j] * (1.0 / newton.Repeats[j]);
            table[j] = BjorckPereyra<T>.Times(table[j], factors[j]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Gap(NewtonBasis<T> newton, int j, int k) =>
        Scalar.Multiply(newton.Nodes[j], newton.Scales[k]) - Scalar.Multiply(newton.Nodes[k], newton.Scales[k]);
}
