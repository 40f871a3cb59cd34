namespace NumLinAlg;

/// <summary>
/// The order of the rows that gives the diagonal its largest product, and the scaling under which that diagonal is all
/// ones and no entry is larger (Duff and Koster 2001). It is an assignment problem, solved by shortest augmenting paths.
/// </summary>
internal sealed class WeightedMatching
{
    private const int Unmatched = -1;
    private const double Unreached = double.PositiveInfinity;

    // The slack _rows[i] + _columns[j] − log₂|aᵢⱼ| is never negative, and is 0 where row i is matched to column j.
    private readonly SparsePattern _pattern;
    private readonly double[] _logs, _rows, _columns, _distances;
    private readonly int[] _columnOfRow, _reachedFrom;
    private readonly PriorityQueue<int, double> _nearest = new();
    private readonly List<int> _reached = [];

    private WeightedMatching(SparsePattern pattern, double[] logs, double[] rows)
    {
        int n = rows.Length;
        (_pattern, _logs, _rows, _columns, _distances) = (pattern, logs, rows, new double[n], new double[n]);
        (RowOfColumn, _columnOfRow, _reachedFrom) = (Graphs.Filled(n, Unmatched), Graphs.Filled(n, Unmatched), new int[n]);
        _distances.AsSpan().Fill(Unreached);
    }

    /// <summary>The row whose entry goes on the diagonal, for each column.</summary>
    public int[] RowOfColumn { get; }

    /// <summary>A column that can have no row, so that every term of the determinant is zero; or −1.</summary>
    public int Failure { get; private set; } = -1;

    /// <summary>The powers of two to divide the rows by, after a matching without failure.</summary>
    public int[] RowExponents => Array.ConvertAll(_rows, static log => (int)Math.Round(log));

    /// <param name="a">A square matrix of finite entries, none of them zero.</param>
    /// <param name="start">Exponents for the rows, which are changed only as far as they must be; null for zeros.</param>
    [MethodImpl(Jit.Optimize)]
    public static WeightedMatching Of<T>(SparseMatrix<T> a, int[]? start) where T : INumberBase<T>
    {
        double[] logs = new double[a.NonZeros], rows = new double[a.Rows];
        for (int p = 0; p < logs.Length; p++) logs[p] = Math.Log2(Scalar.MaxPart(a.Entries[p]));
        for (int i = 0; i < start?.Length; i++) rows[i] = start[i];
        var matching = new WeightedMatching(a.Pattern, logs, rows);
        matching.MatchGreedily();
        for (int j = 0; j < a.Columns && matching.Failure < 0; j++)
        {
            if (matching.RowOfColumn[j] == Unmatched && !matching.TryMatch(j)) matching.Failure = j;
        }

        return matching;
    }

    /// <summary>Gives each column the row of its largest entry, if that is free; on a tie, the diagonal's.</summary>
    [MethodImpl(Jit.Optimize)]
    private void MatchGreedily()
    {
        for (int j = 0; j < _columns.Length; j++)
        {
            int best = Unmatched;
            _columns[j] = double.NegativeInfinity;
            for (int p = _pattern.Starts[j]; p < _pattern.Starts[j + 1]; p++)
            {
                int i = _pattern.Indices[p];
                double size = _logs[p] - _rows[i];
                bool winsTie = _columnOfRow[i] == Unmatched && (i == j || best == Unmatched || _columnOfRow[best] != Unmatched);
                if (size > _columns[j] || (size == _columns[j] && winsTie)) (best, _columns[j]) = (i, size);
            }

            if (best != Unmatched && _columnOfRow[best] == Unmatched) (RowOfColumn[j], _columnOfRow[best]) = (best, j);
        }
    }

    /// <summary>Adds a column to the matching along the path of least slack to a free row (Dijkstra 1959).</summary>
    [MethodImpl(Jit.Optimize)]
    private bool TryMatch(int first)
    {
        Cancellation.ThrowIfRequested();
        (int Row, double Distance) free = (Unmatched, Unreached);
        Relax(first, 0, ref free);
        while (_nearest.TryDequeue(out int row, out double distance) && distance < free.Distance)
        {
            if (distance == _distances[row]) Relax(_columnOfRow[row], distance, ref free);
        }

        if (free.Row == Unmatched) return false;
        _columns[first] -= free.Distance;
        foreach (int row in _reached)
        {
            double change = Math.Max(free.Distance - _distances[row], 0);
            (_rows[row], _distances[row]) = (_rows[row] + change, Unreached);
            _columns[_columnOfRow[row]] -= change;
        }

        for (int row = free.Row, column = Unmatched; column != first;)
        {
            column = _columnOfRow[row] = _reachedFrom[row];
            (RowOfColumn[column], row) = (row, RowOfColumn[column]);
        }

        _reached.Clear();
        _nearest.Clear();
        return true;
    }

    /// <summary>Shortens the paths to the rows of a column, and keeps track of the nearest free row.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Relax(int column, double length, ref (int Row, double Distance) free)
    {
        for (int p = _pattern.Starts[column]; p < _pattern.Starts[column + 1]; p++)
        {
            // Rounding must not make a slack negative, or the search could go round in a circle.
            int i = _pattern.Indices[p];
            double distance = length + double.MaxNative(_rows[i] + _columns[column] - _logs[p], 0);
            if (distance >= free.Distance || distance >= _distances[i]) continue;
            _reachedFrom[i] = column;
            if (_columnOfRow[i] == Unmatched)
            {
                free = (i, distance);
                continue;
            }

            if (_distances[i] == Unreached) _reached.Add(i);
            _nearest.Enqueue(i, _distances[i] = distance);
        }
    }
}
