namespace NumLinAlg;

/// <summary>Makes and walks the graphs that <see cref="FillReducingOrder"/> describes.</summary>
internal static class Graphs
{
    /// <summary>The graph of A + Aᵀ, for a square pattern and its transpose.</summary>
    /// <param name="a">The pattern.</param>
    /// <param name="transposed">Its transpose, or null if it is symmetric.</param>
    /// <param name="group">If given, only edges between vertices of the same group are kept.</param>
    [MethodImpl(Jit.Optimize)]
    public static SparsePattern Of(SparsePattern a, SparsePattern? transposed = null, int[]? group = null)
    {
        int n = a.Columns, count = 0;
        int[] starts = new int[n + 1], seenBy = Filled(n, -1);
        int[] neighbours = ResultArrays.Uninitialized<int>(
            SparsePattern.CheckedCount((long)a.Count + (transposed?.Count ?? 0)));
        for (int v = 0; v < n; v++)
        {
            Cancellation.Poll(v);
            seenBy[v] = v;
            for (int half = 0; half < (transposed is null ? 1 : 2); half++)
            {
                foreach (int u in (half == 0 ? a : transposed!).Column(v))
                {
                    if (seenBy[u] != v && (group is null || group[u] == group[v]))
                        (seenBy[u], neighbours[count++]) = (v, u);
                }
            }

            starts[v + 1] = count;
        }

        return new SparsePattern(n, starts, neighbours);
    }

    /// <summary>The graph on some vertices, renumbered by a map that is negative for their other neighbours.</summary>
    [MethodImpl(Jit.Optimize)]
    public static SparsePattern Induced(SparsePattern graph, ReadOnlySpan<int> vertices, int[] newIndex)
    {
        int most = 0, count = 0;
        foreach (int v in vertices) most += graph.Length(v);
        int[] starts = new int[vertices.Length + 1], neighbours = ResultArrays.Uninitialized<int>(most);
        for (int k = 0; k < vertices.Length; k++)
        {
            foreach (int u in graph.Column(vertices[k]))
            {
                if (newIndex[u] >= 0) neighbours[count++] = newIndex[u];
            }

            starts[k + 1] = count;
        }

        return new SparsePattern(vertices.Length, starts, neighbours);
    }

    /// <summary>
    /// Visits, breadth first, the vertices that can be reached from one and whose level is negative. It lists them in
    /// <paramref name="visited"/>, sets their levels to their distances, and returns how many there were.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static int BreadthFirst(SparsePattern graph, int start, int[] levels, Span<int> visited)
    {
        int count = 1;
        (visited[0], levels[start]) = (start, 0);
        for (int next = 0; next < count; next++)
        {
            int v = visited[next], level = levels[v] + 1;
            foreach (int u in graph.Column(v))
            {
                if (levels[u] < 0) (levels[u], visited[count++]) = (level, u);
            }
        }

        return count;
    }

    /// <summary>The place of each of 0 to count − 1 in a list, or −1 if it is not there.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int[] Positions(ReadOnlySpan<int> list, int count)
    {
        int[] positions = Filled(count, -1);
        for (int k = 0; k < list.Length; k++) positions[list[k]] = k;
        return positions;
    }

    /// <summary>
    /// Column g of the result lists, ascending, the indices whose group is g. Negative groups are left out.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static SparsePattern Grouped(ReadOnlySpan<int> groupOf, int groups)
    {
        int[] starts = new int[groups + 1];
        foreach (int group in groupOf)
        {
            if (group >= 0) starts[group + 1]++;
        }

        SparsePattern.Accumulate(starts);
        int[] next = [.. starts], members = new int[starts[groups]];
        for (int k = 0; k < groupOf.Length; k++)
        {
            if (groupOf[k] >= 0) members[next[groupOf[k]]++] = k;
        }

        return new SparsePattern(groupOf.Length, starts, members);
    }

    /// <summary>The list <c>values[indices[k]]</c>.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int[] Pick(int[] values, ReadOnlySpan<int> indices)
    {
        int[] picked = new int[indices.Length];
        for (int k = 0; k < picked.Length; k++) picked[k] = values[indices[k]];
        return picked;
    }

    /// <summary>The list 0, 1, …, n − 1.</summary>
    public static int[] Identity(int n) => Enumerable.Range(0, n).ToArray();

    public static int[] Filled(int length, int value)
    {
        int[] array = GC.AllocateUninitializedArray<int>(length);
        array.AsSpan().Fill(value);
        return array;
    }
}
