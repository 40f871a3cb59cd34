namespace NumLinAlg;

/// <summary>A graph whose vertices and edges each stand for so many of a finer one.</summary>
internal sealed record WeightedGraph(SparsePattern Edges, int[] VertexWeights, int[] EdgeWeights, int TotalWeight)
{
    public int Count => Edges.Columns;

    public static WeightedGraph Of(SparsePattern graph) =>
        new(graph, Graphs.Filled(graph.Columns, 1), Graphs.Filled(graph.Count, 1), graph.Columns);

    /// <summary>
    /// A graph of about half the size, made by merging pairs of neighbours (Karypis and Kumar 1998), and the vertex of
    /// it that each of this one's went into.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public (WeightedGraph Coarse, int[] CoarseVertex) Coarsen(RandomSource random)
    {
        // A pair is handled at its lower vertex.
        int[] partners = MatchHeavyEdges(random), coarseVertex = new int[Count];
        int coarseCount = 0;
        for (int v = 0; v < Count; v++)
        {
            if (partners[v] >= v) coarseVertex[v] = coarseVertex[partners[v]] = coarseCount++;
        }

        int[] starts = new int[coarseCount + 1], weights = new int[coarseCount];
        int[] neighbours = GC.AllocateUninitializedArray<int>(Edges.Count);
        int[] edgeWeights = GC.AllocateUninitializedArray<int>(Edges.Count);

        // Where the latest edge to each coarse vertex is stored. A place before the present list is an earlier list's.
        int[] edgeTo = Graphs.Filled(coarseCount, -1);
        for (int v = 0, count = 0; v < Count; v++)
        {
            if (partners[v] < v) continue;
            int c = coarseVertex[v], first = count;
            for (int member = v; ; member = partners[v])
            {
                weights[c] += VertexWeights[member];
                for (int p = Edges.Starts[member], end = Edges.Starts[member + 1]; p < end; p++)
                {
                    int u = coarseVertex[Edges.Indices[p]];
                    if (u == c) continue;
                    if (edgeTo[u] >= first)
                    {
                        edgeWeights[edgeTo[u]] += EdgeWeights[p];
                        continue;
                    }

                    (neighbours[count], edgeWeights[count]) = (u, EdgeWeights[p]);
                    edgeTo[u] = count++;
                }

                if (member == partners[v]) break;
            }

            starts[c + 1] = count;
        }

        var edges = new SparsePattern(coarseCount, starts, neighbours);
        return (new(edges, weights, edgeWeights, TotalWeight), coarseVertex);
    }

    /// <summary>Pairs each vertex with the free neighbour along its heaviest edge, or else with itself.</summary>
    [MethodImpl(Jit.Optimize)]
    private int[] MatchHeavyEdges(RandomSource random)
    {
        // The visits are shuffled only within a window, so that they stay in cache.
        const int Window = 1024;
        int[] partners = Graphs.Filled(Count, -1), visits = new int[Count];
        for (int k = 0; k < Count; k++)
        {
            int other = k - random.Next(Math.Min(k + 1, Window));
            visits[k] = visits[other];
            visits[other] = k;
        }

        int heaviestVertex = Math.Max(2, 2 * (TotalWeight / Tuning.CoarsestGraphSize));
        foreach (int v in visits)
        {
            if (partners[v] >= 0) continue;
            int partner = v, heaviest = 0, room = heaviestVertex - VertexWeights[v];
            for (int p = Edges.Starts[v], end = Edges.Starts[v + 1]; p < end; p++)
            {
                int u = Edges.Indices[p];
                if (EdgeWeights[p] > heaviest && partners[u] < 0 && VertexWeights[u] <= room)
                    (partner, heaviest) = (u, EdgeWeights[p]);
            }

            (partners[v], partners[partner]) = (partner, v);
        }

        return partners;
    }
}
