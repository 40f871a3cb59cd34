namespace NumLinAlg;

/// <summary>
/// Looks for a small, balanced vertex separator of a connected graph, in two ways, and keeps the better.
/// </summary>
internal static class SeparatorSearch
{
    private const int CoarseTrials = 4;

    public static VertexSeparator Find(SparsePattern edges)
    {
        var graph = WeightedGraph.Of(edges);
        var candidates = new VertexSeparator[2];
        Team.For(2, k => candidates[k] = k == 0
            ? Multilevel(graph, new RandomSource(1))
            : FromLevels(graph, FarVertex(edges)));
        return Better(candidates[0], candidates[1]);
    }

    /// <summary>Cuts a much coarser graph, and improves the cut on each finer one (Karypis and Kumar 1998).</summary>
    private static VertexSeparator Multilevel(WeightedGraph graph, RandomSource random)
    {
        Cancellation.ThrowIfRequested();
        if (graph.Count > Tuning.CoarsestGraphSize)
        {
            var (coarse, coarseVertex) = graph.Coarsen(random);
            if (coarse.Count < 0.9 * graph.Count)
                return VertexSeparator.Improved(graph, Graphs.Pick(Multilevel(coarse, random).Sides, coarseVertex));
        }

        return Enumerable.Range(0, CoarseTrials)
            .Select(_ => FromLevels(graph, random.Next(graph.Count)))
            .Aggregate(Better);
    }

    /// <summary>
    /// Starts from the vertices at one distance from a root, with half the weight nearer (George and Liu 1978). On a
    /// regular mesh this finds the diagonal cuts that coarsening hides.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static VertexSeparator FromLevels(WeightedGraph graph, int root)
    {
        int[] levels = Graphs.Filled(graph.Count, -1), visited = new int[graph.Count];
        Graphs.BreadthFirst(graph.Edges, root, levels, visited);
        int median = 0;
        for (int k = 0, weight = 0; weight <= graph.TotalWeight / 2; k++)
            (weight, median) = (weight + graph.VertexWeights[visited[k]], levels[visited[k]]);

        foreach (ref int level in levels.AsSpan())
        {
            level = level < median ? VertexSeparator.Left
                : level > median ? VertexSeparator.Right
                : VertexSeparator.Middle;
        }

        return VertexSeparator.Improved(graph, sides: levels);
    }

    /// <summary>A vertex at one end of a long shortest path.</summary>
    private static int FarVertex(SparsePattern graph)
    {
        int[] visited = new int[graph.Columns];
        for (int sweep = 0; sweep < 2; sweep++)
            Graphs.BreadthFirst(graph, visited[^1], Graphs.Filled(graph.Columns, -1), visited);
        return visited[^1];
    }

    private static VertexSeparator Better(VertexSeparator first, VertexSeparator second) =>
        second.Cost < first.Cost ? second : first;
}
