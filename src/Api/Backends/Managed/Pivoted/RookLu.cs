using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// LU with rook pivoting (Neal and Poole 1992). Within a panel only the rows and columns that the search visits are
/// brought up to date, so the rest of the work is one matrix product a panel.
/// </summary>
internal static unsafe class RookLu
{
    /// <summary>P·A·Q = L·U in place. A step whose row and column are both zero is skipped.</summary>
    public static void Factor<T>(MatrixSpan<T> a, Span<int> rowSwaps, Span<int> columnSwaps) where T : INumberBase<T>
    {
        Debug.Assert(rowSwaps.Length == Math.Min(a.Rows, a.Columns) && columnSwaps.Length == rowSwaps.Length);
        if (a.IsEmpty) return;
        int steps = rowSwaps.Length, panelWidth = Math.Min(Tuning.SearchedPanelWidth, steps);
        using var rows = new Scratch<T>(a.Columns, panelWidth);
        using var column = new Scratch<T>(a.Rows);
        using var weights = new Scratch<T>(panelWidth);
        using var packed = new Scratch<T>(PackedMatrix<T>.Length(a.Rows, panelWidth));
        for (int start = 0; start < steps; start += panelWidth)
        {
            Cancellation.ThrowIfRequested();
            int end = Math.Min(start + panelWidth, steps), width = end - start;
            var upper = rows.Matrix[.., ..width];
            var panel = new Panel<T>(a, start, rowSwaps, upper, column.Span, weights.Span);
            for (int k = start; k < end; k++)
            {
                (rowSwaps[k], columnSwaps[k]) = panel.FindPivot(k);
                panel.Eliminate(k, rowSwaps[k], columnSwaps[k]);
            }

            // Store the panel's own triangle of U, and then update all the later columns.
            for (int k = start; k < end; k++)
                Elimination.WriteRow<T>(upper.Column(k - start)[(k + 1)..end], a[.., (k + 1)..end], k);
            var lower = new PackedMatrix<T>(packed.Pointer, a.Rows - end, width);
            if (end < a.Rows && end < a.Columns) lower.Pack(a[end.., start..end], Transposition.None, T.One);
            int tasks = Team.TasksFor(Products.Microseconds<T>((double)(a.Rows - end) * (a.Columns - end) * width));
            Team.Run(tasks, new Update<T>(a[.., end..], rowSwaps[..end], lower, upper[end.., ..], tasks));
        }

        Elimination.ApplyLaterSwaps(a, rowSwaps, panelWidth);
    }

    /// <summary>
    /// The panel's columns of L go straight into A; its rows of U are held as columns until the end. Its row swaps do
    /// not reach the later columns until then either, since walking along a row misses the cache at every entry.
    /// </summary>
    private readonly ref struct Panel<T>(
        MatrixSpan<T> a, int start, ReadOnlySpan<int> swaps, MatrixSpan<T> rows, Span<T> column, Span<T> weights)
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a, _rows = rows;
        private readonly ReadOnlySpan<int> _swaps = swaps;
        private readonly Span<T> _column = column, _weights = weights;

        /// <summary>
        /// Alternates between columns and rows until an entry is the largest in both. Leaves the up-to-date row and
        /// column of that pivot in the workspace.
        /// </summary>
        [MethodImpl(Jit.Optimize)]
        public (int Row, int Column) FindPivot(int k)
        {
            Span<T> column = _column[k..], row = _rows.Column(k - start)[k..];
            UpdateColumn(k, k, column);
            int i = Vectors.IndexOfMaxAbs<T>(column), j = 0;
            while (true)
            {
                // The shared entry keeps its first value: two roundings of it could make the search cycle.
                UpdateRow(k, k + i, row);
                row[j] = column[i];
                int next = Vectors.IndexOfMaxAbs<T>(row);
                if (!(Scalar.Abs(row[next]) > Scalar.Abs(row[j]))) return (k + i, k + j);
                j = next;

                UpdateColumn(k, k + j, column);
                column[i] = row[j];
                next = Vectors.IndexOfMaxAbs<T>(column);
                if (!(Scalar.Abs(column[next]) > Scalar.Abs(column[i]))) return (k + i, k + j);
                i = next;
            }
        }

        /// <summary>Brings the pivot (i, j) to (k, k), and makes column k of L.</summary>
        [MethodImpl(Jit.Optimize)]
        public void Eliminate(int k, int i, int j)
        {
            if (j != k)
            {
                Vectors.Swap(_a.Column(k)[..start], _a.Column(j)[..start]);
                _a.Column(k)[start..].CopyTo(_a.Column(j)[start..]);
                Blocks.SwapRows(_rows[.., ..(k - start + 1)], k, j);
            }

            _column[k..].CopyTo(_a.Column(k)[k..]);
            if (i != k) Blocks.SwapRows(_a[.., start..(k + 1)], k, i);
            if (!T.IsZero(_a[k, k])) Vectors.Divide(_a.Column(k)[(k + 1)..], _a[k, k]);
        }

        /// <summary>Writes column j of what remains at step k.</summary>
        [MethodImpl(Jit.Optimize)]
        private void UpdateColumn(int k, int j, Span<T> column)
        {
            _a.Column(j)[start..].CopyTo(_column[start..]);
            Elimination.SwapRowsFrom(MatrixSpan<T>.OfColumn(_column), _swaps[..k], start);
            var weights = _weights[..(k - start)];
            Elimination.ReadRow<T>(_rows[.., ..weights.Length], j, weights);
            MatrixVector.Multiply<T>(-T.One, _a[k.., start..k], Transposition.None, weights, T.One, column);
        }

        /// <summary>Writes row i of what remains at step k.</summary>
        [MethodImpl(Jit.Optimize)]
        private void UpdateRow(int k, int i, Span<T> row)
        {
            // The later columns have not had this panel's swaps, so follow them back to where the row is stored.
            int stored = i;
            for (int step = k - 1; step >= start; step--)
            {
                if (_swaps[step] == stored) stored = step;
            }

            Elimination.ReadRow<T>(_a[.., k..], stored, row);
            var weights = _weights[..(k - start)];
            Elimination.ReadRow<T>(_a[.., start..k], i, weights);
            MatrixVector.Multiply<T>(-T.One, _rows[k.., ..weights.Length], Transposition.None, weights, T.One, row);
        }
    }

    /// <summary>Gives the later columns a panel's swaps, rows of U and product, in groups that stay in cache.</summary>
    private readonly ref struct Update<T>(
        MatrixSpan<T> later, ReadOnlySpan<int> swaps, PackedMatrix<T> lower, MatrixSpan<T> upper, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _later = later, _upper = upper;
        private readonly ReadOnlySpan<int> _swaps = swaps;

        public void Run(int task)
        {
            int end = _swaps.Length, start = end - _upper.Columns, group = Tuning.RookUpdateColumns;
            var share = Team.Share(_later.Columns, task, tasks, grain: 8);
            for (int j = share.Start.Value; j < share.End.Value; j += group)
            {
                var columns = j..Math.Min(j + group, share.End.Value);
                var part = _later[.., columns];
                Elimination.SwapRowsFrom(part, _swaps, start);
                Blocks.Transpose<T>(_upper[columns, ..], part[start..end, ..], conjugate: false);
                lower.Multiply(-1, part[start..end, ..], accumulate: true, part[end.., ..]);
            }
        }
    }
}
