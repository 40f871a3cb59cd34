namespace NumLinAlg;

/// <summary>
/// The analysis for a sparse LU factorization. Rows are put in an order that gives a strong diagonal. Rows and columns
/// together are then permuted to block upper triangular form, of which only the diagonal blocks need factors, and each
/// block B is ordered for the fill of B + Bᵀ. A block is one tree of fronts.
/// </summary>
internal sealed class LuStructure
{
    /// <param name="pattern">A square pattern.</param>
    /// <param name="rowOfColumn">The row of a stored entry for each column, all different.</param>
    /// <param name="ordering">How to order the blocks.</param>
    public LuStructure(SparsePattern pattern, int[] rowOfColumn, SparseOrdering ordering)
    {
        int n = pattern.Columns;
        int[] newRows = Graphs.Pick(Graphs.Positions(rowOfColumn, n), pattern.Indices);
        var matched = new SparsePattern(n, pattern.Starts, newRows);
        int[] blockOf = StrongComponents.Find(matched, out int blocks);
        var graph = Graphs.Of(matched, matched.Transpose(), blocks > 1 ? blockOf : null);
        var tree = FillReducingOrder.Choose(graph, ordering, blocks > 1 ? blockOf : null);
        (Pattern, Tree) = (pattern, new AssemblyTree(tree));
        RowOrder = Graphs.Pick(rowOfColumn, Tree.Order);
        BlockOf = Graphs.Pick(blockOf, Tree.Order);
    }

    /// <summary>The pattern that was analysed.</summary>
    public SparsePattern Pattern { get; }

    public AssemblyTree Tree { get; }

    /// <summary>The permuted matrix has <c>a[RowOrder[i], ColumnOrder[j]]</c> at [i, j].</summary>
    public int[] RowOrder { get; }

    /// <inheritdoc cref="RowOrder"/>
    public int[] ColumnOrder => Tree.Order;

    /// <summary>The diagonal block of each row and column of the permuted matrix.</summary>
    public int[] BlockOf { get; }
}
