namespace NumLinAlg;

/// <summary>
/// Determinants, solutions and echelon forms of large integer matrices through arithmetic modulo primes. Every result
/// is proved; an unlucky prime only costs time.
/// </summary>
internal static class ModularElimination
{
    private const int LeastOrder = 12;
    private const int LeastOrderForDivisor = 48;
    private const long MostDigitBits = 1L << 30;

    /// <summary>Whether these methods are likely to beat fraction-free elimination.</summary>
    public static bool Pays(Matrix<BigInteger> a) => Math.Min(a.Rows, a.Columns) >= LeastOrder && Fits(a);

    /// <summary>
    /// Whether there are primes to spare, and memory to give each entry as many digits as the longest.
    /// </summary>
    public static bool Fits(Matrix<BigInteger> a)
    {
        int order = Math.Min(a.Rows, a.Columns);
        double bits = IntegerMatrix.EntryBits(a);
        return order * (bits + Math.Log2(order + 1) / 2) < (1 << Primes.BitsFor(order)) / 3
            && (bits <= 64 || bits * a.Rows * a.Columns < MostDigitBits);
    }

    /// <summary>
    /// The determinant from its residues, as many as Hadamard's bound asks for. The denominator of one solution of a
    /// system is nearly all of the determinant, and leaves few residues to find (Abbott, Bronstein and Mulders 1999).
    /// </summary>
    public static BigInteger Determinant(Matrix<BigInteger> a)
    {
        int n = a.Rows;
        var digits = new DigitMatrix(a);
        var divisor = BigInteger.One;
        if (n >= LeastOrderForDivisor * Math.Sqrt(digits.Count))
        {
            var random = new RandomSource(n);
            var b = Matrix.Create<BigInteger>(n, 1, (_, _) => random.Next(2001) - 1000);
            if (Solve(a, digits, b) is not { } x) return 0;
            divisor = x.Denominator / x.Numerators.Column(0).Aggregate(x.Denominator, BigInteger.GreatestCommonDivisor);
        }

        var primes = ChineseRemainder.Enough(
            Primes.For(n).Where(modulus => modulus.Residue(divisor) != 0),
            IntegerMatrix.HadamardBits(a) - BigInteger.Log(divisor, 2));
        return divisor * ChineseRemainder.Recover(primes, 2 + n * (n / 200.0), () =>
        {
            var lu = Kernels.ModularLu(n, n);
            return modulus =>
            {
                digits.Reduce(modulus, lu.Input);
                lu.Factor(modulus);
                return [modulus.Reduce(lu.Determinant() * modulus.Invert(modulus.Residue(divisor)))];
            };
        })[0];
    }

    /// <summary>A⁻¹·B, or null if A is singular.</summary>
    public static FractionMatrix? Solve(Matrix<BigInteger> a, Matrix<BigInteger> b) => Solve(a, new DigitMatrix(a), b);

    public static Echelon Echelon(Matrix<BigInteger> a) =>
        Factorizations(new DigitMatrix(a)).Select(lu => TryEchelon(a, lu, a.Columns)).First(form => form is not null)!;

    private static FractionMatrix? Solve(Matrix<BigInteger> a, DigitMatrix digits, Matrix<BigInteger> b)
    {
        // One proved dependence among the columns shows that A is singular.
        var lu = Factorizations(digits).First(lu => lu.Rank == a.Rows || TryEchelon(a, lu, mostFree: 1) is not null);
        if (lu.Rank < a.Rows) return null;
        int[] rows = lu.RowOrder;
        return Lifting.Solve(
            IntegerMatrix.Select(a, rows, null), IntegerMatrix.Select(b, rows, null), lu.Modulus,
            lu.InvertPivotBlock());
    }

    private static IEnumerable<ModularLu> Factorizations(DigitMatrix a)
    {
        var lu = Kernels.ModularLu(a.Rows, a.Columns);
        foreach (var modulus in Primes.For(Math.Min(a.Rows, a.Columns)))
        {
            a.Reduce(modulus, lu.Input);
            lu.Factor(modulus);
            yield return lu;
        }
    }

    /// <summary>
    /// Expresses the first free columns through the pivot columns, using the pivot rows. The prime told the truth if
    /// the other rows agree and no column needs a later one.
    /// </summary>
    private static Echelon? TryEchelon(Matrix<BigInteger> a, ModularLu lu, int mostFree)
    {
        int[] pivots = lu.Pivots, free = [.. Enumerable.Range(0, a.Columns).Except(pivots).Take(mostFree)];
        if (free.Length == 0) return new(pivots, free, new(Matrix.Zeros<BigInteger>(lu.Rank, 0), 1));
        int[] order = lu.RowOrder, rows = order[..lu.Rank], others = order[lu.Rank..];
        var x = Lifting.Solve(
            IntegerMatrix.Select(a, rows, pivots), IntegerMatrix.Select(a, rows, free), lu.Modulus,
            lu.InvertPivotBlock());

        bool agrees = true;
        ExactParallel.For(free.Length, x.Denominator.GetBitLength(), (long)others.Length * pivots.Length, j =>
        {
            var y = x.Numerators.Column(j);
            if (y.Where((entry, k) => pivots[k] > free[j] && !entry.IsZero).Any()) agrees = false;
            for (int i = 0; i < others.Length && agrees; i++)
            {
                Cancellation.ThrowIfRequested();
                var sum = BigInteger.Zero;
                for (int k = 0; k < y.Length; k++) sum += a[others[i], pivots[k]] * y[k];
                if (sum != a[others[i], free[j]] * x.Denominator) agrees = false;
            }
        });
        return agrees ? new(pivots, free, x) : null;
    }
}
