namespace NumLinAlg;

/// <summary>The complex number (Real + i·Imaginary)/2^Bits. Both operands of an operation have the same Bits.</summary>
internal readonly record struct FixedComplex(BigInteger Real, BigInteger Imaginary, int Bits)
{
    /// <summary>|re| + |im|, in units of the last place.</summary>
    public BigInteger Size => BigInteger.Abs(Real) + BigInteger.Abs(Imaginary);

    public static FixedComplex operator +(FixedComplex x, FixedComplex y) =>
        new(x.Real + y.Real, x.Imaginary + y.Imaginary, x.Bits);

    public static FixedComplex operator -(FixedComplex x, FixedComplex y) =>
        new(x.Real - y.Real, x.Imaginary - y.Imaginary, x.Bits);

    public static FixedComplex operator *(FixedComplex x, FixedComplex y) => new(
        (x.Real * y.Real - x.Imaginary * y.Imaginary) >> x.Bits,
        (x.Real * y.Imaginary + x.Imaginary * y.Real) >> x.Bits,
        x.Bits);

    /// <summary>The quotient; a zero divisor counts as the least positive one.</summary>
    public static FixedComplex operator /(FixedComplex x, FixedComplex y)
    {
        if (y.Size.IsZero) y = y with { Real = 1 };
        var squares = y.Real * y.Real + y.Imaginary * y.Imaginary;
        return new(
            ((x.Real * y.Real + x.Imaginary * y.Imaginary) << x.Bits) / squares,
            ((x.Imaginary * y.Real - x.Real * y.Imaginary) << x.Bits) / squares, x.Bits);
    }

    public static FixedComplex Of(BigInteger whole, int bits) => new(whole << bits, 0, bits);

    /// <summary>⌊√x⌋ for x ≥ 0, by Newton's method from above.</summary>
    public static BigInteger FloorRoot(BigInteger x)
    {
        if (x.IsZero) return x;
        var root = BigInteger.One << (int)(x.GetBitLength() / 2 + 1);
        for (BigInteger next; (next = (root + x / root) >> 1) < root;) root = next;
        return root;
    }

    public FixedComplex WithBits(int bits) => new(Real << (bits - Bits), Imaginary << (bits - Bits), bits);
}
