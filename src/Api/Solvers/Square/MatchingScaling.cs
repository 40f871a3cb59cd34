namespace NumLinAlg;

/// <summary>
/// The scaling under which no entry exceeds 1 and some permutation puts ones all along the diagonal (Olschowka and
/// Neumaier 1996). Its logarithms are the dual solution of an assignment problem, found by shortest augmenting paths.
/// </summary>
internal sealed class MatchingScaling
{
    private const int Unmatched = -1;

    // The slack _rows[i] + _columns[j] − _logs[i, j] is never negative, and is 0 where row i is matched to column j.
    private readonly Matrix<double> _logs;
    private readonly double[] _rows, _columns, _distances;
    private readonly int[] _columnOfRow, _rowOfColumn, _reachedFrom, _queue;

    private MatchingScaling(Matrix<double> logs, double[] rows)
    {
        int n = rows.Length;
        (_logs, _rows, _columns, _distances) = (logs, rows, new double[n], new double[n]);
        (_rowOfColumn, _reachedFrom, _queue) = (new int[n], new int[n], [.. Enumerable.Range(0, n)]);
        _columnOfRow = [.. Enumerable.Repeat(Unmatched, n)];
    }

    /// <summary>
    /// The powers of two to divide the rows and columns of a finite square matrix by, or null if every term of its
    /// determinant is zero. It takes O(n³) operations at worst, and mostly far fewer.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="start">Exponents for the rows, which are changed only as far as they must be.</param>
    public static (int[] Rows, int[] Columns)? Exponents<T>(Matrix<T> a, int[] start) where T : INumberBase<T>
    {
        var logs = Matrix.Create(a.Rows, a.Columns, (i, j) => Math.Log2(Scalar.MaxPart(a[i, j])));
        var matching = new MatchingScaling(logs, Array.ConvertAll(start, static exponent => (double)exponent));
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            if (!matching.TryMatch(j)) return null;
        }

        return (Rounded(matching._rows), Rounded(matching._columns));

        static int[] Rounded(double[] logs) => Array.ConvertAll(logs, static log => (int)Math.Round(log));
    }

    /// <summary>Adds a column to the matching along the path of least slack to a free row (Dijkstra 1959).</summary>
    private bool TryMatch(int first)
    {
        Array.Fill(_distances, double.PositiveInfinity);
        int waiting = _queue.Length, row = Unmatched;
        double length = 0;
        for (int column = first; column != Unmatched; column = _columnOfRow[row])
        {
            int nearest = Relax(column, length, _queue.AsSpan(0, waiting--));
            row = _queue[nearest];
            (_queue[nearest], _queue[waiting], length) = (_queue[waiting], row, _distances[row]);
            if (double.IsPositiveInfinity(length)) return false;
        }

        _columns[first] -= length;
        foreach (int passed in _queue.AsSpan(waiting + 1))
        {
            _rows[passed] += length - _distances[passed];
            _columns[_columnOfRow[passed]] -= length - _distances[passed];
        }

        for (int column = Unmatched; column != first;)
        {
            column = _columnOfRow[row] = _reachedFrom[row];
            (_rowOfColumn[column], row) = (row, _rowOfColumn[column]);
        }

        return true;
    }

    /// <summary>Shortens the paths to these rows through a column, and finds the position of the nearest.</summary>
    [MethodImpl(Jit.Optimize)]
    private int Relax(int column, double length, ReadOnlySpan<int> rows)
    {
        var logs = _logs.AsReadOnlySpan().Column(column);
        double offset = length + _columns[column], least = double.PositiveInfinity;
        int nearest = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            int i = rows[k];
            double distance = offset + _rows[i] - logs[i];
            if (distance < _distances[i]) (_distances[i], _reachedFrom[i]) = (distance, column);
            if (_distances[i] < least || (_distances[i] == least && _columnOfRow[i] == Unmatched))
                (least, nearest) = (_distances[i], k);
        }

        return nearest;
    }
}
