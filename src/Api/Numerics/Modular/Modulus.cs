namespace NumLinAlg;

/// <summary>
/// Arithmetic modulo a small prime p, on integers held in doubles. Residues lie within about ±p/2, so a whole dot
/// product of them is exact and can come from the backend, with one reduction at its end (Dumas, Giorgi and Pernet
/// 2008).
/// </summary>
internal readonly struct Modulus(int prime)
{
    private readonly double _prime = prime, _reciprocal = 1.0 / prime;

    public int Prime => (int)_prime;

    public double Bits => Math.Log2(_prime);

    /// <summary>The residue of an integer of size at most 2⁵².</summary>
    [MethodImpl(Jit.Inline)]
    public double Reduce(double x) => x - _prime * Math.Round(x * _reciprocal);

    public double Residue(BigInteger x) => Reduce((int)(x % Prime));

    [MethodImpl(Jit.Optimize)]
    public void Reduce(Span<double> x)
    {
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var values = new Vector<double>(x[i..]);
            (values - _prime * Vector.Round(values * _reciprocal)).CopyTo(x[i..]);
        }

        for (; i < x.Length; i++) x[i] = Reduce(x[i]);
    }

    public void Reduce(MatrixSpan<double> a)
    {
        for (int j = 0; j < a.Columns; j++) Reduce(a.Column(j));
    }

    /// <summary>x ← factor·x, for residues.</summary>
    public void Scale(double factor, Span<double> x)
    {
        Vectors.Scale(factor, x);
        Reduce(x);
    }

    /// <summary>The residue of xⁿ, for a residue x.</summary>
    public double Power(double x, int n)
    {
        double result = 1;
        for (; n > 0; n >>= 1, x = Reduce(x * x))
        {
            if ((n & 1) != 0) result = Reduce(result * x);
        }

        return result;
    }

    /// <summary>The inverse of a nonzero residue, by the extended Euclidean algorithm.</summary>
    [MethodImpl(Jit.Optimize)]
    public double Invert(double x)
    {
        (int remainder, int next, int factor, int nextFactor) = (Prime, (int)(x < 0 ? x + _prime : x), 0, 1);
        while (next != 0)
        {
            int quotient = remainder / next;
            (remainder, next) = (next, remainder - quotient * next);
            (factor, nextFactor) = (nextFactor, factor - quotient * nextFactor);
        }

        return Reduce(factor);
    }
}
