namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The factorization P·A = L·U of a band matrix with p diagonals below the main one and q above, in band storage
    /// throughout: at most 2np(p + q) operations and about n(2p + q + 1) entries.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="pivoting">Partial or None; the other choices would destroy the band.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite, or the pivoting is neither of those.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    /// <exception cref="SingularMatrixException">
    /// Without pivoting, a zero pivot lies above a nonzero entry; the exception names the first singular leading block.
    /// </exception>
    /// <exception cref="OverflowException">The factors grow out of range.</exception>
    public static BandLuFactorization<T> Lu<T>(
        this BandMatrix<T> a, Pivoting pivoting = Pivoting.Partial, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        Require.Floating<T>();
        if (pivoting is not (Pivoting.None or Pivoting.Partial))
            throw new ArgumentException(
                $"A band matrix takes Pivoting.Partial or None, not {pivoting}; use ToMatrix() first.",
                nameof(pivoting));
        using var scope = Cancellation.Enter(cancellationToken);
        bool pivot = pivoting == Pivoting.Partial;
        int n = a.Rows, lower = a.LowerBandwidth;
        int upper = Math.Min(a.UpperBandwidth + (pivot ? lower : 0), Math.Max(n - 1, 0));
        var factors = new BandFactors<T>(n, lower, upper, spare: Tuning.BandPanelWidth(lower, upper) - 1);
        var scale = CopyBand(a.Diagonals, a.UpperBandwidth, factors) is { } norm
            ? new InputScale(null, null, norm)
            : CopyExtremeBand(a, factors);

        int[] swaps = ResultArrays.Uninitialized<int>(n);
        bool factored = BandElimination.TryFactor(factors, a.UpperBandwidth, pivot, swaps);
        if (!double.IsFinite(Vectors.MaxPart<T>(factors.Entries))) throw LuDriver.Overflow(pivoting);
        var result = new BandLuFactorization<T>(factors, pivoting, swaps, scale);
        if (!factored) throw UnpivotedLu.Breakdown(result.ZeroPivot, (i, j) => a[i, j]);
        if (!pivot)
            UnpivotedLu.RefuseHiddenBreakdown(n, k => Vectors.MaxPart<T>(factors.Multipliers(k)), (i, j) => a[i, j]);
        return result;
    }

    /// <summary>Copies the band and returns its 1-norm, or null if a column is huge, tiny or not finite.</summary>
    [MethodImpl(Jit.Optimize)]
    private static double? CopyBand<T>(ReadOnlyMatrixSpan<T> diagonals, int upper, BandFactors<T> factors)
        where T : INumberBase<T>
    {
        double norm = 0, ceiling = Math.ScaleB(1, Scalar.MaxExponent<T>() / 5), floor = 1 / ceiling;
        bool moderate = true;
        for (int j = 0; j < diagonals.Columns; j++)
        {
            if (j % 4096 == 4095) Cancellation.ThrowIfRequested();
            var source = diagonals.Column(j);
            var copy = factors.Column(j - upper, j, source.Length);
            double sum = 0;
            for (int i = 0; i < source.Length; i++) sum += Scalar.Abs(copy[i] = source[i]);
            if (sum > norm) norm = sum;
            if (!(sum > floor && sum < ceiling) && sum != 0) moderate = false;
        }

        return moderate ? norm : null;
    }

    private static InputScale CopyExtremeBand<T>(BandMatrix<T> a, BandFactors<T> factors) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j, out int top);
            for (int i = 0; i < column.Length; i++)
            {
                if (!T.IsFinite(column[i])) throw Scaling.NotFinite($"{top + i}, {j}", column[i], nameof(a));
            }
        }

        // A column of the storage is a column of the matrix, so it has the same scale and the same 1-norm.
        var scale = InputScale.CopyByColumns(a.Diagonals, out var scaled);
        CopyBand(scaled, a.UpperBandwidth, factors);
        return scale;
    }
}
