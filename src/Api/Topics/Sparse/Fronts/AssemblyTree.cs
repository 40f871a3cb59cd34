namespace NumLinAlg;

/// <summary>
/// The plan of a multifrontal factorization (Duff and Reid 1983). Columns of the factor with much the same pattern are
/// eliminated together in a dense matrix, a <i>front</i>. What is left of a front, its <i>update</i>, is added into its
/// parent. Fronts are numbered so that every subtree is a range that ends at its root.
/// </summary>
internal sealed class AssemblyTree
{
    private const int NoParent = EliminationTree.NoParent;

    [MethodImpl(Jit.Optimize)]
    public AssemblyTree(EliminationTree tree)
    {
        // A group of columns is known by its last, and joins its parent's group or becomes a front.
        int n = tree.Order.Length, count = 0;
        var groups = new Group[n];
        for (int j = 0; j < n; j++) groups[j] = new Group(Pivots: 1, tree.Counts[j], NonZeros: tree.Counts[j]);
        int[] last = JoinNestedColumns(tree, groups);
        JoinSimilarGroups(tree.Parents, last, groups);

        int[] frontOf = new int[n];
        for (int j = 0; j < n; j++) frontOf[j] = last[j] == j ? count++ : -1;
        (Parents, Sizes) = (new int[count], new int[count]);
        for (int j = n - 1; j >= 0; j--)
        {
            frontOf[j] = frontOf[last[j]];
            if (last[j] != j) continue;
            Parents[frontOf[j]] = tree.Parents[j] == NoParent ? NoParent : frontOf[tree.Parents[j]];
            Sizes[frontOf[j]] = groups[j].Size;
            PanelEntries += (long)groups[j].Size * groups[j].Pivots;
            LargestSize = Math.Max(LargestSize, groups[j].Size);
        }

        var columns = Graphs.Grouped(frontOf, count);
        (Order, FirstColumns) = (Graphs.Pick(tree.Order, columns.Indices), columns.Starts);
        (Children, NonZeros, Operations) = (Graphs.Grouped(Parents, count), tree.NonZeros, tree.Operations);
    }

    /// <summary>The vertex that each column eliminates.</summary>
    public int[] Order { get; }

    /// <summary>Front f eliminates the columns from <c>FirstColumns[f]</c> to just before the next.</summary>
    public int[] FirstColumns { get; }

    public int[] Parents { get; }

    public SparsePattern Children { get; }

    /// <summary>The order of each front, if the pattern is symmetric and no pivot is put off.</summary>
    public int[] Sizes { get; }

    public int LargestSize { get; }

    /// <summary>The sum, over the fronts, of size times pivots.</summary>
    public long PanelEntries { get; }

    /// <inheritdoc cref="EliminationTree.NonZeros"/>
    public long NonZeros { get; }

    /// <inheritdoc cref="EliminationTree.Operations"/>
    public double Operations { get; }

    public int Count => Parents.Length;

    [MethodImpl(Jit.Inline)]
    public int Pivots(int front) => FirstColumns[front + 1] - FirstColumns[front];

    /// <summary>
    /// Joins each column to the next if their patterns agree, and returns the last of each one's group.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static int[] JoinNestedColumns(EliminationTree tree, Group[] groups)
    {
        int[] last = new int[groups.Length];
        for (int j = groups.Length - 1; j >= 0; j--)
        {
            bool nested = tree.Parents[j] == j + 1 && tree.Counts[j] == tree.Counts[j + 1] + 1;
            last[j] = nested ? last[j + 1] : j;
            if (nested) groups[last[j]] = groups[last[j]].With(groups[j]);
        }

        return last;
    }

    /// <summary>Joins groups to their parents where that stores few zeros (Ashcraft and Grimes 1989).</summary>
    [MethodImpl(Jit.Optimize)]
    private static void JoinSimilarGroups(int[] parents, int[] last, Group[] groups)
    {
        for (int j = 0; j < groups.Length; j++)
        {
            if (last[j] != j || parents[j] == NoParent) continue;
            int parent = last[parents[j]];
            var joined = groups[parent].With(groups[j]);
            if (joined.ShareOfZeros <= Tuning.ShareOfZerosInFront(joined.Pivots))
                (groups[parent], last[j]) = (joined, parent);
        }
    }

    private readonly record struct Group(int Pivots, int Size, long NonZeros)
    {
        public double ShareOfZeros => 1 - (NonZeros / (Pivots * (Size - ((Pivots - 1) / 2.0))));

        public Group With(Group child) => new(Pivots + child.Pivots, Size + child.Pivots, NonZeros + child.NonZeros);
    }
}
