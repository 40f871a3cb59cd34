namespace NumLinAlg;

/// <summary>The plane rotation [c s; −conj(s) c], with c real and nonnegative.</summary>
internal readonly record struct Givens<T>(double C, T S) where T : INumberBase<T>
{
    /// <summary>The conjugate transpose, which undoes this rotation.</summary>
    public Givens<T> Inverse => new(C, -S);

    /// <summary>The rotation that sends (a, b) to (r, 0), at any scale (Anderson 2017). r has the phase of a.</summary>
    public static Givens<T> Zeroing(T a, T b, out T r)
    {
        r = a;
        if (T.IsZero(b)) return new(1, T.Zero);
        double largest = Math.Max(Scalar.MaxPart(a), Scalar.MaxPart(b));
        int exponent = largest is > 1e-30 and < 1e30 || !double.IsFinite(largest) ? 0 : Math.ILogB(largest);
        if (exponent != 0) (a, b) = (Scalar.ScaleB(a, -exponent), Scalar.ScaleB(b, -exponent));
        double norm = Math.Sqrt(Scalar.AbsSquared(a) + Scalar.AbsSquared(b));
        T phase = T.IsZero(a) ? T.One : Scalar.Sign(a);
        r = Scalar.Multiply(phase, norm);
        if (exponent != 0) r = Scalar.ScaleB(r, exponent);
        return new(Scalar.Abs(a) / norm, phase * Scalar.Divide(Scalar.Conjugate(b), norm));
    }

    /// <summary>(x, y) ← (c·x + s·y, c·y − conj(s)·x).</summary>
    [MethodImpl(Jit.Inline)]
    public void Apply(ref T x, ref T y) =>
        (x, y) = (Scalar.Multiply(x, C) + S * y, Scalar.Multiply(y, C) - Scalar.Conjugate(S) * x);

    /// <summary>Rotates each pair of entries of two vectors.</summary>
    public void Apply(Span<T> x, Span<T> y) => Vectors.Rotate(x, y, Scalar.FromReal<T>(C), S);
}
