namespace NumLinAlg;

/// <summary>
/// Nodes in the order that suits the arithmetic, equal ones adjacent, and their Newton polynomials ω₀ = 1,
/// ωₖ₊₁(x) = Scales[k]·(x − Nodes[k])·ωₖ(x). The scales are powers of two that keep every ωₖ of moderate size, without
/// which divided differences on [−1, 1] overflow near a thousand nodes.
/// </summary>
internal sealed class NewtonBasis<T> where T : INumberBase<T>
{
    private NewtonBasis(T[] nodes, int[][] groups, IReadOnlyList<double> growth)
    {
        Positions = [.. groups.SelectMany(static group => group)];
        Repeats = [.. groups.SelectMany(static group => Enumerable.Range(0, group.Length))];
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
}
