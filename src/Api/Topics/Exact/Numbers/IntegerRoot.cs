namespace NumLinAlg;

/// <summary>Square roots of integers.</summary>
internal static class IntegerRoot
{
    /// <summary>⌊√x⌋, by Newton's method from above.</summary>
    public static BigInteger Floor(BigInteger x)
    {
        int bits = (int)x.GetBitLength();
        if (bits <= 52) return (long)Math.Sqrt((long)x);
        int shift = (bits - 51) / 2;
        var root = (Floor(x >> (2 * shift)) + 1) << shift;
        for (BigInteger next; (next = (root + x / root) >> 1) < root;) root = next;
        return root;
    }
}
