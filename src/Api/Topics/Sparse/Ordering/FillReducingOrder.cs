namespace NumLinAlg;

/// <summary>
/// Chooses the order of elimination. Throughout the orderings, a graph is a symmetric <see cref="SparsePattern"/>
/// without a diagonal, whose column v lists the neighbours of vertex v in any order.
/// </summary>
internal static class FillReducingOrder
{
    /// <summary>The elimination tree of a graph under the ordering asked for.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="ordering">The method.</param>
    /// <param name="componentOf">If given, the number of each vertex's component, to which the trees then keep.</param>
    public static EliminationTree Choose(SparsePattern graph, SparseOrdering ordering, int[]? componentOf = null)
    {
        int[] all = Graphs.Identity(graph.Columns);
        if (ordering == SparseOrdering.Natural) return TreeByComponents(all);

        // A vertex joined to very many others would be visited at almost every step, so it is set aside to go last.
        double denseDegree = DenseDegree(graph);
        int[] dense = Array.FindAll(all, v => graph.Length(v) > denseDegree);
        int[] kept = dense.Length == 0 ? all : Array.FindAll(all, v => graph.Length(v) <= denseDegree);
        var rest = dense.Length == 0 ? graph : Graphs.Induced(graph, kept, Graphs.Positions(kept, graph.Columns));
        if (ordering == SparseOrdering.NestedDissection) return TreeOf(NestedDissection.Order(rest));

        var byDegree = TreeOf(MinimumDegree.Order(rest, rest.Columns));
        double graphSize = (double)rest.Count + rest.Columns;
        bool worthDissecting = byDegree.Operations > Tuning.OperationsPerEdgeForDissection * graphSize;
        if (ordering == SparseOrdering.MinimumDegree || (ordering == SparseOrdering.Auto && !worthDissecting))
            return byDegree;
        var dissected = TreeOf(NestedDissection.Order(rest));
        return dissected.NonZeros < byDegree.NonZeros ? dissected : byDegree;

        EliminationTree TreeOf(int[] order) =>
            TreeByComponents(dense.Length == 0 ? order : [.. Graphs.Pick(kept, order), .. dense]);

        EliminationTree TreeByComponents(int[] order) => new(graph, componentOf is null
            ? order
            : Graphs.Pick(order, Graphs.Grouped(Graphs.Pick(componentOf, order), order.Length).Indices));
    }

    /// <summary>
    /// The degree above which a vertex is dense: 10·√n, as usual. Minimum degree spends about d² on a vertex of degree
    /// d, so the limit is lowered if many vertices just below it would take most of the time.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static double DenseDegree(SparsePattern graph)
    {
        double limit = Math.Max(16, 10 * Math.Sqrt(graph.Columns));
        for (double least = 20.0 * graph.Count / graph.Columns; limit > least; limit /= 2)
        {
            double work = 0;
            for (int v = 0; v < graph.Columns; v++)
            {
                if (graph.Length(v) <= limit) work += (double)graph.Length(v) * graph.Length(v);
            }

            if (work <= Tuning.OrderingStepsPerEdge * graph.Count) break;
        }

        return limit;
    }
}
