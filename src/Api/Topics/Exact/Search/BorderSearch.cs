namespace NumLinAlg;

/// <summary>
/// Tries every way to complete a leading block B to A = [B v; vᵀ d]. Since det A = d·det B − vᵀ·adj(B)·v, and a large
/// κ₂ needs a small determinant, each v leaves a narrow window of values d, most often empty.
/// </summary>
internal sealed class BorderSearch<TInt>(SymmetricFamily family, SearchState state, SmallSymmetric<TInt> block)
    where TInt : IBinaryInteger<TInt>
{
    private readonly int _m = family.Order - 1;
    private readonly long _min = family.Entries.Min, _max = family.Entries.Max;
    private readonly long[] _border = new long[family.Order - 1];
    private readonly SmallSymmetric<TInt> _whole = new(family.Order);

    // Sums over the block of its entries' distances from the middle of the range, and of their squares.
    private double _blockSum, _blockSquares, _blockTrace;

    private double Middle => (_min + _max) / 2.0;

    [MethodImpl(Jit.Optimize)]
    public void Run()
    {
        block.Expand();
        if (family.PositiveDefinite && !block.IsPositiveDefinite) return;
        (_blockSum, _blockSquares, _blockTrace) = (0, 0, 0);
        for (int i = 0; i < _m; i++)
        {
            _blockTrace += block.Entries[i * _m + i];
            for (int j = 0; j < _m; j++)
            {
                double shifted = (_whole.Entries[i * (_m + 1) + j] = block.Entries[i * _m + j]) - Middle;
                (_blockSum, _blockSquares) = (_blockSum + shifted, _blockSquares + shifted * shifted);
            }
        }

        double free = 2 * _m + 1, radius = _max - Middle, largest = family.Entries.Largest;
        double ceiling = Ceiling(
            Squares(_blockSum, _blockSquares, _m * _m) + free * largest * largest,
            _blockSquares + free * radius * radius,
            _blockTrace + _max);
        Array.Fill(_border, _min);
        do RunFirstEntry(ceiling);
        while (NextBorder());
    }

    /// <summary>Steps all entries of v but the first, like an odometer.</summary>
    [MethodImpl(Jit.Inline)]
    private bool NextBorder()
    {
        _border[0] = _min;
        for (int i = 1; i < _m; i++)
        {
            if (_border[i]++ < _max) return true;
            _border[i] = _min;
        }

        return false;
    }

    /// <summary>Runs through the first entry of v, following the quadratic form by its differences.</summary>
    [MethodImpl(Jit.Optimize)]
    private void RunFirstEntry(double ceiling)
    {
        Cancellation.ThrowIfRequested();
        ReadOnlySpan<TInt> adjugate = block.Adjugate;
        TInt form = TInt.Zero, firstRow = TInt.Zero;
        for (int i = _m - 1; i >= 0; i--)
        {
            firstRow = SmallSymmetric<TInt>.Dot(_border, adjugate.Slice(i * _m, _m));
            form += TInt.CreateTruncating(_border[i]) * firstRow;
        }

        TInt step = firstRow + firstRow + adjugate[0], curvature = adjugate[0] + adjugate[0];
        double minor = double.CreateTruncating(block.Determinant), reciprocal = 1 / minor;
        double leastCorner = block.Entries[^1], mostCorner = _max, limit = ceiling / state.Threshold;
        for (long first = _min; first <= _max; first++, form += step, step += curvature)
        {
            double value = double.CreateTruncating(form), from = leastCorner, to = mostCorner;
            if (minor != 0)
            {
                // The allowance exceeds the rounding error of any centre within reach of the range of int.
                double centre = value * reciprocal, reach = limit * Math.Abs(reciprocal) + 1e-4;
                from = double.MaxNative(from, Math.Ceiling(centre - reach));
                to = double.MinNative(to, centre + reach);
                if (from > to) continue;
            }
            else if (value == 0 || Math.Abs(value) > limit)
            {
                continue;
            }

            _border[0] = first;
            RunCorner(form, (long)from, (long)Math.Floor(to));
            limit = ceiling / state.Threshold;
        }
    }

    [MethodImpl(Jit.Optimize | MethodImplOptions.NoInlining)]
    private void RunCorner(TInt form, long from, long to)
    {
        double sum = _blockSum, squares = _blockSquares, count = (_m + 1) * (_m + 1);
        foreach (long entry in _border)
            (sum, squares) = (sum + 2 * (entry - Middle), squares + 2 * (entry - Middle) * (entry - Middle));
        for (long corner = from; corner <= to; corner++)
        {
            double determinant = double.CreateTruncating(TInt.CreateTruncating(corner) * block.Determinant - form);
            if (family.PositiveDefinite ? determinant <= 0 : determinant == 0) continue;
            double shifted = corner - Middle, allSum = sum + shifted, allSquares = squares + shifted * shifted;
            double aboutMean = (count * allSquares - allSum * allSum) / count;
            double ceiling = Ceiling(Squares(allSum, allSquares, count), aboutMean, _blockTrace + corner);
            if (ceiling < state.Threshold * Math.Abs(determinant)) continue;

            Cancellation.ThrowIfRequested();
            for (int i = 0; i < _m; i++) _whole.Set(i, _m, _border[i]);
            _whole.Set(_m, _m, corner);
            _whole.Expand();
            state.Offer(_whole.Entries, _whole.Condition(state.Threshold));
        }
    }

    /// <summary>The sum of the squares of some entries, from the sums over their distances from the middle.</summary>
    [MethodImpl(Jit.Inline)]
    private double Squares(double sum, double squares, double count) => squares + Middle * (2 * sum + count * Middle);

    /// <summary>
    /// A bound on κ₂·|det A| = σ₁²·σ₂⋯σₙ₋₁, given bounds on ‖A‖_F², on ‖A − cJ‖_F² for some constant matrix cJ, and on
    /// the trace. It is the least of three: Guggenheimer's 2(‖A‖_F²/n)^(n/2); for a positive definite matrix,
    /// 4(trace/n)ⁿ; and, as a change of rank one gives σᵢ₊₁(A) ≤ σᵢ(A − cJ), ‖A‖_F²·(‖A − cJ‖_F²/(n − 2))^((n − 2)/2).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private double Ceiling(double squares, double centredSquares, double trace)
    {
        int n = _m + 1;
        double ceiling = double.MinNative(
            2 * Power(Math.Sqrt(squares / n), n), squares * Power(Math.Sqrt(centredSquares / (n - 2)), n - 2));
        return family.PositiveDefinite ? double.MinNative(ceiling, 4 * Power(trace / n, n)) : ceiling;
    }

    [MethodImpl(Jit.Inline)]
    private static double Power(double x, int exponent)
    {
        double power = 1;
        for (int k = 0; k < exponent; k++) power *= x;
        return power;
    }
}
