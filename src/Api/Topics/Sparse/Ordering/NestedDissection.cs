namespace NumLinAlg;

/// <summary>
/// The nested dissection ordering (George 1973): a small set of vertices that cuts the graph in two goes last, and each
/// half is ordered in the same way, as no fill can join them. Small pieces are ordered by minimum degree.
/// </summary>
internal sealed class NestedDissection
{
    private const int InSeparator = -1;

    private readonly SparsePattern _graph;

    // A piece is a range of the order, which it rearranges. Pieces touch only separators, so they can work at once.
    private readonly int[] _order, _indexInPiece;

    private NestedDissection(SparsePattern graph) =>
        (_graph, _order, _indexInPiece) = (graph, Graphs.Identity(graph.Columns), new int[graph.Columns]);

    public static int[] Order(SparsePattern graph)
    {
        var dissection = new NestedDissection(graph);
        for (Range[] pieces = [0..graph.Columns]; pieces.Length > 0;)
        {
            var (current, parts) = (pieces, new Range[pieces.Length][]);
            Team.For(current.Length, k => parts[k] = dissection.Divide(current[k]));
            pieces = [.. parts.SelectMany(static part => part)];
        }

        return dissection._order;
    }

    /// <summary>Labels the components, putting small ones together, and returns the number of labels.</summary>
    [MethodImpl(Jit.Optimize)]
    private static int LabelComponents(SparsePattern graph, int[] labels)
    {
        int[] levels = Graphs.Filled(graph.Columns, -1), visited = new int[graph.Columns];
        int label = 0, size = 0;
        for (int v = 0; v < graph.Columns; v++)
        {
            if (levels[v] >= 0) continue;
            int count = Graphs.BreadthFirst(graph, v, levels, visited);
            if (size > 0 && size + count > Tuning.DissectionLeafSize) (label, size) = (label + 1, 0);
            size += count;
            foreach (int u in visited.AsSpan(0, count)) labels[u] = label;
        }

        return label + 1;
    }

    /// <summary>Splits a piece into smaller ones, which it returns, or else gives it its final order.</summary>
    [MethodImpl(Jit.Optimize)]
    private Range[] Divide(Range piece)
    {
        Cancellation.ThrowIfRequested();
        int[] vertices = _order[piece];
        for (int k = 0; k < vertices.Length; k++) _indexInPiece[vertices[k]] = k;
        if (vertices.Length <= Tuning.DissectionLeafSize) return OrderLeaf(piece, vertices);

        var graph = Graphs.Induced(_graph, vertices, _indexInPiece);
        int[] labels = new int[vertices.Length];
        int parts = LabelComponents(graph, labels);
        if (parts == 1)
        {
            var separator = SeparatorSearch.Find(graph);
            if (!separator.IsBalanced) return OrderLeaf(piece, vertices);
            (labels, parts) = (separator.Sides, VertexSeparator.Middle);
        }

        // The label after those of the parts is the separator's.
        var groups = Graphs.Grouped(labels, parts + 1);
        foreach (int k in groups.Column(parts)) _indexInPiece[vertices[k]] = InSeparator;
        Graphs.Pick(vertices, groups.Indices).CopyTo(_order.AsSpan(piece));
        int start = piece.Start.Value;
        return [.. Enumerable.Range(0, parts).Select(g => (start + groups.Starts[g])..(start + groups.Starts[g + 1]))];
    }

    /// <summary>Orders a piece by minimum degree, with the separators around it counted as neighbours.</summary>
    [MethodImpl(Jit.Optimize)]
    private Range[] OrderLeaf(Range piece, int[] vertices)
    {
        var border = new Dictionary<int, int>();
        var neighbours = new List<int>();
        int[] starts = new int[vertices.Length + 1];
        for (int k = 0; k < vertices.Length; k++)
        {
            foreach (int u in _graph.Column(vertices[k]))
            {
                if (_indexInPiece[u] == InSeparator) border.TryAdd(u, vertices.Length + border.Count);
                neighbours.Add(_indexInPiece[u] == InSeparator ? border[u] : _indexInPiece[u]);
            }

            starts[k + 1] = neighbours.Count;
        }

        // The transpose supplies the neighbours of the border.
        int total = vertices.Length + border.Count;
        var outward = new SparsePattern(
            total, [.. starts, .. Graphs.Filled(border.Count, neighbours.Count)], [.. neighbours]);
        int[] order = MinimumDegree.Order(Graphs.Of(outward, outward.Transpose()), vertices.Length);
        Graphs.Pick(vertices, order).CopyTo(_order.AsSpan(piece));
        return [];
    }
}
