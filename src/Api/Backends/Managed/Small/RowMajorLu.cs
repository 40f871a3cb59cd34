using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// P·A = L·U for a matrix that fits in cache, on a padded copy that is stored by rows. Swaps and updates then move
/// whole registers, and nothing needs packing or masks. Columns are eliminated four at a time.
/// </summary>
internal readonly unsafe partial struct RowMajorLu<T, TPack>
    where T : INumberBase<T>
    where TPack : struct, IPack<TPack, T>
{
    private const int Panel = RowBlock<T, TPack>.Height;

    private readonly nint _order, _stride;
    private readonly T* _rows;

    // Row i of P·A is row _source[i] of A.
    private readonly int* _source;

    /// <param name="order">The order of the matrix, at least 1.</param>
    /// <param name="rows">Room for <see cref="StorageLength"/> entries.</param>
    /// <param name="source">Room for <paramref name="order"/> indices.</param>
    [MethodImpl(Jit.Inline)]
    public RowMajorLu(int order, T* rows, int* source)
    {
        Debug.Assert(order > 0);
        (_order, _stride) = (order, Stride(order));
        _rows = rows;
        _source = source;
    }

    /// <summary>The entries of the padded copy.</summary>
    [MethodImpl(Jit.Inline)]
    public static int StorageLength(int order) => WholePanels(order) * Stride(order);

    /// <summary>Copies the matrix in, and measures it on the way.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    public MatrixSizes Load(in ReadOnlyMatrixSpan<T> a)
    {
        Debug.Assert(a.Rows == _order && a.Columns == _order);
        nint n = _order, step = a.LeadingDimension;
        double* inColumns = stackalloc double[(int)n];
        for (nint i = 0; i < n; i++)
        {
            (_source[i], inColumns[i]) = ((int)i, 0);
            ClearPadding(Row(i));
        }

        double weakestRow = double.PositiveInfinity, squares = 0;
        fixed (T* entries = a)
        {
            // Two rows at a time; an odd one out is its own partner.
            for (nint i = 0; i < n; i += 2)
            {
                nint partner = i + 1 < n ? 1 : 0;
                T* source = entries + i, upper = Row(i), lower = Row(i + partner);
                double inUpper = 0, inLower = 0;
                for (nint j = 0; j < n; j++, source += step)
                {
                    T top = upper[j] = source[0], bottom = lower[j] = source[partner];
                    double topSize = Scalar.MaxPart(top), bottomSize = Scalar.MaxPart(bottom);
                    (inUpper, inLower) = (double.MaxNative(inUpper, topSize), double.MaxNative(inLower, bottomSize));
                    inColumns[j] = double.MaxNative(double.MaxNative(topSize, bottomSize), inColumns[j]);
                    squares += Scalar.AbsSquared(top) + Scalar.AbsSquared(bottom);
                }

                weakestRow = double.MinNative(weakestRow, double.MinNative(inUpper, inLower));
            }
        }

        double largest = 0, weakestColumn = double.PositiveInfinity;
        for (nint j = 0; j < n; j++)
        {
            largest = double.MaxNative(largest, inColumns[j]);
            weakestColumn = double.MinNative(weakestColumn, inColumns[j]);
        }

        return new(largest, weakestRow, weakestColumn, squares);
    }

    /// <summary>Factors the copy. After a zero pivot the factors are NaN.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Factor()
    {
        bool pivoting = !FastPathLimits.IsLowerTriangular(_rows, _stride, 1, _order);
        nint n = _order;
        for (nint k = 0; k < n; k += Panel)
        {
            nint pivot = RowOfLargest(k);
            if (k + 1 < n) pivot = EliminateColumn<N3>(k, pivoting ? pivot : k);
            if (k + 2 < n) pivot = EliminateColumn<N2>(k + 1, pivoting ? pivot : k + 1);
            if (k + 3 < n) pivot = EliminateColumn<N1>(k + 2, pivoting ? pivot : k + 2);
            if (k + Panel >= n) return;
            EliminateColumn<N0>(k + 3, pivoting ? pivot : k + 3);
            nint rest = n - k - Panel;
            RowBlock<T, TPack>.Forward(Row(k) + k, Row(k) + k + Panel, _stride, rest, rest);
        }
    }

    /// <summary>The size of the largest entry of U.</summary>
    [MethodImpl(Jit.Optimize)]
    public double LargestOfU()
    {
        double largest = 0;
        for (nint i = 0, n = _order; i < n; i++)
        {
            T* row = Row(i);
            double inRow = 0;
            for (nint j = i; j < n; j++) inRow = double.MaxNative(inRow, Scalar.MaxPart(row[j]));
            largest = double.MaxNative(largest, inRow);
        }

        return largest;
    }

    /// <inheritdoc cref="FastPathLimits.DeterminantBoundsCondition"/>
    [MethodImpl(Jit.Inline)]
    public bool DeterminantBoundsCondition(double squares, double limit) =>
        FastPathLimits.DeterminantBoundsCondition(_rows, _stride + 1, (int)_order, squares, limit);

    [MethodImpl(Jit.Inline)]
    private static int WholePanels(int order) => (order + Panel - 1) & -Panel;

    [MethodImpl(Jit.Inline)]
    private static int Stride(int order)
    {
        // An update starts at the edge of a panel, so a register that is wider than one may reach past the row.
        int length = WholePanels(order) + (TPack.Count > Panel ? TPack.Count : 0);

        // Rows that are a large power of two apart would compete for a few sets of the cache.
        return length % 32 == 0 ? length + Panel : length;
    }

    [MethodImpl(Jit.Inline)]
    private T* Row(nint i) => _rows + i * _stride;

    /// <summary>Zeros the end of a row, and perhaps some entries before it.</summary>
    [MethodImpl(Jit.Inline)]
    private void ClearPadding(T* row)
    {
        for (nint end = _stride; end > _order; end -= TPack.Count)
            TPack.Store(row + Math.Max(end - TPack.Count, 0), default);
    }

    /// <summary>The row of the first largest entry of column k, from the diagonal down.</summary>
    [MethodImpl(Jit.Inline)]
    private nint RowOfLargest(nint k)
    {
        nint best = k;
        double largest = 0;
        T* entry = Row(k) + k;
        for (nint i = k; i < _order; i++, entry += _stride)
        {
            double size = PivotSize(*entry);
            if (size > largest) (largest, best) = (size, i);
        }

        return best;
    }

    /// <summary>A measure that orders entries as the modulus does, without a square root.</summary>
    [MethodImpl(Jit.Inline)]
    private static double PivotSize(T entry) => Scalar.IsComplex<T>() ? Scalar.AbsSquared(entry) : Scalar.Abs(entry);

    /// <summary>
    /// Swaps in the pivot row, finds column k of L and updates the TLater columns that remain in its panel. Returns the
    /// pivot row for the next of those.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private nint EliminateColumn<TLater>(nint k, nint pivotRow) where TLater : struct, ICount
    {
        nint n = _order, stride = _stride, best = k + 1;

        // These are read before the swap, so that the elimination need not wait for it.
        T* entry = Row(pivotRow) + k;
        T pivot = entry[0];
        T next = TLater.Value > 0 ? -entry[1] : T.Zero;
        T second = TLater.Value > 1 ? -entry[2] : T.Zero;
        T third = TLater.Value > 2 ? -entry[3] : T.Zero;
        if (pivotRow != k) SwapRows(k, pivotRow);

        double largest = 0;
        entry = Row(k + 1) + k;
        for (nint i = k + 1; i < n; i++, entry += stride)
        {
            T multiplier = entry[0] = Scalar.Quotient(entry[0], pivot);
            if (TLater.Value > 2) entry[3] = T.MultiplyAddEstimate(multiplier, third, entry[3]);
            if (TLater.Value > 1) entry[2] = T.MultiplyAddEstimate(multiplier, second, entry[2]);
            if (TLater.Value == 0) continue;
            double size = PivotSize(entry[1] = T.MultiplyAddEstimate(multiplier, next, entry[1]));
            if (size > largest) (largest, best) = (size, i);
        }

        return best;
    }

    [MethodImpl(Jit.Inline)]
    private void SwapRows(nint first, nint second)
    {
        (_source[first], _source[second]) = (_source[second], _source[first]);
        T* x = Row(first), y = Row(second);
        for (nint j = 0, n = _order; j < n; j += TPack.Count)
        {
            TPack fromX = TPack.Load(x + j), fromY = TPack.Load(y + j);
            TPack.Store(x + j, fromY);
            TPack.Store(y + j, fromX);
        }
    }
}
