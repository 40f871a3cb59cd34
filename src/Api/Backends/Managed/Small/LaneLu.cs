namespace NumLinAlg;

/// <summary>
/// P·Â = L·U in each lane, with pivots chosen lane by lane, for the matrices Â of <see cref="LaneEquilibration"/>.
/// </summary>
internal unsafe struct LaneLu
{
    // A running product between these can take one more pivot, unscaled, without leaving the range.
    private const double LeastProduct = 1e-150, MostProduct = 1e150;

    private readonly nint _order;
    private readonly Vector<double>* _factors, _unfactored, _spare;
    private readonly Vector<long>* _swaps;
    private readonly LaneEquilibration _scale;
    private Vector<long> _scaledLanes;
    private bool _anyScaled;

    /// <param name="order">The order of the matrices.</param>
    /// <param name="storage">Room for <see cref="StorageLength"/> vectors.</param>
    public LaneLu(int order, Vector<double>* storage)
    {
        _order = order;
        _factors = storage;
        _unfactored = _factors + order * order;
        _spare = _unfactored + order * order;
        _swaps = (Vector<long>*)(_spare + order);
        _scale = new(order, _spare + 2 * order);
    }

    /// <summary>Where the caller puts the matrices, by columns, before <see cref="Factor"/>.</summary>
    public readonly Vector<double>* Input => _factors;

    public static int StorageLength(int order) => 2 * order * order + 4 * order;

    /// <summary>
    /// Factors the input. Returns the lanes that are moderate, and well conditioned for entries of T.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public Vector<long> Factor<T>()
    {
        nint n = _order;
        var moderate = Lanes.AreModerate(_factors, n * n);
        _scaledLanes = _scale.Apply(_factors, out var largest);
        _anyScaled = Lanes.Any(_scaledLanes);
        for (nint i = 0; _anyScaled && i < n * n; i++) _unfactored[i] = _factors[i];

        Eliminate();

        double limit = FastPathLimits.Condition<T>((int)n);
        double scaledLimit = Math.Min(limit, FastPathLimits.ScaledCondition<double>());
        var condition = largest * n * InverseNormBound(out var largestOfU);
        var limits = Vector.ConditionalSelect(_scaledLanes, new Vector<double>(scaledLimit), new(limit));
        return moderate
            & Vector.LessThanOrEqual(condition, limits)
            & Vector.LessThanOrEqual(largestOfU, largest * FastPathLimits.Growth((int)n));
    }

    /// <summary>
    /// x ← A⁻¹·x, with a step of refinement in the lanes that were scaled if that is asked for. Returns the lanes in
    /// which that step is enough; see <see cref="Scaling.SafeMagnification{T}"/>.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public readonly Vector<long> Solve(Vector<double>* x, bool refine)
    {
        if (!_anyScaled)
        {
            Substitute(x);
            return Vector<long>.AllBitsSet;
        }

        nint n = _order;
        Vector<double>* residual = _spare;
        for (nint i = 0; i < n; i++) residual[i] = x[i] *= _scale.Rows[i];
        Substitute(x);
        if (refine)
        {
            // Unscaling may magnify the small entries. One step of refinement makes each of them count (Skeel 1980).
            for (nint j = 0; j < n; j++) Lanes.SubtractScaled(x[j], _unfactored + j * n, residual, n);
            Substitute(residual);
            for (nint i = 0; i < n; i++) x[i] = Vector.ConditionalSelect(_scaledLanes, x[i] + residual[i], x[i]);
        }

        Vector<double> scaled = default, unscaled = default, largestFactor = default;
        for (nint i = 0; i < n; i++)
        {
            scaled = Vector.MaxNative(scaled, Vector.Abs(x[i]));
            x[i] *= _scale.Columns[i];
            unscaled = Vector.MaxNative(unscaled, Vector.Abs(x[i]));
            largestFactor = Vector.MaxNative(largestFactor, _scale.Columns[i]);
        }

        return Vector.LessThanOrEqual(scaled * largestFactor, Scaling.SafeMagnification<double>() * unscaled);
    }

    /// <summary>The lanes whose inverse is within <see cref="Scaling.SafeMagnificationOfInverse{T}"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public readonly Vector<long> IsSafeInverse(Vector<double>* x)
    {
        if (!_anyScaled) return Vector<long>.AllBitsSet;
        Vector<double> scaled = default, unscaled = default, largestFactor = default;
        for (nint j = 0; j < _order; j++)
        {
            for (nint i = 0; i < _order; i++, x++)
            {
                var factor = _scale.Columns[i] * _scale.Rows[j];
                scaled = Vector.MaxNative(scaled, Vector.Abs(*x) / factor);
                unscaled = Vector.MaxNative(unscaled, Vector.Abs(*x));
                largestFactor = Vector.MaxNative(largestFactor, factor);
            }
        }

        return Vector.LessThanOrEqual(scaled * largestFactor, Scaling.SafeMagnificationOfInverse<double>() * unscaled);
    }

    /// <summary>det A, which is right in the lanes where no partial product came near the ends of the range.</summary>
    [MethodImpl(Jit.Optimize)]
    public readonly Vector<double> Determinant(out Vector<long> inRange)
    {
        var product = Vector<double>.One;
        inRange = Vector<long>.AllBitsSet;
        for (nint k = 0; k < _order; k++)
        {
            var pivot = _factors[k + k * _order];
            if (_anyScaled) pivot /= _scale.Rows[k] * _scale.Columns[k];
            product *= Vector.ConditionalSelect(Vector.Equals(_swaps[k], new Vector<long>(k)), pivot, -pivot);
            inRange &= Lanes.IsWithin(Vector.Abs(product), LeastProduct, MostProduct);
        }

        return product;
    }

    /// <summary>
    /// Swaps entry k of each of some columns with the entry that each lane's <paramref name="rows"/> names.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void SwapRows(Vector<double>* columns, nint order, nint count, nint k, Vector<long>* rows)
    {
        nint step = order * Lanes.Count;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            double* top = (double*)(columns + k) + lane, other = (double*)(columns + ((long*)rows)[lane]) + lane;
            for (nint at = 0; at < count * step; at += step) (top[at], other[at]) = (other[at], top[at]);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private readonly void Eliminate()
    {
        nint n = _order;
        Vector<double>* a = _factors, end = a + n * n;

        // A lower triangular matrix is its own factorization, and pivoting would only blur its zeros.
        var mayPivot = ~AreLowerTriangular();
        for (nint k = 0; k < n - 1; k++)
        {
            Vector<double>* column = a + k * n;
            _swaps[k] = Vector.ConditionalSelect(mayPivot, RowOfLargest(column, k), new Vector<long>(k));
            if (_swaps[k] != new Vector<long>(k)) SwapRows(a, n, n, k, _swaps + k);
            for (nint i = k + 1; i < n; i++) column[i] /= column[k];
            for (Vector<double>* later = column + n; later < end; later += n)
                Lanes.SubtractScaled(later[k], column + k + 1, later + k + 1, n - k - 1);
        }

        _swaps[n - 1] = new Vector<long>(n - 1);
    }

    [MethodImpl(Jit.Inline)]
    private readonly Vector<long> AreLowerTriangular()
    {
        var lower = Vector<long>.AllBitsSet;
        for (nint j = 1; j < _order && Lanes.Any(lower); j++)
        {
            for (nint i = 0; i < j; i++) lower &= Lanes.IsZero(_factors[i + j * _order]);
        }

        return lower;
    }

    /// <summary>The row of the first largest entry from row k down. It is such a row even in a lane of NaN.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly Vector<long> RowOfLargest(Vector<double>* column, nint k)
    {
        Vector<long> row = new(k), best = row;
        var largest = Vector.Abs(column[k]);
        for (nint i = k + 1; i < _order; i++)
        {
            row += Vector<long>.One;
            var size = Vector.Abs(column[i]);
            best = Vector.ConditionalSelect(Vector.GreaterThan(size, largest), row, best);
            largest = Vector.MaxNative(largest, size);
        }

        return best;
    }

    /// <summary>
    /// An upper bound on ‖Â⁻¹‖₁, or NaN. A triangular solve in which nothing cancels bounds the inverse entry by entry
    /// (Higham 2002, section 8.3); this is the sum of all entries of the product of those bounds for U and L.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private readonly Vector<double> InverseNormBound(out Vector<double> largestOfU)
    {
        nint n = _order;
        Vector<double>* sums = _spare, column = _factors;
        Vector<double> total = default, largest = default;
        for (nint j = 0; j < n; j++, column += n)
        {
            var sum = Vector<double>.One;
            for (nint i = 0; i < j; i++)
            {
                var size = Vector.Abs(column[i]);
                sum = Vector.MultiplyAddEstimate(size, sums[i], sum);
                largest = Vector.MaxNative(largest, size);
            }

            sums[j] = sum / Vector.Abs(column[j]);
            largest = Vector.MaxNative(largest, Vector.Abs(column[j]));
        }

        for (nint j = n - 1; j >= 0; j--)
        {
            column -= n;
            var sum = sums[j];
            for (nint i = n - 1; i > j; i--) sum = Vector.MultiplyAddEstimate(Vector.Abs(column[i]), sums[i], sum);
            total += sums[j] = sum;
        }

        largestOfU = largest;
        return total;
    }

    /// <summary>x ← U⁻¹·L⁻¹·P·x.</summary>
    [MethodImpl(Jit.Optimize)]
    private readonly void Substitute(Vector<double>* x)
    {
        nint n = _order;
        Vector<double>* a = _factors;
        for (nint k = 0; k < n - 1; k++) SwapRows(x, n, 1, k, _swaps + k);
        for (nint k = 0; k < n - 1; k++) Lanes.SubtractScaled(x[k], a + k * n + k + 1, x + k + 1, n - k - 1);
        for (nint k = n - 1; k >= 0; k--)
        {
            x[k] /= a[k + k * n];
            Lanes.SubtractScaled(x[k], a + k * n, x, k);
        }
    }
}
