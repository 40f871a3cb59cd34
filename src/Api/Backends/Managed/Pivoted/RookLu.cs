namespace NumLinAlg;

/// <summary>
/// LU with rook pivoting (Neal and Poole 1992). Within a panel only the rows and columns that the search visits are
/// brought up to date, so the rest of the work is one matrix product a panel.
/// </summary>
internal static class RookLu
{
    private static int PanelWidth => Tuning.Block(32, 3);

    /// <summary>P·A·Q = L·U in place. A step whose row and column are both zero is skipped.</summary>
    public static void Factor<T>(MatrixSpan<T> a, Span<int> rowSwaps, Span<int> columnSwaps) where T : INumberBase<T>
    {
        if (a.IsEmpty) return;
        int steps = rowSwaps.Length, most = Math.Min(PanelWidth, steps);
        using var rows = new Scratch<T>(a.Columns, most);
        using var column = new Scratch<T>(a.Rows);
        using var weights = new Scratch<T>(most);
        for (int start = 0; start < steps; start += most)
        {
            Cancellation.ThrowIfRequested();
            int width = Math.Min(most, steps - start), end = start + width;
            var panel = new Panel<T>(a, start, rows.Matrix[.., ..width], column.Span, weights.Span);
            for (int k = start; k < end; k++)
            {
                (rowSwaps[k], columnSwaps[k]) = panel.FindPivot(k);
                panel.Eliminate(k, rowSwaps[k], columnSwaps[k]);
            }

            panel.Finish();
        }

        for (int end = most; end < steps; end += most) Elimination.SwapRowsFrom(a[.., (end - most)..end], rowSwaps, end);
    }

    /// <summary>The panel's columns of L go straight into A; its rows of U are held as columns until the end.</summary>
    private readonly ref struct Panel<T>(MatrixSpan<T> a, int start, MatrixSpan<T> rows, Span<T> column, Span<T> weights)
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a, _rows = rows;
        private readonly Span<T> _column = column, _weights = weights;

        /// <summary>Leaves the up-to-date row and column of the pivot in the workspace.</summary>
        [MethodImpl(Scalar.Hot)]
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

        [MethodImpl(Scalar.Hot)]
        public void Eliminate(int k, int i, int j)
        {
            if (j != k)
            {
                Vectors.Swap(_a.Column(k), _a.Column(j));
                Blocks.SwapRows(_rows[.., ..(k - start + 1)], k, j);
            }

            _column[k..].CopyTo(_a.Column(k)[k..]);
            if (i != k) Blocks.SwapRows(_a[.., start..], k, i);
            if (!T.IsZero(_a[k, k])) Vectors.Divide(_a.Column(k)[(k + 1)..], _a[k, k]);
        }

        public void Finish()
        {
            int end = start + _rows.Columns;
            for (int k = start; k < end; k++)
                Elimination.WriteRow<T>(_rows.Column(k - start)[(k + 1)..end], _a[.., (k + 1)..end], k);
            Blocks.Transpose<T>(_rows[end.., ..], _a[start..end, end..], conjugate: false);
            Products.Multiply<T>(
                -T.One, _a[end.., start..end], Transposition.None, _rows[end.., ..], Transposition.Transpose,
                T.One, _a[end.., end..]);
        }

        private void UpdateColumn(int k, int j, Span<T> column)
        {
            _a.Column(j)[k..].CopyTo(column);
            Elimination.ReadRow<T>(_rows[.., ..(k - start)], j, _weights);
            MatrixVector.Multiply<T>(-T.One, _a[k.., start..k], Transposition.None, _weights[..(k - start)], T.One, column);
        }

        private void UpdateRow(int k, int i, Span<T> row)
        {
            Elimination.ReadRow<T>(_a[.., k..], i, row);
            Elimination.ReadRow<T>(_a[.., start..k], i, _weights);
            MatrixVector.Multiply<T>(
                -T.One, _rows[k.., ..(k - start)], Transposition.None, _weights[..(k - start)], T.One, row);
        }
    }
}
