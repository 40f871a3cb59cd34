namespace NumLinAlg;

/// <summary>Primes small enough for trial division.</summary>
internal static class Primes
{
    public static bool IsPrime(int n)
    {
        if (n % 2 == 0) return n == 2;
        for (int divisor = 3; (long)divisor * divisor <= n; divisor += 2)
        {
            if (n % divisor == 0) return false;
        }

        return n > 1;
    }
}
