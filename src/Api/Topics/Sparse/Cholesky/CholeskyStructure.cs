namespace NumLinAlg;

/// <summary>All that a sparse Cholesky factorization can work out from the pattern alone.</summary>
internal sealed class CholeskyStructure
{
    /// <param name="pattern">A symmetric pattern.</param>
    /// <param name="tree">The fronts of its graph, whose panels fit in one array.</param>
    [MethodImpl(Jit.Optimize)]
    public CholeskyStructure(SparsePattern pattern, AssemblyTree tree)
    {
        int n = pattern.Columns;
        int[] starts = new int[tree.Count + 1];
        (Tree, PanelStarts) = (tree, new int[tree.Count + 1]);
        for (int f = 0; f < tree.Count; f++)
        {
            starts[f + 1] = starts[f] + tree.Sizes[f];
            PanelStarts[f + 1] = PanelStarts[f] + (tree.Sizes[f] * tree.Pivots(f));
        }

        Rows = new SparsePattern(n, starts, ResultArrays.Uninitialized<int>(starts[^1]));
        PlacesInParent = new SparsePattern(n, starts, ResultArrays.Uninitialized<int>(starts[^1]));
        PlacesOfEntries = ResultArrays.Uninitialized<int>(pattern.Count);
        int[] position = Graphs.Positions(tree.Order, n), seenBy = Graphs.Filled(n, -1), place = new int[n];
        for (int f = 0; f < tree.Count; f++)
        {
            Cancellation.Poll(f);
            FindRows(f, pattern, position, seenBy);
            FindPlaces(f, pattern, position, place);
        }
    }

    public AssemblyTree Tree { get; }

    /// <summary>Column f lists the rows of L that front f has, ascending, so its pivots come first.</summary>
    public SparsePattern Rows { get; }

    /// <summary>For each of those rows after the pivots, its place among the rows of the parent.</summary>
    public SparsePattern PlacesInParent { get; }

    /// <summary>
    /// For each entry of the matrix, its row in its column's front, or −1 if it lands above the diagonal.
    /// </summary>
    public int[] PlacesOfEntries { get; }

    /// <summary>
    /// Where the columns of L that each front eliminates are stored, as a dense panel of size × pivots.
    /// </summary>
    public int[] PanelStarts { get; }

    /// <summary>A front has the rows of its own columns of the matrix and of its children's updates.</summary>
    [MethodImpl(Jit.Optimize)]
    private void FindRows(int front, SparsePattern pattern, int[] position, int[] seenBy)
    {
        var rows = Rows.Indices.AsSpan(Rows.Starts[front], Rows.Length(front));
        int first = Tree.FirstColumns[front], pivots = Tree.Pivots(front), count = pivots;
        for (int k = 0; k < pivots; k++) (rows[k], seenBy[first + k]) = (first + k, front);
        foreach (int child in Tree.Children.Column(front))
        {
            foreach (int i in Rows.Column(child)[Tree.Pivots(child)..])
            {
                if (seenBy[i] != front) (seenBy[i], rows[count++]) = (front, i);
            }
        }

        foreach (int column in Tree.Order.AsSpan(first, pivots))
        {
            foreach (int row in pattern.Column(column))
            {
                int i = position[row];
                if (i > first && seenBy[i] != front) (seenBy[i], rows[count++]) = (front, i);
            }
        }

        rows[pivots..].Sort();
    }

    [MethodImpl(Jit.Optimize)]
    private void FindPlaces(int front, SparsePattern pattern, int[] position, int[] place)
    {
        var rows = Rows.Column(front);
        for (int k = 0; k < rows.Length; k++) place[rows[k]] = k;
        foreach (int child in Tree.Children.Column(front))
        {
            for (int p = Rows.Starts[child] + Tree.Pivots(child); p < Rows.Starts[child + 1]; p++)
                PlacesInParent.Indices[p] = place[Rows.Indices[p]];
        }

        foreach (int j in rows[..Tree.Pivots(front)])
        {
            for (int p = pattern.Starts[Tree.Order[j]]; p < pattern.Starts[Tree.Order[j] + 1]; p++)
            {
                int i = position[pattern.Indices[p]];
                PlacesOfEntries[p] = i < j ? -1 : place[i];
            }
        }
    }
}
