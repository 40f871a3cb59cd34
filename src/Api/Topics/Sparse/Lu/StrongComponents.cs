namespace NumLinAlg;

/// <summary>Finds the block triangular form of a square matrix with a full diagonal (Tarjan 1972).</summary>
internal static class StrongComponents
{
    private const int Open = -1;

    /// <summary>The diagonal block of each index, numbered so that no entry lies below the blocks.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int[] Find(SparsePattern a, out int blocks)
    {
        // The search goes depth first, from a column to its rows. The rank of an index is its place, counted from 1,
        // among those that wait for a block; its reach is the least rank that it is known to lead to.
        int n = a.Columns, depth = 0, waitingCount = 0;
        int[] blockOf = Graphs.Filled(n, Open), next = [.. a.Starts];
        int[] path = new int[n], waiting = new int[n], rank = new int[n], reach = new int[n];
        blocks = 0;
        for (int start = 0; start < n; start++)
        {
            if (rank[start] == 0) path[depth++] = start;
            while (depth > 0)
            {
                int j = path[depth - 1];
                if (rank[j] == 0)
                {
                    waiting[waitingCount++] = j;
                    rank[j] = reach[j] = waitingCount;
                }

                // Pass over the rows already visited, which include the one that the search has just come back from.
                for (; next[j] < a.Starts[j + 1] && rank[a.Indices[next[j]]] > 0; next[j]++)
                {
                    int i = a.Indices[next[j]];
                    if (blockOf[i] == Open) reach[j] = Math.Min(reach[j], reach[i]);
                }

                if (next[j] < a.Starts[j + 1])
                {
                    path[depth++] = a.Indices[next[j]];
                    continue;
                }

                // If j leads to nothing earlier, it and all that wait after it are one block.
                depth--;
                if (reach[j] < rank[j]) continue;
                while (waitingCount >= rank[j]) blockOf[waiting[--waitingCount]] = blocks;
                blocks++;
            }
        }

        return blockOf;
    }
}
