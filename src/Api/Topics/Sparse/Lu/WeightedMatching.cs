namespace NumLinAlg;

/// <summary>
/// The order of the rows that gives the diagonal its largest product, and the scaling under which that diagonal is near
/// 1 and no entry is much larger (Duff and Koster 2001). It is an assignment problem, solved by shortest augmenting
/// paths. Entries are compared by their binary exponents alone: that is exact, and the many ties keep the paths short.
/// </summary>
internal sealed class WeightedMatching
{
    private const int Unmatched = -1;
    private const long Unreached = long.MaxValue;

    // The slack _rows[i] + _columns[j] − _exponents[i, j] is never negative, and is 0 where i is matched to j.
    private readonly SparsePattern _pattern;
    private readonly int[] _exponents, _columnOfRow, _reachedFrom;
    private readonly long[] _rows, _columns, _distances;

    // The rows that a search has reached: those at its present distance, those further on, and all of them.
    private readonly Queue<int> _level = new();
    private readonly PriorityQueue<int, long> _further = new();
    private readonly List<int> _reached = [];

    private WeightedMatching(SparsePattern pattern, int[] exponents, long[] rows)
    {
        int n = rows.Length;
        (_pattern, _exponents, _rows, _columns, _distances) = (pattern, exponents, rows, new long[n], new long[n]);
        (RowOfColumn, _columnOfRow) = (Graphs.Filled(n, Unmatched), Graphs.Filled(n, Unmatched));
        _reachedFrom = new int[n];
        _distances.AsSpan().Fill(Unreached);
    }

    /// <summary>The row whose entry goes on the diagonal, for each column.</summary>
    public int[] RowOfColumn { get; }

    /// <summary>A column that can have no row, so that every term of the determinant is zero; or −1.</summary>
    public int Failure { get; private set; } = -1;

    /// <summary>The powers of two to divide the rows by, after a matching without failure.</summary>
    public int[] RowExponents =>
        Array.ConvertAll(_rows, static exponent => (int)Math.Clamp(exponent, int.MinValue / 4, int.MaxValue / 4));

    /// <param name="a">A square matrix of finite entries, none of them zero.</param>
    /// <param name="start">Exponents for the rows, which are changed only as far as they must be.</param>
    [MethodImpl(Jit.Optimize)]
    public static WeightedMatching Of<T>(SparseMatrix<T> a, int[]? start) where T : INumberBase<T>
    {
        int[] exponents = ResultArrays.Uninitialized<int>(a.NonZeros);
        long[] rows = new long[a.Rows];
        for (int p = 0; p < exponents.Length; p++) exponents[p] = Scalar.Exponent(a.Entries[p]);
        for (int i = 0; i < start?.Length; i++) rows[i] = start[i];
        var matching = new WeightedMatching(a.Pattern, exponents, rows);
        matching.MatchLargestDiagonalEntries();
        for (int j = 0; j < a.Columns && matching.Failure < 0; j++)
        {
            if (matching.RowOfColumn[j] == Unmatched && !matching.TryMatch(j)) matching.Failure = j;
        }

        return matching;
    }

    /// <summary>
    /// Gives each column the least exponent that it can have, and its diagonal entry if that has no slack.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void MatchLargestDiagonalEntries()
    {
        for (int j = 0; j < _columns.Length; j++)
        {
            long largest = long.MinValue, diagonal = long.MaxValue;
            for (int p = _pattern.Starts[j]; p < _pattern.Starts[j + 1]; p++)
            {
                long size = _exponents[p] - _rows[_pattern.Indices[p]];
                largest = Math.Max(largest, size);
                if (_pattern.Indices[p] == j) diagonal = size;
            }

            _columns[j] = largest;
            if (diagonal == largest) RowOfColumn[j] = _columnOfRow[j] = j;
        }
    }

    /// <summary>Adds a column to the matching along the path of least slack to a free row (Dijkstra 1959).</summary>
    [MethodImpl(Jit.Optimize)]
    private bool TryMatch(int first)
    {
        Cancellation.ThrowIfRequested();
        (int Row, long Distance) free = (Unmatched, Unreached);
        long distance = 0;
        Relax(first, distance, ref free);
        while (distance < free.Distance
            && (_level.TryDequeue(out int row) || _further.TryDequeue(out row, out distance)))
        {
            // A row is queued anew when its path shortens, so an entry at any other distance is stale.
            if (distance == _distances[row] && distance < free.Distance) Relax(_columnOfRow[row], distance, ref free);
        }

        if (free.Row == Unmatched) return false;
        RemoveSlack(first, free.Distance);
        Augment(first, free.Row);
        ForgetSearch();
        return true;
    }

    /// <summary>Moves the exponents so that the path just found has no slack, and none is negative.</summary>
    [MethodImpl(Jit.Inline)]
    private void RemoveSlack(int first, long length)
    {
        _columns[first] -= length;
        foreach (int row in _reached)
        {
            long change = Math.Max(length - _distances[row], 0);
            _rows[row] += change;
            _columns[_columnOfRow[row]] -= change;
        }
    }

    /// <summary>Walks the path back from its free row: each column takes the row that it led to.</summary>
    [MethodImpl(Jit.Inline)]
    private void Augment(int first, int row)
    {
        int column;
        do
        {
            column = _reachedFrom[row];
            int displaced = RowOfColumn[column];
            (RowOfColumn[column], _columnOfRow[row]) = (row, column);
            row = displaced;
        }
        while (column != first);
    }

    [MethodImpl(Jit.Inline)]
    private void ForgetSearch()
    {
        foreach (int row in _reached) _distances[row] = Unreached;
        _reached.Clear();
        _level.Clear();
        _further.Clear();
    }

    /// <summary>Shortens the paths to the rows of a column, and keeps track of the nearest free row.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Relax(int column, long length, ref (int Row, long Distance) free)
    {
        long offset = length + _columns[column];
        for (int p = _pattern.Starts[column], end = _pattern.Starts[column + 1]; p < end; p++)
        {
            int i = _pattern.Indices[p];
            long distance = offset + _rows[i] - _exponents[p];
            if (distance >= free.Distance || distance >= _distances[i]) continue;
            _reachedFrom[i] = column;
            if (_columnOfRow[i] == Unmatched)
            {
                free = (i, distance);
                continue;
            }

            if (_distances[i] == Unreached) _reached.Add(i);
            _distances[i] = distance;
            if (distance == length) _level.Enqueue(i);
            else _further.Enqueue(i, distance);
        }
    }
}
