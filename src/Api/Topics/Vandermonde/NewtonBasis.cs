namespace NumLinAlg;

/// <summary>
/// Nodes in the order that suits the arithmetic, and their Newton polynomials ω₀ = 1,
/// ωₖ₊₁(x) = Scales[k]·(x − Nodes[k])·ωₖ(x). The scales are powers of two that keep every ωₖ of moderate size, without
/// which divided differences on [−1, 1] overflow near a thousand nodes.
/// </summary>
internal sealed class NewtonBasis<T> where T : INumberBase<T>
{
    /// <summary>Takes the groups in turn, so that equal nodes are adjacent.</summary>
    private NewtonBasis(T[] nodes, int[][] groups, IReadOnlyList<double> growth)
        : this(
            nodes, [.. groups.SelectMany(static group => group)],
            [.. groups.SelectMany(static group => Enumerable.Range(0, group.Length))], growth)
    {
    }

    private NewtonBasis(T[] nodes, int[] positions, int[] repeats, IReadOnlyList<double> growth)
    {
        (Positions, Repeats) = (positions, repeats);
        Nodes = Array.ConvertAll(Positions, position => nodes[position]);
        Scales = new double[Nodes.Length];

        // A scale, and its product with any node, must be in range.
        int limit = Scalar.MaxExponent<T>() - 2, top = Math.ILogB(Math.Max(Vectors.MaxPart<T>(nodes), 1));
        double wanted = 0;
        for (int k = 0; k < Nodes.Length; k++)
        {
            wanted += growth[k];
            int step = (int)Math.Clamp(Math.Round(wanted) - TotalExponent, top + 8 - limit, limit);
            Scales[k] = Math.ScaleB(1, -step);
            TotalExponent += step;
        }
    }

    public T[] Nodes { get; }

    /// <summary>Where each node stands in the caller's order.</summary>
    public int[] Positions { get; }

    /// <summary>How many equal nodes come before each: the order of the derivative that it stands for.</summary>
    public int[] Repeats { get; }

    public double[] Scales { get; }

    /// <summary>
    /// A power of two near half the distance from each node to the next; null if equal nodes are adjacent.
    /// </summary>
    public double[]? Units { get; private init; }

    /// <summary>The product of the scales is 2 to the power −TotalExponent.</summary>
    public long TotalExponent { get; }

    /// <summary>
    /// Increasing modulus where that makes a solve free of cancellation (Higham 1987, 1990), and otherwise Leja's
    /// order.
    /// </summary>
    public static NewtonBasis<T> ForSolving(NodeSet<T> nodes, Recurrence<T> recurrence)
    {
        if (!recurrence.PreservesSigns || !nodes.IsOnOneRay()) return InLejaOrder(nodes);
        int[][] groups = [.. nodes.Groups.OrderBy(group => Scalar.Abs(nodes.Values[group[0]]))];

        // Small nodes do not make the terms of any other basis small.
        double growth = recurrence.IsMonomial ? nodes.MeanExponent() : Math.Max(nodes.MeanExponent(), 0);
        return new(nodes.Values, groups, [.. Enumerable.Repeat(growth, nodes.Count)]);
    }

    public static NewtonBasis<T> InLejaOrder(NodeSet<T> nodes)
    {
        if (nodes.HasRepeats && nodes.Groups.Length > 1) return Interleaved(nodes);
        int[] multiplicities = Array.ConvertAll(nodes.Groups, static group => group.Length);
        var (order, growth) = Leja.Of<T>(nodes.Distinct(), nodes.Groups.Length, multiplicities);
        return new(nodes.Values, Array.ConvertAll(order, index => nodes.Groups[index]), growth);
    }

    /// <summary>The first Leja points of data, each taken once, with the heavier observations preferred.</summary>
    public static NewtonBasis<T> ForFitting(T[] x, int count, double[]? weights)
    {
        // A repeat of a chosen point has a product of 0, so the data need not be grouped.
        var (order, growth) = Leja.Of<T>(x, count, null, weights is null ? null : Array.ConvertAll(weights, Math.Sqrt));
        return new(x, Array.ConvertAll(order, static int[] (index) => [index]), growth);
    }

    /// <summary>
    /// Leja's order for repeated nodes, each repeat taken when it is the largest pivot, in O(n²) operations. Taking all
    /// repeats of a node together would raise the swings of ωₖ to the power of the multiplicity.
    /// </summary>
    private static NewtonBasis<T> Interleaved(NodeSet<T> nodes)
    {
        T[] points = nodes.Distinct();
        double[] logUnits = Array.ConvertAll(points, z =>
            Math.Max(Math.Floor(points.Where(x => x != z).Min(x => LogDistance(x, z))) - 1, -1074));

        // log₂ of the first Taylor coefficient of ωₖ that is not zero, at each point and in its unit.
        double[] sizes = new double[points.Length], growth = new double[nodes.Count], units = new double[nodes.Count];
        int[] taken = new int[points.Length], positions = new int[nodes.Count], repeats = new int[nodes.Count];
        int best = Vectors.IndexOfMaxAbs<T>(points);
        for (int k = 0; k < nodes.Count; k++)
        {
            Cancellation.Poll(k);
            (positions[k], repeats[k]) = (nodes.Groups[best][taken[best]], taken[best]++);
            units[k] = double.Exp2(logUnits[best]);
            var (chosen, before) = (best, sizes[best]);
            for (int j = 0; j < points.Length; j++)
            {
                sizes[j] += j == chosen ? logUnits[j] : LogDistance(points[j], points[chosen]);
                if (taken[j] == nodes.Groups[j].Length) sizes[j] = double.NegativeInfinity;
            }

            best = Array.IndexOf(sizes, sizes.Max());
            growth[k] = k + 1 < nodes.Count ? sizes[best] - before : growth[k - 1];
        }

        return new(nodes.Values, positions, repeats, growth) { Units = units };
    }

    private static double LogDistance(T x, T y)
    {
        Complex first = Scalar.ToComplex(x), second = Scalar.ToComplex(y);
        double distance = Scalar.Abs(first - second);
        return double.IsFinite(distance) ? Math.Log2(distance) : Math.Log2(Scalar.Abs(first / 4 - second / 4)) + 2;
    }
}
