namespace NumLinAlg;

/// <summary>
/// A division of a graph into a left part, a right part and the separator in the middle, with no edge from left to
/// right. It is improved by the moves of Fiduccia and Mattheyses, as adapted to vertices by Ashcraft and Liu (1994).
/// </summary>
internal sealed class VertexSeparator
{
    public const int Left = 0, Right = 1, Middle = 2;

    private const int MostPasses = 12;
    private const double LargestShare = 0.75;

    private readonly WeightedGraph _graph;
    private readonly int[] _weights = new int[3];

    // During a pass: by how much moving each vertex out of the separator would make that heavier.
    private readonly int[] _loss;
    private readonly PriorityQueue<int, long> _moves = new();
    private readonly List<(int Vertex, int OldSide)> _changes = [];
    private readonly List<int> _middle = [];
    private int _queued;

    [MethodImpl(Jit.Optimize)]
    private VertexSeparator(WeightedGraph graph, int[] sides)
    {
        (_graph, Sides, _loss) = (graph, sides, new int[graph.Count]);
        for (int v = 0; v < sides.Length; v++)
        {
            _weights[sides[v]] += graph.VertexWeights[v];
            if (sides[v] == Middle) _middle.Add(v);
        }
    }

    /// <summary>Where each vertex lies.</summary>
    public int[] Sides { get; }

    /// <summary>Whether neither part is empty or holds most of the graph.</summary>
    public bool IsBalanced =>
        Math.Min(_weights[Left], _weights[Right]) > 0
        && Math.Max(_weights[Left], _weights[Right]) <= LargestShare * _graph.TotalWeight;

    /// <summary>
    /// The separator's weight for each pair that it separates, plus 1 if the parts are out of balance.
    /// </summary>
    public double Cost =>
        (_weights[Middle] / ((_weights[Left] + 1.0) * (_weights[Right] + 1.0))) + (IsBalanced ? 0 : 1);

    /// <summary>Takes over a valid division, and improves it until a pass to either side gains nothing.</summary>
    public static VertexSeparator Improved(WeightedGraph graph, int[] sides)
    {
        var separator = new VertexSeparator(graph, sides);
        int side = separator._weights[Left] <= separator._weights[Right] ? Left : Right;
        for (int pass = 0, idle = 0; pass < MostPasses && idle < 2; pass++, side = Opposite(side))
            idle = separator.TryImprove(side) ? 0 : idle + 1;
        return separator;
    }

    private static int Opposite(int side) => Left + Right - side;

    /// <summary>
    /// Moves vertices from the separator to one side, cheapest first and even at a loss, and then goes back to the best
    /// division that it met.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private bool TryImprove(int side)
    {
        _moves.Clear();
        _changes.Clear();
        foreach (int v in _middle) Queue(v, LossOfMoving(v, side));
        double leastCost = Cost;
        int kept = 0, fruitless = 0, patience = Math.Min(2 * _middle.Count, Tuning.FruitlessSeparatorMoves);
        while (fruitless <= patience && _moves.TryDequeue(out int v, out _))
        {
            // Losses only fall, so the first entry of a vertex is its newest and the rest are stale.
            if (Sides[v] != Middle) continue;
            if (_weights[side] + _graph.VertexWeights[v] > LargestShare * _graph.TotalWeight) break;
            Move(v, side);
            fruitless++;
            if (Cost < leastCost) (leastCost, kept, fruitless) = (Cost, _changes.Count, 0);
        }

        KeepFirstChanges(kept);
        return kept > 0;
    }

    /// <summary>Undoes the later changes of a pass, and brings the list of the separator up to date.</summary>
    [MethodImpl(Jit.Optimize)]
    private void KeepFirstChanges(int kept)
    {
        for (int k = _changes.Count - 1; k >= kept; k--) Place(_changes[k].Vertex, _changes[k].OldSide);
        for (int k = 0; k < kept; k++)
        {
            if (_changes[k].OldSide != Middle) _middle.Add(_changes[k].Vertex);
        }

        _middle.RemoveAll(v => Sides[v] != Middle);
    }

    /// <summary>Moves v out of the separator, which its neighbours on the opposite side must then join.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Move(int v, int side)
    {
        int opposite = Opposite(side);
        _changes.Add((v, Middle));
        Place(v, side);
        foreach (int u in _graph.Edges.Column(v))
        {
            if (Sides[u] != opposite) continue;
            _changes.Add((u, opposite));
            Place(u, Middle);
            int weight = _graph.VertexWeights[u], loss = -weight;
            foreach (int w in _graph.Edges.Column(u))
            {
                if (Sides[w] == opposite) loss += _graph.VertexWeights[w];
                else if (Sides[w] == Middle) Queue(w, _loss[w] - weight);
            }

            Queue(u, loss);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private int LossOfMoving(int v, int side)
    {
        int loss = -_graph.VertexWeights[v];
        foreach (int u in _graph.Edges.Column(v))
        {
            if (Sides[u] == Opposite(side)) loss += _graph.VertexWeights[u];
        }

        return loss;
    }

    /// <summary>Among equal losses the latest comes first, which keeps successive moves together.</summary>
    [MethodImpl(Jit.Inline)]
    private void Queue(int v, int loss)
    {
        _loss[v] = loss;
        _queued++;
        _moves.Enqueue(v, ((long)loss << 32) - _queued);
    }

    [MethodImpl(Jit.Inline)]
    private void Place(int v, int side)
    {
        _weights[Sides[v]] -= _graph.VertexWeights[v];
        Sides[v] = side;
        _weights[side] += _graph.VertexWeights[v];
    }
}
