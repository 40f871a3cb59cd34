namespace NumLinAlg;

/// <summary>
/// Gaussian elimination in a dense front, of which only the first so many rows and columns are complete and may hold
/// pivots (Duff and Reid 1984). The pivots end up in the leading block, with L below and U to the right, and the rest
/// becomes their Schur complement. The labels of the rows and columns are swapped along with them.
/// </summary>
internal readonly ref struct FrontElimination<T>(
    MatrixSpan<T> front, Span<int> rows, Span<int> columns, int complete, PivotRule rule) where T : INumberBase<T>
{
    private const int NarrowPanel = 4;

    private readonly MatrixSpan<T> _front = front;
    private readonly Span<int> _rows = rows, _columns = columns;

    /// <summary>Takes as many pivots as the rule allows, and returns their number.</summary>
    [MethodImpl(Jit.Optimize)]
    public int Run()
    {
        // A column that was refused may pass after other pivots have changed it.
        int pivots = 0, before;
        do
        {
            before = pivots;
            pivots = rule.ChecksRow ? FactorByColumns(pivots, complete, _front.Columns) : Factor(pivots, complete);
        }
        while (pivots > before && pivots < complete);

        if (!rule.ChecksRow) Update(0, pivots, complete..);
        return pivots;
    }

    /// <summary>
    /// Finds pivots among the columns from start to end by halving (Toledo 1997), and returns where the pivots stop.
    /// The columns that were refused follow them, fully updated; those from end on are not updated.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int Factor(int start, int end)
    {
        if (end - start <= NarrowPanel) return FactorByColumns(start, end, end);
        int middle = start + ((end - start + NarrowPanel) / (2 * NarrowPanel) * NarrowPanel);
        int first = Factor(start, middle);
        Update(start, first, middle..end);

        // The columns that the first half refused move to the end, out of the second half's way.
        int refused = middle - first;
        for (int k = 0; k < Math.Min(refused, end - middle); k++) SwapColumns(first + k, end - 1 - k);
        int second = Factor(first, end - refused);
        Update(first, second, (end - refused)..end);
        return second;
    }

    /// <summary>As <see cref="Factor"/>, one pivot at a time, updating the columns before the last argument.</summary>
    [MethodImpl(Jit.Optimize)]
    private int FactorByColumns(int start, int end, int updatedEnd)
    {
        int k = start;
        for (int j = start; j < end; j++)
        {
            if (rule.ChecksRow) Cancellation.ThrowIfRequested();
            if (FindPivot(k, j) is not (>= 0 and var row)) continue;
            if (j != k) SwapColumns(k, j);
            if (row != k) SwapRows(k, row);
            var multipliers = _front.Column(k)[(k + 1)..];
            ShortVectors.Divide(multipliers, _front[k, k]);
            for (int c = k + 1; c < updatedEnd; c++)
            {
                var column = _front.Column(c);
                if (!T.IsZero(column[k])) ShortVectors.AddScaled<T>(-column[k], multipliers, column[(k + 1)..]);
            }

            k++;
        }

        return k;
    }

    /// <summary>
    /// The complete row, from k on, with the largest entry of column j; or −1 if the rule refuses it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private int FindPivot(int k, int j)
    {
        var column = _front.Column(j);
        int row = k + ShortVectors.IndexOfMaxAbs<T>(column[k..complete]);
        double size = Scalar.Abs(column[row]), rival = Vectors.MaxPart<T>(column[complete..]);
        for (int c = k; rule.ChecksRow && c < _front.Columns; c++)
            rival = Math.Max(rival, Scalar.MaxPart(_front[row, c]));
        return size > 0 && size >= rule.Threshold * rival ? row : -1;
    }

    /// <summary>Applies the pivots from start to end to some columns.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Update(int start, int end, Range targets)
    {
        var block = _front[start.., targets];
        if (end == start || block.IsEmpty) return;
        MatrixSpan<T> triangle = _front[start..end, start..end], below = _front[end.., start..end];
        new FrontFactor<T>(triangle, below, adjoint: false, unitDiagonal: true).Forward(block);
    }

    private void SwapRows(int first, int second)
    {
        Blocks.SwapRows(_front, first, second);
        (_rows[first], _rows[second]) = (_rows[second], _rows[first]);
    }

    private void SwapColumns(int first, int second)
    {
        Vectors.Swap(_front.Column(first), _front.Column(second));
        (_columns[first], _columns[second]) = (_columns[second], _columns[first]);
    }
}
