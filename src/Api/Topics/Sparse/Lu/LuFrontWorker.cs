namespace NumLinAlg;

/// <summary>
/// Assembles and factors fronts of a sparse LU factorization, on one thread. A front has only the rows and columns that
/// it needs, so an unsymmetric pattern costs less than the tree of A + Aᵀ predicts (Amestoy and Puglisi 2002).
/// </summary>
/// <param name="structure">The analysis.</param>
/// <param name="matrix">The permuted matrix.</param>
/// <param name="fronts">The results, which all workers share.</param>
/// <param name="memory">The dense fronts, which all workers share.</param>
internal sealed class LuFrontWorker<T>(
    LuStructure structure, PermutedEntries<T> matrix, LuFront<T>[] fronts, FrontMemory<T> memory)
    where T : INumberBase<T>
{
    private readonly AssemblyTree _tree = structure.Tree;
    private readonly FrontLines _rows = new(structure.RowOrder.Length), _columns = new(structure.RowOrder.Length);
    private readonly ChunkedStore<T> _store = new();

    /// <summary>
    /// The largest |re| or |im| in the factors that this worker has made; +∞ or NaN after an overflow.
    /// </summary>
    public double Largest { get; private set; }

    /// <summary>Factors a front whose children are done. Returns false if it is left with a column of zeros.</summary>
    [MethodImpl(Jit.Optimize)]
    public bool TryFactor(int front, PivotRule rule)
    {
        int complete = CollectLines(front);
        ArraySegment<int> rows = _rows.Finish(complete), columns = _columns.Finish(complete);
        if (complete > _tree.Pivots(front)) FrontMemory<T>.RequireRoom((long)rows.Count * columns.Count, 0, 0);
        var dense = memory.AllocateZeros(front, rows.Count, columns.Count);
        Assemble(front, dense);
        int pivots = new FrontElimination<T>(dense, rows, columns, complete, rule).Run();

        var entries = _store.Take(SparsePattern.CheckedCount((long)pivots * (rows.Count + columns.Count - pivots)));
        var result = fronts[front] = new LuFront<T>(rows, columns, pivots, complete - pivots, entries);
        dense[.., ..pivots].CopyTo(result.PivotColumns);
        dense[..pivots, pivots..].CopyTo(result.PivotRows);
        Largest = Math.Max(Largest, Vectors.MaxPart<T>(entries));

        // A complete column without a pivot is put off to the parent. If it is all zeros, or there is no parent, the
        // matrix is singular, and the column's label goes just after the pivots for the caller to report.
        for (int j = pivots; j < complete; j++)
        {
            double size = Vectors.MaxPart<T>(dense.Column(j)[pivots..]);
            Largest = Math.Max(Largest, size);
            if (size > 0 && _tree.Parents[front] >= 0) continue;
            columns[pivots] = columns[j];
            return false;
        }

        if (_tree.Parents[front] < 0) memory.Free(front);
        return true;
    }

    /// <summary>
    /// Lists the lines of a front, and returns how many come first as complete: its own and those put off.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int CollectLines(int front)
    {
        int first = _tree.FirstColumns[front], end = _tree.FirstColumns[front + 1];
        _rows.Clear();
        _columns.Clear();
        for (int k = first; k < end; k++)
        {
            _rows.Add(k);
            _columns.Add(k);
        }

        foreach (int child in _tree.Children.Column(front))
        {
            _rows.Add(fronts[child].Rows.AsSpan(fronts[child].Pivots, fronts[child].Delayed));
            _columns.Add(fronts[child].Columns.AsSpan(fronts[child].Pivots, fronts[child].Delayed));
        }

        int complete = _rows.Count;
        foreach (int child in _tree.Children.Column(front))
        {
            if (!HasUpdate(child)) continue;
            _rows.Add(fronts[child].Rows.AsSpan(fronts[child].Pivots));
            _columns.Add(fronts[child].Columns.AsSpan(fronts[child].Pivots));
        }

        for (int k = first; k < end; k++)
        {
            _rows.Add(matrix.Below(k).Indices);
            _columns.Add(matrix.RightOf(k).Indices);
        }

        return complete;
    }

    /// <summary>
    /// Adds up the entries of the matrix that no earlier front took, and the updates of the children.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void Assemble(int front, MatrixSpan<T> dense)
    {
        int first = _tree.FirstColumns[front], end = _tree.FirstColumns[front + 1];
        for (int k = first; k < end; k++)
        {
            PermutedEntries<T>.Line column = matrix.Below(k), row = matrix.RightOf(k);
            for (int p = 0; p < column.Values.Length; p++)
                dense[_rows[column.Indices[p]], k - first] = column.Values[p];
            for (int p = 0; p < row.Values.Length; p++) dense[k - first, _columns[row.Indices[p]]] = row.Values[p];
        }

        foreach (int child in _tree.Children.Column(front))
        {
            var (rows, columns, pivots, _, _) = fronts[child];
            if (HasUpdate(child))
            {
                ExtendAdd<T>.Run(
                    memory[child][pivots.., pivots..], _rows.PlacesOf(rows.AsSpan(pivots)),
                    _columns.PlacesOf(columns.AsSpan(pivots)), dense);
            }

            memory.Free(child);
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool HasUpdate(int front) =>
        Math.Min(fronts[front].Rows.Count, fronts[front].Columns.Count) > fronts[front].Pivots;
}
