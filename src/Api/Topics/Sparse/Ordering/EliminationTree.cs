namespace NumLinAlg;

/// <summary>
/// The elimination tree of a graph under an order, and the size of its Cholesky factor L, in almost linear time. The
/// parent of column j is the first row below the diagonal at which that column of L is not zero (Liu 1990). Columns are
/// renumbered so that every subtree is a range, which changes no fill.
/// </summary>
internal sealed class EliminationTree
{
    public const int NoParent = -1;

    [MethodImpl(Jit.Optimize)]
    public EliminationTree(SparsePattern graph, int[] order)
    {
        int n = order.Length;
        int[] parents = FindParents(graph, order), renumbered = Postorder(parents);
        (Order, Parents) = (new int[n], new int[n]);
        for (int j = 0; j < n; j++)
        {
            Order[renumbered[j]] = order[j];
            Parents[renumbered[j]] = parents[j] == NoParent ? NoParent : renumbered[parents[j]];
        }

        Counts = CountColumns(graph);
        foreach (long count in Counts) (NonZeros, Operations) = (NonZeros + count, Operations + (count * count));
    }

    /// <summary>The vertex that each column eliminates.</summary>
    public int[] Order { get; }

    public int[] Parents { get; }

    /// <summary>The number of entries in each column of L, the diagonal included.</summary>
    public int[] Counts { get; }

    /// <summary>The number of entries in L.</summary>
    public long NonZeros { get; }

    /// <summary>About how many floating-point operations it takes to compute L.</summary>
    public double Operations { get; }

    [MethodImpl(Jit.Optimize)]
    private static int[] FindParents(SparsePattern graph, int[] order)
    {
        int n = order.Length;
        int[] position = Graphs.Positions(order, n);
        int[] parents = Graphs.Filled(n, NoParent), ancestors = Graphs.Filled(n, NoParent);
        for (int j = 0; j < n; j++)
        {
            Cancellation.Poll(j);
            foreach (int neighbour in graph.Column(order[j]))
            {
                // Climb from each earlier neighbour to its present root, leaving short cuts to j on the way.
                for (int k = position[neighbour], above; k < j; k = above)
                {
                    (above, ancestors[k]) = (ancestors[k], j);
                    if (above == NoParent) above = parents[k] = j;
                }
            }
        }

        return parents;
    }

    /// <summary>
    /// A new number for each node, after all of its descendants. Siblings and roots keep their order.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static int[] Postorder(int[] parents)
    {
        int n = parents.Length, unusedByRoots = n;
        int[] sizes = Graphs.Filled(n, 1), numbers = new int[n], unusedBelow = new int[n];
        for (int j = 0; j < n; j++)
        {
            if (parents[j] != NoParent) sizes[parents[j]] += sizes[j];
        }

        // Each subtree takes the highest range that is left within its parent's.
        for (int j = n - 1; j >= 0; j--)
        {
            ref int unused = ref parents[j] == NoParent ? ref unusedByRoots : ref unusedBelow[parents[j]];
            numbers[j] = unusedBelow[j] = unused - 1;
            unused -= sizes[j];
        }

        return numbers;
    }

    /// <summary>
    /// Row i of L is a subtree with root i. Put +1 on its leaves, and −1 above i and where the paths from successive
    /// leaves meet: the sum over the descendants of j then tells whether j is in it (Gilbert, Ng and Peyton 1994).
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int[] CountColumns(SparsePattern graph)
    {
        int n = Order.Length;
        int[] position = Graphs.Positions(Order, n), counts = new int[n];
        int[] firstDescendant = Graphs.Identity(n), ancestors = [.. firstDescendant];
        int[] lastLeaf = Graphs.Filled(n, -1);
        for (int j = 0; j < n; j++)
        {
            Cancellation.Poll(j);
            if (firstDescendant[j] == j) counts[j]++;
            foreach (int neighbour in graph.Column(Order[j]))
            {
                int i = position[neighbour];

                // j is a leaf of row i's subtree unless an earlier leaf descends from it.
                if (i < j || lastLeaf[i] >= firstDescendant[j]) continue;
                counts[j]++;
                if (lastLeaf[i] >= 0) counts[FindRoot(ancestors, lastLeaf[i])]--;
                lastLeaf[i] = j;
            }

            int parent = Parents[j];
            if (parent == NoParent) continue;
            counts[parent] += counts[j] - 1;
            firstDescendant[parent] = Math.Min(firstDescendant[parent], firstDescendant[j]);
            ancestors[j] = parent;
        }

        return counts;
    }

    [MethodImpl(Jit.Inline)]
    private static int FindRoot(int[] ancestors, int node)
    {
        while (ancestors[node] != node)
        {
            // Skipping a generation halves the path for the next search.
            ancestors[node] = ancestors[ancestors[node]];
            node = ancestors[node];
        }

        return node;
    }
}
