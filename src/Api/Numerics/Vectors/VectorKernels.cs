namespace NumLinAlg;

/// <summary>
/// The loops behind <see cref="Vectors"/>, on pointers, for kernels that have already chosen a width.
/// </summary>
internal static unsafe class VectorKernels<T, TPack>
    where T : INumberBase<T>
    where TPack : struct, IPack<TPack, T>
{
    [MethodImpl(Jit.Optimize)]
    public static T Dot(T* x, T* y, int n, bool conjugate)
    {
        TPack s0 = default, s1 = default, s2 = default, s3 = default;
        nint i = 0, w = TPack.Count;
        for (; i + 4 * w <= n; i += 4 * w)
        {
            s0 = Term(TPack.Load(x + i), TPack.Load(y + i), s0, conjugate);
            s1 = Term(TPack.Load(x + i + w), TPack.Load(y + i + w), s1, conjugate);
            s2 = Term(TPack.Load(x + i + 2 * w), TPack.Load(y + i + 2 * w), s2, conjugate);
            s3 = Term(TPack.Load(x + i + 3 * w), TPack.Load(y + i + 3 * w), s3, conjugate);
        }

        for (; i < n; i += w)
        {
            var mask = TPack.First(n - (int)i);
            s0 = Term(TPack.Load(x + i, mask), TPack.Load(y + i, mask), s0, conjugate);
        }

        return TPack.Sum(s0 + s1 + (s2 + s3));
    }

    [MethodImpl(Jit.Optimize)]
    public static void AddScaled(T alpha, T* x, T* y, int n)
    {
        var factor = TPack.Broadcast(alpha);
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count)
            TPack.Store(y + i, TPack.MultiplyAdd(TPack.Load(x + i), factor, TPack.Load(y + i)));
        if (i == n) return;
        var mask = TPack.First(n - (int)i);
        TPack.Store(y + i, TPack.MultiplyAdd(TPack.Load(x + i, mask), factor, TPack.Load(y + i, mask)), mask);
    }

    [MethodImpl(Jit.Optimize)]
    public static void Scale(T alpha, T* x, int n)
    {
        var factor = TPack.Broadcast(alpha);
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count) TPack.Store(x + i, TPack.Load(x + i) * factor);
        var mask = TPack.First(n - (int)i);
        if (i < n) TPack.Store(x + i, TPack.Load(x + i, mask) * factor, mask);
    }

    /// <summary>x ← x/divisor. A real type truly divides, so equal entries give exactly 1.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Divide(T* x, int n, T divisor)
    {
        if (Scalar.IsComplex<T>() && Scalar.Imaginary(divisor) != 0)
        {
            if (Scalar.MaxPart(divisor) is > 1e-290 and < 1e290) Scale(Scalar.Quotient(T.One, divisor), x, n);
            else for (int k = 0; k < n; k++) x[k] = Scalar.Quotient(x[k], divisor);
            return;
        }

        var parts = TPack.Broadcast(Scalar.FromParts<T>(Scalar.Real(divisor), Scalar.Real(divisor)));
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count) TPack.Store(x + i, TPack.DivideParts(TPack.Load(x + i), parts));
        var mask = TPack.First(n - (int)i);
        if (i < n) TPack.Store(x + i, TPack.DivideParts(TPack.Load(x + i, mask), parts), mask);
    }

    /// <summary>(x, y) ← (c·x + s·y, c·y − conj(s)·x).</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Rotate(T* x, T* y, int n, T c, T s)
    {
        TPack cosine = TPack.Broadcast(c), sine = TPack.Broadcast(s), back = TPack.Conjugate(sine);
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count)
        {
            TPack u = TPack.Load(x + i), v = TPack.Load(y + i);
            TPack.Store(x + i, TPack.MultiplyAdd(v, sine, u * cosine));
            TPack.Store(y + i, TPack.MultiplySubtract(u, back, v * cosine));
        }

        for (; i < n; i++) (x[i], y[i]) = (c * x[i] + s * y[i], c * y[i] - Scalar.Conjugate(s) * x[i]);
    }

    [MethodImpl(Jit.Optimize)]
    public static void Swap(T* x, T* y, int n)
    {
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count)
        {
            var kept = TPack.Load(x + i);
            TPack.Store(x + i, TPack.Load(y + i));
            TPack.Store(y + i, kept);
        }

        for (; i < n; i++) (x[i], y[i]) = (y[i], x[i]);
    }

    /// <summary>The largest part in modulus, and the sum of the moduli of the parts.</summary>
    [MethodImpl(Jit.Optimize)]
    public static (double Largest, double Sum) MeasureParts(T* x, int n)
    {
        TPack max0 = default, max1 = default, sum0 = default, sum1 = default;
        nint i = 0, w = TPack.Count;
        for (; i + 2 * w <= n; i += 2 * w)
        {
            TPack u = TPack.AbsParts(TPack.Load(x + i)), v = TPack.AbsParts(TPack.Load(x + i + w));
            max0 = TPack.MaxParts(max0, u);
            max1 = TPack.MaxParts(max1, v);
            sum0 += u;
            sum1 += v;
        }

        for (; i < n; i += w)
        {
            var u = TPack.AbsParts(TPack.Load(x + i, TPack.First(n - (int)i)));
            max0 = TPack.MaxParts(max0, u);
            sum0 += u;
        }

        return (TPack.LargestPart(TPack.MaxParts(max0, max1)), Scalar.Abs1(TPack.Sum(sum0 + sum1)));
    }

    /// <summary>The first element with a part of modulus <paramref name="part"/>, or 0 if there is none.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int IndexOfPart(T* x, int n, double part)
    {
        int i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count)
        {
            int lane = TPack.IndexOfPart(TPack.AbsParts(TPack.Load(x + i)), part);
            if (lane < TPack.Count) return i + lane;
        }

        i += TPack.IndexOfPart(TPack.AbsParts(TPack.Load(x + i, TPack.First(n - i))), part);
        return i < n ? i : 0;
    }

    [MethodImpl(Jit.Inline)]
    private static TPack Term(TPack x, TPack y, TPack sum, bool conjugate) =>
        TPack.MultiplyAdd(Scalar.IsComplex<T>() && conjugate ? TPack.Conjugate(x) : x, y, sum);
}
