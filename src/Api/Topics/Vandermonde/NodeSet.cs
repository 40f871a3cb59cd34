namespace NumLinAlg;

/// <summary>Finite nodes in the caller's order, grouped by value.</summary>
internal sealed class NodeSet<T> where T : INumberBase<T>
{
    public NodeSet(ReadOnlySpan<T> nodes, [CallerArgumentExpression(nameof(nodes))] string name = "")
    {
        Require.Floating<T>();
        Scaling.RequireFinite(nodes, name);
        T[] values = Values = [.. nodes];
        Groups =
            [.. Enumerable.Range(0, values.Length).GroupBy(i => values[i]).Select(static group => group.ToArray())];
    }

    public T[] Values { get; }

    /// <summary>For each distinct node, the positions where it occurs: the rth stands for the rth derivative.</summary>
    public int[][] Groups { get; }

    public int Count => Values.Length;

    public bool HasRepeats => Groups.Length < Count;

    public T[] Distinct() => Array.ConvertAll(Groups, group => Values[group[0]]);

    /// <summary>Whether all nodes lie on one ray from 0, as those of one sign do.</summary>
    public bool IsOnOneRay()
    {
        T[] directions = [.. Values.Where(static x => !T.IsZero(x)).Select(Scalar.Sign)];
        return directions.All(direction => Scalar.Abs(direction - directions[0]) <= 4 * Scalar.Eps<T>());
    }

    /// <summary>The mean of log₂|x| over the nodes other than 0.</summary>
    public double MeanExponent() =>
        Values.Where(static x => !T.IsZero(x)).Select(static x => Math.Log2(Scalar.MaxPart(x)))
            .DefaultIfEmpty().Average();

    public void RequireDistinct()
    {
        if (!HasRepeats) return;
        int[] equal = Groups.First(static group => group.Length > 1);
        throw new SingularMatrixException(
            FormattableString.Invariant($"Nodes {equal[0]} and {equal[1]} are both {Values[equal[0]]}, ") +
            "so the Vandermonde matrix is singular. If repeats stand for derivatives, use Vandermonde.Confluent or " +
            "Polynomial.InterpolateHermite; if they are repeated observations, use Polynomial.Fit.",
            index: equal[1]);
    }

    /// <summary>∏(z − xₖ) over those of the first <paramref name="count"/> nodes that differ from z.</summary>
    [MethodImpl(Jit.Optimize)]
    public ScaledProduct<Complex> ProductOfDifferences(T z, int count)
    {
        // Renormalizing at every factor would take ten times as long.
        var (product, run, origin) = (ScaledProduct<Complex>.One, Complex.One, Scalar.ToComplex(z));
        foreach (T x in Values.AsSpan(0, count))
        {
            var gap = origin - Scalar.ToComplex(x);
            if (Size(gap) is > 1e-100 and < 1e100) run = Scalar.IsComplex<T>() ? run * gap : run.Real * gap.Real;
            else if (!Complex.IsFinite(gap)) product = (product * (origin / 2 - Scalar.ToComplex(x) / 2)).ScaleB(1);
            else if (x != z) product *= gap;
            if (Size(run) is not (> 1e-150 and < 1e150)) (product, run) = (product * run, Complex.One);
        }

        return product * run;

        static double Size(Complex x) => Scalar.IsComplex<T>() ? Scalar.Abs1(x) : Math.Abs(x.Real);
    }
}
