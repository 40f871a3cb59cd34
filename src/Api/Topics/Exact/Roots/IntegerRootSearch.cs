namespace NumLinAlg;

/// <summary>
/// The integer square roots of a nonderogatory matrix A. Any root Z is then a polynomial in A, fixed by a choice of
/// sign for the root of each eigenvalue (Higham 2008, theorem 1.26). The choice gives the characteristic polynomial of
/// Z, g(x) = e(x²) + x·o(x²), which must have integer coefficients; and g(Z) = 0 then says that Z = −o(A)⁻¹·e(A). Only
/// the eigenvalues are approximate, by far too little to miss a root, and each root is checked exactly.
/// </summary>
internal static class IntegerRootSearch
{
    private const int MostOrder = 20;

    /// <summary>A coefficient within 2^−this of an integer is taken for one; its error is far smaller.</summary>
    private const int NearnessBits = 32;

    /// <inheritdoc cref="MatrixExtensions.IntegerSquareRoots"/>
    public static List<Matrix<BigInteger>> Run(Matrix<BigInteger> a, IProgress<double>? progress)
    {
        if (a.Rows > MostOrder)
            throw new ArgumentException(
                $"Integer square roots are limited to order {MostOrder}, and this matrix has order {a.Rows}.",
                nameof(a));
        if (a.IsEmpty) return [a.Clone()];
        BigInteger determinant = a.Determinant();
        if (determinant < 0 || BigInteger.Pow(FixedComplex.FloorRoot(determinant), 2) != determinant) return [];

        List<Matrix<BigInteger>> powers = [Matrix.Identity<BigInteger>(a.Rows)];
        while (powers.Count < a.Rows) powers.Add(powers[^1] * a);
        RequireNonderogatory(powers);

        // Errors in the eigenvalues grow by at most about the size of the coefficients, twice over.
        BigInteger[] polynomial = a.CharacteristicPolynomial();
        int bits = 4 * ((int)polynomial.Max(static c => c.GetBitLength()) + 2 * a.Rows + NearnessBits);
        if (Factors(polynomial, bits) is not { } factors) return [];

        // The opposite choice gives −Z, so the sign of the first factor is held.
        var roots = new List<Matrix<BigInteger>>();
        int choices = 1 << Math.Max(factors.Count - 1, 0);
        for (int choice = 0; choice < choices; choice++)
        {
            Cancellation.ThrowIfRequested();
            if (choice % 1024 == 1023) progress?.Report((double)choice / choices);
            if (Candidate(factors, choice << 1, polynomial[0].IsZero, bits) is not { } g) continue;
            if (RootWith(g, powers) is not { } root || !(root * root).EntriesEqual(a)) continue;
            roots.Add(root);
            if (factors.Count > 0) roots.Add(-root);
        }

        roots.Sort(static (x, y) => Key(y).AsSpan().SequenceCompareTo(Key(x)));
        return roots;

        static BigInteger[] Key(Matrix<BigInteger> z) => [z.Trace(), .. z.AsReadOnlySpan().ToArray()];
    }

    /// <summary>A matrix is nonderogatory exactly when I, A, …, Aⁿ⁻¹ are linearly independent.</summary>
    private static void RequireNonderogatory(List<Matrix<BigInteger>> powers)
    {
        var entries = Matrix.FromColumns([.. powers.Select(static power => power.AsReadOnlySpan().ToArray())]);
        if (entries.Rank() < powers.Count)
            throw new ArgumentException(
                "The matrix is derogatory: an eigenvalue has two independent eigenvectors. Such a matrix can have " +
                "infinitely many integer square roots, as the identity does, so they cannot be listed.");
    }

    /// <summary>
    /// For each positive eigenvalue or conjugate pair, the real factor of g that has its principal roots, in fixed
    /// point. Null if there is no real root: for a negative eigenvalue, or a repeated zero one.
    /// </summary>
    private static List<BigInteger[]>? Factors(BigInteger[] polynomial, int bits)
    {
        if (polynomial[0].IsZero && polynomial[1].IsZero) return null;
        var factors = new List<BigInteger[]>();
        BigInteger one = BigInteger.One << bits;
        foreach (var (root, multiplicity) in PolynomialRoots.Of(polynomial[(polynomial[0].IsZero ? 1 : 0)..], bits))
        {
            if (root.Imaginary < 0) continue;
            if (root.Imaginary.IsZero && root.Real < 0) return null;

            // A pair gives x² − 2·Re √λ·x + |λ|, and (2·Re √λ)² = 2·(|λ| + Re λ).
            var (real, imaginary, _) = root.WithBits(bits);
            var modulus = FixedComplex.FloorRoot(real * real + imaginary * imaginary);
            BigInteger[] factor = root.Imaginary.IsZero
                ? [-FixedComplex.FloorRoot(real << bits), one]
                : [modulus, -FixedComplex.FloorRoot((modulus + real) << (bits + 1)), one];
            factors.Add(Enumerable.Repeat(factor, multiplicity).Aggregate((f, g) => Multiply(f, g, bits)));
        }

        return factors;
    }

    /// <summary>
    /// g for the choice that negates the roots of factor k where bit k is set, or null if it is not integral.
    /// </summary>
    private static BigInteger[]? Candidate(List<BigInteger[]> factors, int choice, bool isSingular, int bits)
    {
        // The trace alone rules out nearly every choice.
        BigInteger trace = 0;
        for (int k = 0; k < factors.Count; k++) trace += IsNegated(k) ? factors[k][^2] : -factors[k][^2];
        if (Nearest(trace) is null) return null;

        BigInteger[] g = isSingular ? [0, BigInteger.One << bits] : [BigInteger.One << bits];
        for (int k = 0; k < factors.Count; k++)
        {
            int degree = factors[k].Length - 1;
            g = Multiply(g, [.. factors[k].Select((c, j) => IsNegated(k) && (degree - j) % 2 == 1 ? -c : c)], bits);
        }

        BigInteger[] integers = [.. g.Select(Nearest).OfType<BigInteger>()];
        return integers.Length == g.Length ? integers : null;

        bool IsNegated(int k) => ((choice >> k) & 1) == 1;

        BigInteger? Nearest(BigInteger x)
        {
            var whole = (x + (BigInteger.One << (bits - 1))) >> bits;
            return (x - (whole << bits)).GetBitLength() < bits - NearnessBits ? whole : null;
        }
    }

    /// <summary>−o(A)⁻¹·e(A), or null if that is not an integer matrix.</summary>
    private static Matrix<BigInteger>? RootWith(BigInteger[] g, List<Matrix<BigInteger>> powers)
    {
        int n = powers.Count;
        Matrix<BigInteger> even = Matrix.Zeros<BigInteger>(n, n), odd = even;
        for (int k = 0; k < g.Length; k++)
        {
            if (k % 2 == 0) even -= g[k] * powers[k / 2];
            else odd += g[k] * powers[k / 2];
        }

        var root = odd.Solve(even);
        bool isIntegral = root.AsReadOnlySpan().ToArray().All(static entry => entry.Denominator.IsOne);
        return isIntegral ? root.Convert<BigInteger>() : null;
    }

    private static BigInteger[] Multiply(BigInteger[] f, BigInteger[] g, int bits)
    {
        var product = new BigInteger[f.Length + g.Length - 1];
        for (int i = 0; i < f.Length; i++)
        {
            for (int j = 0; j < g.Length; j++) product[i + j] += (f[i] * g[j]) >> bits;
        }

        return product;
    }
}
