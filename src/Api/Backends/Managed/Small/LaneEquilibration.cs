namespace NumLinAlg;

/// <summary>
/// Â = diag(Rows)·A·diag(Columns) in each lane, by powers of two that bring the largest entry of every row and column
/// near 1 (van der Sluis 1969). A lane that is evenly scaled already gets factors of 1.
/// </summary>
/// <param name="order">The order of the matrices.</param>
/// <param name="storage">Room for 2·order vectors.</param>
internal readonly unsafe struct LaneEquilibration(nint order, Vector<double>* storage)
{
    public Vector<double>* Rows => storage;

    public Vector<double>* Columns => storage + order;

    /// <summary>
    /// Overwrites moderate matrices with Â and returns the lanes that changed. If there are none, the factors are not
    /// set. <paramref name="largest"/> is the largest entry of Â, or a bound within a factor 2.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public Vector<long> Apply(Vector<double>* a, out Vector<double> largest)
    {
        largest = Measure(a);
        Vector<double> top = Lanes.PowerOfTwoBelow(largest), weakestRow = Least(Rows), weakestColumn = Least(Columns);
        var uneven = Vector.GreaterThan(top, Vector.MinNative(weakestRow, weakestColumn) * FastPathLimits.EvenRatio);
        if (!Lanes.Any(uneven)) return uneven;

        // Rows or columns go first, whichever differ more: if only one kind was given units, that undoes them.
        var columnsFirst = Vector.LessThanOrEqual(weakestColumn, weakestRow);
        for (nint j = 0; j < order; j++) Columns[j] = Factor(columnsFirst, Columns[j]);
        for (nint i = 0; i < order; i++) Rows[i] = Factor(uneven, LargestProduct(a + i, order, Columns));
        for (nint j = 0; j < order; j++)
        {
            Vector<double>* column = a + j * order;
            Columns[j] = Factor(uneven, LargestProduct(column, 1, Rows));
            for (nint i = 0; i < order; i++) column[i] *= Rows[i] * Columns[j];
        }

        largest = Vector.ConditionalSelect(uneven, new Vector<double>(2), largest);
        return uneven;
    }

    /// <summary>The power of two that brings a size near 1 in the lanes of the mask, and 1 in the others.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Factor(Vector<long> mask, Vector<double> size) =>
        Vector.ConditionalSelect(mask, Vector<double>.One / Lanes.PowerOfTwoBelow(size), Vector<double>.One);

    /// <summary>
    /// Leaves the largest entry of each row and column in place of its factor, and returns the largest.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private Vector<double> Measure(Vector<double>* a)
    {
        Vector<double>* rows = Rows;
        Vector<double> largest = default;
        nint n = order;
        for (nint i = 0; i < n; i++) rows[i] = default;
        for (nint j = 0; j < n; j++, a += n)
        {
            Vector<double> inColumn = default;
            for (nint i = 0; i < n; i++)
            {
                var size = Vector.Abs(a[i]);
                rows[i] = Vector.MaxNative(rows[i], size);
                inColumn = Vector.MaxNative(inColumn, size);
            }

            Columns[j] = inColumn;
            largest = Vector.MaxNative(largest, inColumn);
        }

        return largest;
    }

    /// <summary>The least of the sizes, rounded down to a power of two.</summary>
    [MethodImpl(Jit.Inline)]
    private Vector<double> Least(Vector<double>* sizes)
    {
        var least = sizes[0];
        for (nint i = 1; i < order; i++) least = Vector.MinNative(least, sizes[i]);
        return Lanes.PowerOfTwoBelow(least);
    }

    [MethodImpl(Jit.Inline)]
    private Vector<double> LargestProduct(Vector<double>* line, nint step, Vector<double>* weights)
    {
        Vector<double> largest = default;
        for (nint k = 0; k < order; k++) largest = Vector.MaxNative(largest, Vector.Abs(line[k * step]) * weights[k]);
        return largest;
    }
}
