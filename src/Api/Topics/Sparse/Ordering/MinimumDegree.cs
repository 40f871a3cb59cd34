namespace NumLinAlg;

/// <summary>
/// The approximate minimum degree ordering (Amestoy, Davis and Duff 1996). Eliminating a variable would join all its
/// neighbours to each other. Instead it becomes an <i>element</i>, which stands for that clique by listing its
/// variables, so the graph never grows. Variables with the same neighbours merge into one of greater weight.
/// </summary>
internal sealed class MinimumDegree
{
    private const int None = -1;

    private readonly Node[] _nodes;
    private readonly int[] _firstOfDegree, _firstOfHash, _order;

    // The variables merged into one form a ring.
    private readonly int[] _nextMerged;
    private readonly long[] _seenIn;
    private int[] _lists;
    private int _listsEnd, _ordered, _leastDegree, _step;
    private long _comparison;

    [MethodImpl(Jit.Optimize)]
    private MinimumDegree(SparsePattern graph, int count)
    {
        int n = graph.Columns;
        (_nodes, _order, _nextMerged, _seenIn) = (new Node[n], new int[count], new int[n], new long[n]);
        (_firstOfDegree, _firstOfHash) = (Graphs.Filled(n + 1, None), Graphs.Filled(2 * n, None));
        _lists = NewLists(_listsEnd = graph.Count);
        graph.Indices.AsSpan(0, graph.Count).CopyTo(_lists);
        for (int v = 0; v < n; v++)
        {
            _nodes[v] = new Node { Start = graph.Starts[v], Length = graph.Length(v), Weight = 1 };
            _nextMerged[v] = v;
            Enqueue(v, graph.Length(v));
        }
    }

    /// <summary>
    /// An order for the first <paramref name="count"/> vertices of a graph. Any others are known to come later, and
    /// only count towards degrees (Pellegrini, Roman and Amestoy 2000).
    /// </summary>
    public static int[] Order(SparsePattern graph, int count)
    {
        var state = new MinimumDegree(graph, count);
        while (state._ordered < count) state.EliminateNext();
        return state._order;
    }

    [MethodImpl(Jit.Optimize)]
    private void EliminateNext()
    {
        Cancellation.Poll(++_step);
        while (_firstOfDegree[_leastDegree] == None) _leastDegree++;
        int pivot = _firstOfDegree[_leastDegree];
        Dequeue(pivot);
        Output(pivot);
        var clique = FormElement(pivot);
        MeasureElements(clique);
        foreach (int v in clique) UpdateVariable(v, pivot);
        MergeTwins(clique);
        FinishElement(pivot, clique);
    }

    /// <summary>Lists the pivot's neighbours, direct or through its elements, which the new one absorbs.</summary>
    [MethodImpl(Jit.Optimize)]
    private Span<int> FormElement(int pivot)
    {
        ref var node = ref _nodes[pivot];
        if (_lists.Length - _listsEnd < _nodes.Length) CompactLists();
        int start = _listsEnd;
        var own = ListOf(node);
        foreach (int e in own[..node.Elements])
        {
            AppendVariables(ListOf(_nodes[e]));
            _nodes[e].Length = 0;
        }

        AppendVariables(own[node.Elements..]);
        (node.Start, node.Length) = (start, _listsEnd - start);
        return ListOf(node);
    }

    [MethodImpl(Jit.Inline)]
    private void AppendVariables(ReadOnlySpan<int> variables)
    {
        foreach (int v in variables)
        {
            ref var node = ref _nodes[v];
            if (node.Weight == 0 || node.LastStep == _step) continue;
            node.LastStep = _step;
            _lists[_listsEnd++] = v;
            Dequeue(v);
        }
    }

    /// <summary>Finds, for each element that meets the clique, the weight of its variables outside it.</summary>
    [MethodImpl(Jit.Optimize)]
    private void MeasureElements(ReadOnlySpan<int> clique)
    {
        var nodes = _nodes;
        foreach (int v in clique)
        {
            int weight = nodes[v].Weight;
            foreach (int e in _lists.AsSpan(nodes[v].Start, nodes[v].Elements))
            {
                ref var element = ref nodes[e];
                element.Outside = (element.LastStep == _step ? element.Outside : element.Degree) - weight;
                element.LastStep = _step;
            }
        }
    }

    /// <summary>
    /// Drops from the list of v all that the new element covers, adds that element, and bounds the weight of the
    /// neighbours outside it. A variable with none causes no fill, and is eliminated at once.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void UpdateVariable(int v, int pivot)
    {
        var nodes = _nodes;
        ref var node = ref nodes[v];
        var list = ListOf(node);
        int kept = 0, hash = 0;
        long outside = 0;
        foreach (int e in list[..node.Elements])
        {
            ref var element = ref nodes[e];

            // An element that lies wholly within the new one is absorbed by it.
            if (element.Outside == 0) element.Length = 0;
            if (element.Length == 0) continue;
            outside += element.Outside;
            hash += e;
            list[kept++] = e;
        }

        int elements = kept;
        foreach (int u in list[node.Elements..])
        {
            if (nodes[u].Weight == 0 || nodes[u].LastStep == _step) continue;
            outside += nodes[u].Weight;
            hash += u;
            list[kept++] = u;
        }

        if (kept == 0 && !ComesLater(v))
        {
            Output(v);
            node.Length = 0;
            return;
        }

        // The pivot, or an element that it absorbed, has left the list, so there is room. The first variable and the
        // first element each move to the end of their part, and the new element goes in front.
        list[kept] = list[elements];
        list[elements] = list[0];
        list[0] = pivot;
        (node.Elements, node.Length, node.Hash) = (elements + 1, kept + 1, hash);
        node.Degree = (int)Math.Min(node.Degree, outside);
    }

    /// <summary>Merges the variables of the clique that have equal lists, comparing those of equal hash.</summary>
    [MethodImpl(Jit.Optimize)]
    private void MergeTwins(ReadOnlySpan<int> clique)
    {
        var buckets = _firstOfHash.AsSpan(0, (int)BitOperations.RoundUpToPowerOf2((uint)clique.Length));
        foreach (int v in clique)
        {
            ref var node = ref _nodes[v];
            if (node.Weight == 0 || ComesLater(v)) continue;
            ref int first = ref buckets[node.Hash & (buckets.Length - 1)];
            int twin = first;
            while (twin != None && !(_nodes[twin].Hash == node.Hash && HaveEqualLists(_nodes[twin], node)))
                twin = _nodes[twin].Next;
            if (twin == None)
            {
                (node.Next, first) = (first, v);
                continue;
            }

            _nodes[twin].Weight += node.Weight;
            (node.Weight, node.Length) = (0, 0);

            // Exchanging two successors splices their rings into one.
            (_nextMerged[twin], _nextMerged[v]) = (_nextMerged[v], _nextMerged[twin]);
        }

        buckets.Fill(None);
    }

    [MethodImpl(Jit.Optimize)]
    private bool HaveEqualLists(in Node first, in Node second)
    {
        if (first.Length != second.Length) return false;
        _comparison++;
        foreach (int u in ListOf(first)) _seenIn[u] = _comparison;
        foreach (int u in ListOf(second))
        {
            if (_seenIn[u] != _comparison) return false;
        }

        return true;
    }

    /// <summary>
    /// Keeps the variables that are left in the new element, and queues them under their new degrees.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void FinishElement(int pivot, Span<int> clique)
    {
        int kept = 0, weight = 0, remaining = _nodes.Length - _ordered;
        foreach (int v in clique)
        {
            if (_nodes[v].Weight == 0) continue;
            clique[kept++] = v;
            weight += _nodes[v].Weight;
        }

        // The neighbours of v are at most those outside the element and the rest of it, and at most all that remain.
        foreach (int v in clique[..kept]) Enqueue(v, Math.Min(_nodes[v].Degree + weight, remaining) - _nodes[v].Weight);
        (_nodes[pivot].Length, _nodes[pivot].Degree) = (kept, weight);
        _listsEnd = _nodes[pivot].Start + kept;
    }

    /// <summary>Puts a variable, and those merged into it, next in the order.</summary>
    [MethodImpl(Jit.Inline)]
    private void Output(int v)
    {
        for (int member = v; _nodes[v].Weight > 0; _nodes[v].Weight--, member = _nextMerged[member])
            _order[_ordered++] = member;
    }

    [MethodImpl(Jit.Inline)]
    private void Enqueue(int v, int degree)
    {
        ref var node = ref _nodes[v];
        node.Degree = degree;
        if (ComesLater(v)) return;
        (node.Previous, node.Next) = (None, _firstOfDegree[degree]);
        if (node.Next != None) _nodes[node.Next].Previous = v;
        _firstOfDegree[degree] = v;
        _leastDegree = Math.Min(_leastDegree, degree);
    }

    [MethodImpl(Jit.Inline)]
    private void Dequeue(int v)
    {
        if (ComesLater(v)) return;
        ref var node = ref _nodes[v];
        if (node.Next != None) _nodes[node.Next].Previous = node.Previous;
        if (node.Previous != None) _nodes[node.Previous].Next = node.Next;
        else _firstOfDegree[node.Degree] = node.Next;
    }

    /// <summary>Whether a vertex only counts towards degrees, and so is never queued, merged or output.</summary>
    [MethodImpl(Jit.Inline)]
    private bool ComesLater(int v) => v >= _order.Length;

    [MethodImpl(Jit.Inline)]
    private Span<int> ListOf(in Node node) => _lists.AsSpan(node.Start, node.Length);

    [MethodImpl(Jit.Optimize)]
    private void CompactLists()
    {
        int live = 0;
        foreach (ref var node in _nodes.AsSpan()) live += node.Length;
        int[] lists = NewLists(live);
        _listsEnd = 0;
        foreach (ref var node in _nodes.AsSpan())
        {
            ListOf(node).CopyTo(lists.AsSpan(_listsEnd));
            node.Start = _listsEnd;
            _listsEnd += node.Length;
        }

        _lists = lists;
    }

    /// <summary>Room for the live lists, and enough to spare that compaction is rare.</summary>
    private int[] NewLists(int live) =>
        ResultArrays.Uninitialized<int>(SparsePattern.CheckedCount(live + (live / 4L) + (4L * _nodes.Length)));

    /// <summary>A variable, or the element that it became.</summary>
    private struct Node
    {
        /// <summary>Its list: for a variable, so many elements and then variables. An absorbed node has none.</summary>
        public int Start, Length, Elements;

        /// <summary>How many variables it stands for: 0 once it is merged or eliminated.</summary>
        public int Weight;

        /// <summary>
        /// A bound on the weight of a variable's neighbours, or the weight of an element's variables.
        /// </summary>
        public int Degree;

        /// <summary>The last step at which a variable was in the clique, or an element met it.</summary>
        public int LastStep;

        /// <summary>The weight of an element's variables outside the clique of that step.</summary>
        public int Outside;

        /// <summary>The sum of a variable's list.</summary>
        public int Hash;

        /// <summary>Links among the variables of one degree, or, within the clique, of one hash.</summary>
        public int Next, Previous;
    }
}
