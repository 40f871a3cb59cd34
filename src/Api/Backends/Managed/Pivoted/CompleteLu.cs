using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// LU with complete pivoting. Every step must see the whole of what remains, so it cannot be blocked; instead the row
/// swap, the update and the search for the next pivot share one pass.
/// </summary>
internal static class CompleteLu
{
    /// <summary>P·A·Q = L·U in place. It stops early, leaving the entry that is to blame, after an overflow.</summary>
    public static void Factor<T>(MatrixSpan<T> a, Span<int> rowSwaps, Span<int> columnSwaps) where T : INumberBase<T>
    {
        Debug.Assert(rowSwaps.Length == Math.Min(a.Rows, a.Columns) && columnSwaps.Length == rowSwaps.Length);
        Elimination.NoSwaps(rowSwaps);
        Elimination.NoSwaps(columnSwaps);
        if (a.IsEmpty) return;
        using var scratch = new Scratch<double>(a.Columns);

        // The largest modulus in what remains of each column.
        var largest = scratch.Span;
        for (int j = 0; j < a.Columns; j++) largest[j] = Vectors.MaxAbs<T>(a.Column(j));

        for (int k = 0; k < rowSwaps.Length; k++)
        {
            Cancellation.ThrowIfRequested();
            int column = k + Vectors.IndexOfMaxAbs<double>(largest[k..]);
            if (largest[column] == 0 || !double.IsFinite(largest[column])) break;
            columnSwaps[k] = column;
            Vectors.Swap(a.Column(k), a.Column(column));

            var rest = a[k.., k..];
            var multipliers = rest.Column(0);
            int row = Vectors.IndexOfMaxAbs<T>(multipliers);
            rowSwaps[k] = k + row;
            (multipliers[0], multipliers[row]) = (multipliers[row], multipliers[0]);
            Vectors.Divide(multipliers[1..], multipliers[0]);
            int tasks = Team.TasksFor((double)rest.Rows * rest.Columns * Unsafe.SizeOf<T>() / 40000);
            Team.Run(tasks, new Step<T>(rest, row, largest[k..], tasks));
        }

        // The columns of L have yet to get the swaps of the later steps.
        for (int j = 0; j < rowSwaps.Length; j++) Elimination.SwapRowsFrom(a[.., j..(j + 1)], rowSwaps, j + 1);
    }

    /// <summary>Brings the pivot row to the top of each later column, updates the column and measures it.</summary>
    private readonly ref struct Step<T>(MatrixSpan<T> a, int pivotRow, Span<double> largest, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a;
        private readonly Span<double> _largest = largest;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var share = Team.Share(_a.Columns - 1, task, tasks);
            var multipliers = _a.Column(0)[1..];
            for (int j = share.Start.Value + 1; j <= share.End.Value; j++)
            {
                var column = _a.Column(j);
                (column[0], column[pivotRow]) = (column[pivotRow], column[0]);
                _largest[j] = Elimination.AddScaledAndMeasure<T>(-column[0], multipliers, column[1..]);
            }
        }
    }
}
