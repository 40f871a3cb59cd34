namespace NumLinAlg;

/// <summary>
/// The entries of Hadamard matrices, as the Kronecker product of one of Sylvester's and one of Paley's.
/// </summary>
internal static class HadamardConstruction
{
    /// <summary>The ±1 at each position of a Hadamard matrix of order n, or null if none can be built.</summary>
    public static Func<int, int, int>? Signs(int n)
    {
        if (n == 0 || BitOperations.IsPow2(n)) return Sylvester;
        for (int order = n >> BitOperations.TrailingZeroCount(n); order <= n; order *= 2)
        {
            if (Paley(order) is { } paley)
                return (i, j) => Sylvester(i / order, j / order) * paley(i % order, j % order);
        }

        return null;
    }

    private static int Sylvester(int i, int j) => 1 - 2 * (BitOperations.PopCount((uint)(i & j)) & 1);

    private static Func<int, int, int>? Paley(int order)
    {
        if (order % 4 != 0) return null;
        if (Primes.IsPrime(order - 1))
        {
            var skew = Conference(order - 1);
            return (i, j) => i == j ? 1 : skew(i, j);
        }

        if (order % 8 != 4 || !Primes.IsPrime(order / 2 - 1)) return null;

        // Each ±1 of the symmetric conference matrix becomes ±[1 1; 1 −1], and each 0 becomes [1 −1; −1 −1].
        var symmetric = Conference(order / 2 - 1);
        return (i, j) => i / 2 == j / 2 ? 1 - 2 * ((i | j) & 1) : symmetric(i / 2, j / 2) * Sylvester(i & 1, j & 1);
    }

    /// <summary>The off-diagonal entries of the matrix C of order p + 1 with zero diagonal and CᵀC = p·I.</summary>
    private static Func<int, int, int> Conference(int p)
    {
        var isSquare = new bool[p];
        for (long k = 1; k < p; k++) isSquare[k * k % p] = true;
        return (i, j) => i == 0 || isSquare[j == 0 ? p - 1 : (i - j + p) % p] ? 1 : -1;
    }
}
