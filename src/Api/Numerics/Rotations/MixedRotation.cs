namespace NumLinAlg;

/// <summary>
/// The hyperbolic rotation [c −s; −conj(s) c], with c² − |s|² = 1, applied in mixed form: the second output is made
/// from the first, which is stable where the plain product is not (Bojanczyk, Brent, Van Dooren and de Hoog 1987).
/// </summary>
internal readonly unsafe record struct MixedRotation<T>(double C, T S) where T : INumberBase<T>
{
    /// <summary>
    /// The rotation that sends (a, b) to (r, 0), where r has the phase of a; null unless |a| &gt; |b|.
    /// </summary>
    public static MixedRotation<T>? Zeroing(T a, T b, out T r)
    {
        r = a;
        if (T.IsZero(a) || !T.IsFinite(a)) return null;
        if (T.IsZero(b)) return new(1, T.Zero);
        int exponent = Scalar.Exponent(a);
        (a, b) = (Scalar.ScaleB(a, -exponent), Scalar.ScaleB(b, -exponent));
        double x = Scalar.Abs(a), y = Scalar.Abs(b);
        if (!(x > y)) return null;
        double root = Math.Sqrt((x - y) * (x + y));
        T phase = Scalar.Divide(a, x);
        r = Scalar.ScaleB(Scalar.Multiply(phase, root), exponent);
        return new(x / root, phase * Scalar.Divide(Scalar.Conjugate(b), root));
    }

    /// <summary>x ← c·x − s·y, and then y ← (y − conj(s)·x)/c.</summary>
    [MethodImpl(Jit.Inline)]
    public void Apply(ref T x, ref T y)
    {
        x = Scalar.Multiply(x, C) - S * y;
        y = Scalar.Divide(y - Scalar.Conjugate(S) * x, C);
    }

    /// <summary>Rotates each pair of entries of two vectors.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Apply(Span<T> x, Span<T> y)
    {
        fixed (T* p = x, q = y[..x.Length])
        {
            if (Simd.Bits == 512) Apply<Pack512<T>>(p, q, x.Length);
            else if (Simd.Bits == 256) Apply<Pack256<T>>(p, q, x.Length);
            else if (Simd.Bits == 128) Apply<Pack128<T>>(p, q, x.Length);
            else Apply<Pack1<T>>(p, q, x.Length);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private void Apply<TPack>(T* x, T* y, int n) where TPack : struct, IPack<TPack, T>
    {
        TPack cosh = TPack.Broadcast(Scalar.FromReal<T>(C)), sinh = TPack.Broadcast(S);
        TPack sech = TPack.Broadcast(Scalar.FromReal<T>(1 / C)),
            tanh = TPack.Broadcast(Scalar.Divide(Scalar.Conjugate(S), C));
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count)
        {
            TPack second = TPack.Load(y + i), first = TPack.MultiplySubtract(second, sinh, TPack.Load(x + i) * cosh);
            TPack.Store(x + i, first);
            TPack.Store(y + i, TPack.MultiplySubtract(first, tanh, second * sech));
        }

        for (; i < n; i++) Apply(ref x[i], ref y[i]);
    }
}
