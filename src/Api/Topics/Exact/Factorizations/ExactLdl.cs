namespace NumLinAlg;

/// <summary>
/// Fraction-free symmetric elimination. Without rounding any nonzero pivot will do, so it takes the first on the
/// diagonal, and a block [0 b; b 0] only when the whole diagonal that remains is zero.
/// </summary>
internal sealed class ExactLdl(FractionMatrix a)
{
    private readonly int _n = a.Numerators.Rows;
    private readonly int[] _order = [.. Enumerable.Range(0, a.Numerators.Rows)];
    private readonly Matrix<Rational> _lower = Matrix.Identity<Rational>(a.Numerators.Rows);
    private readonly Matrix<Rational> _blocks = Matrix.Zeros<Rational>(a.Numerators.Rows, a.Numerators.Rows);

    // What remains of it is the Schur complement times _minor, the determinant of the pivots so far.
    private readonly Matrix<BigInteger> _work = a.Numerators;
    private BigInteger _minor = 1;

    public ExactLdlFactorization Factor()
    {
        for (int k = 0; k < _n; k++)
        {
            int pivot = Array.FindIndex(_work.Diagonal(), k, entry => !entry.IsZero);
            if (pivot >= 0)
            {
                Exchange(k, pivot);
                EliminateOne(k);
                continue;
            }

            int partner = Array.FindIndex(_work.Column(k), k, entry => !entry.IsZero);
            if (partner < 0) continue;
            Exchange(k + 1, partner);
            EliminateTwo(k++);
        }

        return new(_lower, _blocks, new Permutation(_order));
    }

    private void Exchange(int k, int other)
    {
        (_order[k], _order[other]) = (_order[other], _order[k]);
        Blocks.SwapRows(_lower.AsSpan()[.., ..k], k, other);
        Blocks.SwapRows(_work.AsSpan(), k, other);
        for (int i = 0; i < _n; i++) (_work[i, k], _work[i, other]) = (_work[i, other], _work[i, k]);
    }

    private void EliminateOne(int k)
    {
        var column = _work.Column(k);
        _blocks[k, k] = new Rational(column[k], _minor * a.Denominator);
        for (int i = k + 1; i < _n; i++) _lower[i, k] = new Rational(column[i], column[k]);
        Update(k + 1, (i, j) => (column[k] * _work[i, j] - column[i] * column[j]) / _minor);
        _minor = column[k];
    }

    private void EliminateTwo(int k)
    {
        BigInteger[] first = _work.Column(k), second = _work.Column(k + 1);
        BigInteger b = first[k + 1], divisor = _minor * _minor;
        _blocks[k + 1, k] = _blocks[k, k + 1] = new Rational(b, _minor * a.Denominator);
        for (int i = k + 2; i < _n; i++) (_lower[i, k], _lower[i, k + 1]) = (new(second[i], b), new(first[i], b));
        Update(k + 2, (i, j) => b * (first[i] * second[j] + second[i] * first[j] - b * _work[i, j]) / divisor);
        _minor = -b * b / _minor;
    }

    private void Update(int start, Func<int, int, BigInteger> entry) =>
        ExactParallel.For(_n - start, _minor.GetBitLength(), (_n - start) / 2, offset =>
        {
            for (int j = start + offset, i = j; i < _n; i++) _work[i, j] = _work[j, i] = entry(i, j);
        });
}
