namespace NumLinAlg;

/// <summary>
/// The entries of a matrix in the order of an <see cref="LuStructure"/>, sorted into three lists for each index k.
/// Within a list they are in no order.
/// </summary>
internal sealed class PermutedEntries<T> where T : INumberBase<T>
{
    private const int Lower = 0, Upper = 1, Coupling = 2, Lists = 3;

    private readonly int[] _starts, _indices;
    private readonly T[] _values;

    [MethodImpl(Jit.Optimize)]
    public PermutedEntries(SparseMatrix<T> a, LuStructure structure)
    {
        int n = a.Columns;
        int[] position = Graphs.Positions(structure.RowOrder, n), blockOf = structure.BlockOf;
        _starts = new int[SparsePattern.CheckedCount((Lists * (long)n) + 2)];
        (_indices, _values) = (ResultArrays.Uninitialized<int>(a.NonZeros), ResultArrays.Uninitialized<T>(a.NonZeros));
        for (int j = 0; j < n; j++)
        {
            foreach (int row in a.Pattern.Column(structure.ColumnOrder[j]))
                _starts[Place(position[row], j, blockOf).List + 2]++;
        }

        // The start of each list is one place late, until filling the list moves it on to the start of the next.
        SparsePattern.Accumulate(_starts);
        for (int j = 0; j < n; j++)
        {
            var rows = a.Pattern.Column(structure.ColumnOrder[j]);
            var values = a.ColumnValues(structure.ColumnOrder[j]);
            for (int p = 0; p < rows.Length; p++)
            {
                var (list, index) = Place(position[rows[p]], j, blockOf);
                int next = _starts[list + 1]++;
                (_indices[next], _values[next]) = (index, values[p]);
                if (blockOf[index] < blockOf[j]) CouplingCount++;
            }
        }
    }

    /// <summary>How many entries lie above the diagonal blocks.</summary>
    public int CouplingCount { get; }

    /// <summary>Column k from the diagonal down.</summary>
    [MethodImpl(Jit.Inline)]
    public Line Below(int k) => LineOf((Lists * k) + Lower);

    /// <summary>Row k to the right of the diagonal, within its diagonal block.</summary>
    [MethodImpl(Jit.Inline)]
    public Line RightOf(int k) => LineOf((Lists * k) + Upper);

    /// <summary>Column k above its diagonal block.</summary>
    [MethodImpl(Jit.Inline)]
    public Line AboveBlock(int k) => LineOf((Lists * k) + Coupling);

    [MethodImpl(Jit.Inline)]
    private static (int List, int Index) Place(int i, int j, int[] blockOf) =>
        i >= j ? ((Lists * j) + Lower, i)
        : blockOf[i] == blockOf[j] ? ((Lists * i) + Upper, j)
        : ((Lists * j) + Coupling, i);

    [MethodImpl(Jit.Inline)]
    private Line LineOf(int list)
    {
        int start = _starts[list], length = _starts[list + 1] - start;
        return new(_indices.AsSpan(start, length), _values.AsSpan(start, length));
    }

    /// <summary>Some entries of one row or column, and where along it they lie.</summary>
    public readonly ref struct Line(ReadOnlySpan<int> indices, ReadOnlySpan<T> values)
    {
        public ReadOnlySpan<int> Indices { get; } = indices;

        public ReadOnlySpan<T> Values { get; } = values;
    }
}
