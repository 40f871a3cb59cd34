namespace NumLinAlg;

/// <summary>What one front of a sparse LU factorization leaves behind.</summary>
/// <param name="Rows">
/// Its rows of the permuted matrix: those of its pivots, those that it put off, and those of later fronts.
/// </param>
/// <param name="Columns">Its columns, arranged likewise.</param>
/// <param name="Pivots">How many pivots it took.</param>
/// <param name="Delayed">How many rows, and as many columns, it found no stable pivot for and left to its parent.</param>
/// <param name="Entries">The columns of the pivots, with L below and U above, and then the rest of their rows.</param>
internal readonly record struct LuFront<T>(
    ArraySegment<int> Rows, ArraySegment<int> Columns, int Pivots, int Delayed, ArraySegment<T> Entries)
{
    public MatrixSpan<T> PivotColumns
    {
        [MethodImpl(Jit.Inline)]
        get => new(Entries.AsSpan(), Rows.Count, Pivots);
    }

    /// <summary>U to the right of the pivots.</summary>
    public MatrixSpan<T> PivotRows
    {
        [MethodImpl(Jit.Inline)]
        get => new(Entries.AsSpan(Rows.Count * Pivots), Pivots, Columns.Count - Pivots);
    }
}
