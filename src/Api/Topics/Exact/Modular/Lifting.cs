namespace NumLinAlg;

/// <summary>
/// Solves A·X = B for nonsingular A by p-adic lifting (Dixon 1982): from A⁻¹ modulo one prime, each digit of X in base
/// p costs two products. It stops as soon as the digits prove a rational answer, so a small answer comes quickly.
/// </summary>
internal sealed class Lifting
{
    private readonly Modulus _modulus;
    private readonly Matrix<double> _inverse, _residual, _reduced, _digit;
    private readonly DigitMatrix _a, _b;
    private readonly List<int[]> _digits = [];
    private readonly List<BigInteger> _squaredPowers;

    private Lifting(Matrix<BigInteger> a, Matrix<BigInteger> b, Modulus modulus, Matrix<double> inverse)
    {
        (_modulus, _inverse, _squaredPowers) = (modulus, inverse, [modulus.Prime]);
        (_a, _b) = (new DigitMatrix(a, modulus.Prime), new DigitMatrix(b, modulus.Prime));
        _residual = Matrix.Zeros<double>(_a.Stacked.Rows, b.Columns);
        (_reduced, _digit) = (Matrix.Zeros<double>(b.Rows, b.Columns), Matrix.Zeros<double>(b.Rows, b.Columns));
    }

    public static FractionMatrix Solve(
        Matrix<BigInteger> a, Matrix<BigInteger> b, Modulus modulus, Matrix<double> inverse)
    {
        if (b.IsEmpty) return new(b, 1);
        var lifting = new Lifting(a, b, modulus, inverse);

        // By Cramer's rule numerators and denominator are minors of [A B]. Attempts double in length up to that bound.
        long entryBits = Math.Max(IntegerMatrix.EntryBits(a), IntegerMatrix.EntryBits(b));
        double steps = (2 * (IntegerMatrix.HadamardBits(a) + IntegerMatrix.EntryBits(b)) + 64) / modulus.Bits;
        while (steps > 4) steps /= 2;
        for (; ; steps *= 2)
        {
            while (lifting._digits.Count < steps) lifting.NextDigit();
            if (lifting.TryReconstruct((BigInteger)(a.Rows + 1) << checked((int)entryBits)) is { } x) return x;
        }
    }

    /// <summary>The least positive d ≤ limit with |d·x mod m| ≤ bound, or 0 if there is none (Wang 1981).</summary>
    private static BigInteger Denominator(BigInteger x, BigInteger m, BigInteger bound, BigInteger limit)
    {
        BigInteger remainder = m, next = BigInteger.Abs(x), factor = 0, nextFactor = 1;
        while (next > bound)
        {
            Cancellation.ThrowIfRequested();
            var quotient = BigInteger.DivRem(remainder, next, out var rest);
            (remainder, next, factor, nextFactor) = (next, rest, nextFactor, factor + quotient * nextFactor);
            if (nextFactor > limit) return 0;
        }

        return nextFactor;
    }

    private void NextDigit()
    {
        Cancellation.ThrowIfRequested();
        int n = _b.Rows;
        MatrixSpan<double> residual = _residual;
        for (int j = 0; j < _b.Columns && _digits.Count < _b.Count; j++)
            Vectors.AddScaled(1, _b.Digit(_digits.Count, j), residual.Column(j)[..n]);

        residual[..n, ..].CopyTo(_reduced);
        _modulus.Reduce(_reduced);
        Kernels.Multiply<double>(1, _inverse, Transposition.None, _reduced, Transposition.None, 0, _digit);
        _modulus.Reduce(_digit);
        Kernels.Multiply<double>(-1, _a.Stacked, Transposition.None, _digit, Transposition.None, 1, residual);
        for (int j = 0; j < _b.Columns; j++) DivideByPrime(residual.Column(j), n);

        var digit = new int[n * _b.Columns];
        System.Numerics.Tensors.TensorPrimitives.ConvertTruncating<double, int>(_digit.Memory.Span, digit);
        _digits.Add(digit);
    }

    /// <summary>
    /// Divides a column of stacked digits by p: each keeps its quotient and passes its remainder down.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void DivideByPrime(Span<double> digits, int n)
    {
        double prime = _modulus.Prime;
        for (int i = 0; i < digits.Length; i++)
        {
            double remainder = _modulus.Reduce(digits[i]);
            if (i >= n) digits[i - n] += remainder;
            digits[i] = (digits[i] - remainder) / prime;
        }
    }

    /// <summary>
    /// Y/d with A·Y ≡ d·B modulo m = pᵏ. The entries of A·Y − d·B are below <paramref name="growth"/> times the bound
    /// on Y and d, which is at most m, so the congruence is an equation.
    /// </summary>
    private FractionMatrix? TryReconstruct(BigInteger growth)
    {
        while (1L << _squaredPowers.Count < _digits.Count) _squaredPowers.Add(BigInteger.Pow(_squaredPowers[^1], 2));
        var m = BigInteger.Pow(_modulus.Prime, _digits.Count);
        var bound = BigInteger.One << (int)((m.GetBitLength() - 3) / 2);
        if (bound * growth > m) return null;

        // Most entries share the denominator of the first, so columns are tried with it at once and mended after.
        int n = _b.Rows;
        var y = new BigInteger[n * _b.Columns];
        BigInteger common = 1, half = m >> 1;
        for (int start = 0, end = 1; start < y.Length; (start, end) = (end, (int)Math.Min(y.Length, 4L * end)))
        {
            var tried = common;
            int first = start;
            ExactParallel.For(end - start, m.GetBitLength(), i =>
                y[first + i] = Balanced(Entry(first + i, 0, _digits.Count) * tried));
            var extra = BigInteger.One;
            for (int i = start; i < end; i++)
            {
                if (!extra.IsOne) y[i] = Balanced(y[i] * extra);
                if (BigInteger.Abs(y[i]) <= bound) continue;
                var factor = Denominator(y[i], m, bound, bound / common);
                if (factor.IsZero) return null;
                (y[i], common, extra) = (Balanced(y[i] * factor), common * factor, extra * factor);
                for (int earlier = 0; earlier < i; earlier++) y[earlier] *= factor;
            }
        }

        return y.Any(entry => BigInteger.Abs(entry) > bound)
            ? null
            : new(Matrix.Wrap<BigInteger>(y, n, _b.Columns), common);

        BigInteger Balanced(BigInteger x)
        {
            x %= m;
            return BigInteger.Abs(x) > half ? x - x.Sign * m : x;
        }
    }

    /// <summary>
    /// The number with the given digits of one entry, joined by halves so that the products are balanced.
    /// </summary>
    private BigInteger Entry(int index, int start, int count)
    {
        if (count == 1) return _digits[start][index];
        if (count == 2) return _digits[start][index] + (long)_digits[start + 1][index] * _modulus.Prime;
        int level = BitOperations.Log2((uint)count - 1), low = 1 << level;
        return Entry(index, start, low) + Entry(index, start + low, count - low) * _squaredPowers[level];
    }
}
