using System.Diagnostics;

namespace NumLinAlg;

/// <summary>Adds the update of a child into the rows and columns of its parent's front where it belongs.</summary>
internal readonly unsafe ref struct ExtendAdd<T> : IJob where T : INumberBase<T>
{
    private const int ColumnsPerTurn = 16, ShortestRun = 12;

    private readonly ReadOnlyMatrixSpan<T> _update;
    private readonly MatrixSpan<T> _front;
    private readonly ReadOnlySpan<int> _rows, _columns, _runEnds;
    private readonly int _origin, _tasks;
    private readonly bool _lower;

    private ExtendAdd(
        ReadOnlyMatrixSpan<T> update, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, MatrixSpan<T> front,
        int origin, bool lower, ReadOnlySpan<int> runEnds, int tasks)
    {
        _update = update;
        _rows = rows;
        _columns = columns;
        _front = front;
        _runEnds = runEnds;
        (_origin, _lower, _tasks) = (origin, lower, tasks);
    }

    /// <summary>
    /// front[rows[i] − origin, columns[j] − origin] += update[i, j], for all entries or for those with i ≥ j.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Run(
        ReadOnlyMatrixSpan<T> update, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, MatrixSpan<T> front,
        int origin = 0, bool lower = false)
    {
        Debug.Assert(update.Rows == rows.Length && update.Columns == columns.Length, "Each line has a place.");
        if (update.IsEmpty) return;
        if (rows.Length >= Tuning.LargeUpdateRows) RunLarge(update, rows, columns, front, origin, lower);
        else new ExtendAdd<T>(update, rows, columns, front, origin, lower, runEnds: [], tasks: 1).Run(0);
    }

    [MethodImpl(Jit.Optimize)]
    public void Run(int task)
    {
        fixed (int* rows = _rows)
        fixed (T* update = _update, front = _front)
        {
            for (int first = task * ColumnsPerTurn; first < _columns.Length; first += _tasks * ColumnsPerTurn)
            {
                for (int j = first; j < Math.Min(first + ColumnsPerTurn, _columns.Length); j++)
                {
                    T* source = update + ((nint)j * _update.LeadingDimension);
                    T* target = front + ((nint)(_columns[j] - _origin) * _front.LeadingDimension) - _origin;
                    if (_runEnds.IsEmpty) AddEntries(source, target, rows, _lower ? j : 0, _rows.Length);
                    else AddRuns(source, target, rows, _lower ? j : 0);
                }
            }
        }
    }

    /// <summary>Finds the runs of rows that stay together, which are added as vectors, and shares the work.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void RunLarge(
        ReadOnlyMatrixSpan<T> update, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, MatrixSpan<T> front,
        int origin, bool lower)
    {
        using var scratch = new Scratch<int>(rows.Length);
        var runEnds = scratch.Span;
        int runs = 0;
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            bool continues = i + 1 < rows.Length && rows[i + 1] == rows[i] + 1;
            runEnds[i] = continues ? runEnds[i + 1] : i + 1;
            if (!continues) runs++;
        }

        if (runs * ShortestRun > rows.Length) runEnds = [];
        int tasks = Team.TasksFor((double)rows.Length * columns.Length / (4 * Tuning.SparseEntriesPerMicrosecond));
        Team.Run(tasks, new ExtendAdd<T>(update, rows, columns, front, origin, lower, runEnds, tasks));
    }

    [MethodImpl(Jit.Inline)]
    private static void AddEntries(T* source, T* target, int* rows, nint start, nint end)
    {
        for (nint i = start; i < end; i++) target[rows[i]] += source[i];
    }

    [MethodImpl(Jit.Optimize)]
    private void AddRuns(T* source, T* target, int* rows, int start)
    {
        for (int i = start; i < _runEnds.Length; i = _runEnds[i])
        {
            int length = _runEnds[i] - i;
            if (length < ShortestRun) AddEntries(source, target, rows, i, i + length);
            else Vectors.AddScaled<T>(T.One, new(source + i, length), new(target + rows[i], length));
        }
    }
}
