namespace NumLinAlg;

/// <summary>
/// Fraction-free LU with the pivots that floating-point elimination would choose if it made no rounding errors. Row i
/// is held multiplied by its scale, which comparisons and the factors divide out again.
/// </summary>
internal sealed class ExactLu(Matrix<BigInteger> work, BigInteger[] scales)
{
    public ExactLuFactorization Factor(Pivoting pivoting)
    {
        int m = work.Rows, n = work.Columns, r = Math.Min(m, n);
        int[] rowSwaps = new int[r], columnSwaps = new int[r];
        BigInteger[] previous = [1, .. new BigInteger[r]];
        for (int k = 0; k < r; k++)
        {
            var (row, column) = (rowSwaps[k], columnSwaps[k]) = ChoosePivot(k, pivoting);
            Blocks.SwapRows(work.AsSpan(), k, row);
            (scales[k], scales[row]) = (scales[row], scales[k]);
            for (int i = 0; i < m; i++) (work[i, k], work[i, column]) = (work[i, column], work[i, k]);

            // A zero pivot with zeros below it needs no elimination.
            bool isZero = work[k, k].IsZero;
            if (isZero && work.AsReadOnlySpan().Column(k)[k..].ContainsAnyExcept(BigInteger.Zero)) throw Breakdown(k);
            if (!isZero) FractionFree.Step(work, k, k, previous[k]);
            previous[k + 1] = isZero ? previous[k] : work[k, k];
        }

        long bits = previous[r].GetBitLength();
        var lower = ExactParallel.Create(m, r, bits, (i, k) => i == k ? Rational.One
            : i < k || work[i, k].IsZero ? Rational.Zero
            : new Rational(work[i, k] * scales[k], work[k, k] * scales[i]));
        var upper = ExactParallel.Create(
            r, n, bits, (k, j) => j < k ? Rational.Zero : new Rational(work[k, j], previous[k] * scales[k]));
        return new(lower, upper, Permutation.FromSwaps(rowSwaps, m), Permutation.FromSwaps(columnSwaps, n));
    }

    private static SingularMatrixException Breakdown(int k) => new(
        $"LU without pivoting breaks down: the leading {k + 1}×{k + 1} block is singular. Use Pivoting.Partial.",
        index: k);

    private (int Row, int Column) ChoosePivot(int k, Pivoting pivoting)
    {
        var best = (Row: k, Column: k);
        if (pivoting == Pivoting.None) return best;
        if (pivoting == Pivoting.Complete)
        {
            for (int j = k; j < work.Columns; j++) SearchColumn(j);
            return best;
        }

        SearchColumn(k);
        while (pivoting == Pivoting.Rook)
        {
            var before = best;
            for (int j = k; j < work.Columns; j++) Consider(before.Row, j);
            if (best == before) break;
            SearchColumn(best.Column);
        }

        return best;

        void SearchColumn(int j)
        {
            Cancellation.ThrowIfRequested();
            for (int i = k; i < work.Rows; i++) Consider(i, j);
        }

        void Consider(int i, int j)
        {
            if (BigInteger.Abs(work[i, j]) * scales[best.Row] > BigInteger.Abs(work[best.Row, best.Column]) * scales[i])
                best = (i, j);
        }
    }
}
