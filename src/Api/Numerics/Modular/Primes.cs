namespace NumLinAlg;

/// <summary>Primes small enough for trial division.</summary>
internal static class Primes
{
    private const int MostBits = 24;

    // The primes found so far below each power of two, largest first.
    private static readonly List<int>[] s_found = [.. Enumerable.Range(0, MostBits + 1).Select(_ => new List<int>())];

    public static bool IsPrime(int n)
    {
        if (n % 2 == 0) return n == 2;
        for (int divisor = 3; (long)divisor * divisor <= n; divisor += 2)
        {
            if (n % divisor == 0) return false;
        }

        return n > 1;
    }

    /// <summary>
    /// The size of prime p for which <paramref name="terms"/> + 2 products of residues, each up to p²/4, sum to at most
    /// 2⁵².
    /// </summary>
    public static int BitsFor(int terms) => Math.Min(MostBits, (53 - BitOperations.Log2((uint)terms + 1)) / 2);

    /// <summary>
    /// The moduli for dot products of the given length, largest first. Their product has over 2^BitsFor bits.
    /// </summary>
    public static IEnumerable<Modulus> For(int terms)
    {
        int bits = BitsFor(terms);
        for (int index = 0; ; index++) yield return new Modulus(Below(bits, index));
    }

    private static int Below(int bits, int index)
    {
        var found = s_found[bits];
        lock (found)
        {
            int start = found.Count == 0 ? (1 << bits) - 1 : found[^1] - 2;
            for (int candidate = start; found.Count <= index; candidate -= 2)
            {
                if (candidate < 3) throw new OverflowException("The exact result needs more primes than there are.");
                if (IsPrime(candidate)) found.Add(candidate);
            }

            return found[index];
        }
    }
}
