namespace NumLinAlg;

/// <summary>
/// O(n) operations on vectors of double, float or Complex. They are managed on every backend: a native call would
/// cost more than the work, and vendors disagree on how such routines return their values.
/// </summary>
internal static unsafe class Vectors
{
    /// <summary>x*y, or xᵀy without conjugation.</summary>
    [MethodImpl(Jit.Optimize)]
    public static T Dot<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, bool conjugate = true) where T : INumberBase<T>
    {
        fixed (T* p = x, q = y[..x.Length])
        {
            return Simd.Bits == 512 ? VectorKernels<T, Pack512<T>>.Dot(p, q, x.Length, conjugate)
                : Simd.Bits == 256 ? VectorKernels<T, Pack256<T>>.Dot(p, q, x.Length, conjugate)
                : Simd.Bits == 128 ? VectorKernels<T, Pack128<T>>.Dot(p, q, x.Length, conjugate)
                : VectorKernels<T, Pack1<T>>.Dot(p, q, x.Length, conjugate);
        }
    }

    /// <summary>y ← y + α·x.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void AddScaled<T>(T alpha, ReadOnlySpan<T> x, Span<T> y) where T : INumberBase<T>
    {
        fixed (T* p = x, q = y[..x.Length])
        {
            if (Simd.Bits == 512) VectorKernels<T, Pack512<T>>.AddScaled(alpha, p, q, x.Length);
            else if (Simd.Bits == 256) VectorKernels<T, Pack256<T>>.AddScaled(alpha, p, q, x.Length);
            else if (Simd.Bits == 128) VectorKernels<T, Pack128<T>>.AddScaled(alpha, p, q, x.Length);
            else VectorKernels<T, Pack1<T>>.AddScaled(alpha, p, q, x.Length);
        }
    }

    /// <summary>x ← α·x.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Scale<T>(T alpha, Span<T> x) where T : INumberBase<T>
    {
        fixed (T* p = x)
        {
            if (Simd.Bits == 512) VectorKernels<T, Pack512<T>>.Scale(alpha, p, x.Length);
            else if (Simd.Bits == 256) VectorKernels<T, Pack256<T>>.Scale(alpha, p, x.Length);
            else if (Simd.Bits == 128) VectorKernels<T, Pack128<T>>.Scale(alpha, p, x.Length);
            else VectorKernels<T, Pack1<T>>.Scale(alpha, p, x.Length);
        }
    }

    /// <summary>x ← x/divisor, safe for a subnormal or huge divisor.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Divide<T>(Span<T> x, T divisor) where T : INumberBase<T>
    {
        fixed (T* p = x)
        {
            if (Simd.Bits == 512) VectorKernels<T, Pack512<T>>.Divide(p, x.Length, divisor);
            else if (Simd.Bits == 256) VectorKernels<T, Pack256<T>>.Divide(p, x.Length, divisor);
            else if (Simd.Bits == 128) VectorKernels<T, Pack128<T>>.Divide(p, x.Length, divisor);
            else VectorKernels<T, Pack1<T>>.Divide(p, x.Length, divisor);
        }
    }

    /// <summary>(x, y) ← (c·x + s·y, c·y − conj(s)·x).</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Rotate<T>(Span<T> x, Span<T> y, T c, T s) where T : INumberBase<T>
    {
        fixed (T* p = x, q = y[..x.Length])
        {
            if (Simd.Bits == 512) VectorKernels<T, Pack512<T>>.Rotate(p, q, x.Length, c, s);
            else if (Simd.Bits == 256) VectorKernels<T, Pack256<T>>.Rotate(p, q, x.Length, c, s);
            else if (Simd.Bits == 128) VectorKernels<T, Pack128<T>>.Rotate(p, q, x.Length, c, s);
            else VectorKernels<T, Pack1<T>>.Rotate(p, q, x.Length, c, s);
        }
    }

    /// <summary>Exchanges the entries of x and y.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Swap<T>(Span<T> x, Span<T> y) where T : INumberBase<T>
    {
        fixed (T* p = x, q = y[..x.Length])
        {
            if (Simd.Bits == 512) VectorKernels<T, Pack512<T>>.Swap(p, q, x.Length);
            else if (Simd.Bits == 256) VectorKernels<T, Pack256<T>>.Swap(p, q, x.Length);
            else if (Simd.Bits == 128) VectorKernels<T, Pack128<T>>.Swap(p, q, x.Length);
            else VectorKernels<T, Pack1<T>>.Swap(p, q, x.Length);
        }
    }

    /// <summary>The largest |re| or |im|, which is finite exactly when all entries are, and Σ(|re| + |im|).</summary>
    [MethodImpl(Jit.Optimize)]
    public static (double Largest, double Sum) MeasureParts<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        fixed (T* p = x)
        {
            return Simd.Bits == 512 ? VectorKernels<T, Pack512<T>>.MeasureParts(p, x.Length)
                : Simd.Bits == 256 ? VectorKernels<T, Pack256<T>>.MeasureParts(p, x.Length)
                : Simd.Bits == 128 ? VectorKernels<T, Pack128<T>>.MeasureParts(p, x.Length)
                : VectorKernels<T, Pack1<T>>.MeasureParts(p, x.Length);
        }
    }

    /// <summary>The first entry with a part of the given modulus, or 0 if there is none.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int IndexOfPart<T>(ReadOnlySpan<T> x, double part) where T : INumberBase<T>
    {
        fixed (T* p = x)
        {
            return Simd.Bits == 512 ? VectorKernels<T, Pack512<T>>.IndexOfPart(p, x.Length, part)
                : Simd.Bits == 256 ? VectorKernels<T, Pack256<T>>.IndexOfPart(p, x.Length, part)
                : Simd.Bits == 128 ? VectorKernels<T, Pack128<T>>.IndexOfPart(p, x.Length, part)
                : VectorKernels<T, Pack1<T>>.IndexOfPart(p, x.Length, part);
        }
    }

    /// <summary>The largest |re| or |im|: NaN if there is one, and 0 for an empty vector.</summary>
    public static double MaxPart<T>(ReadOnlySpan<T> x) where T : INumberBase<T> => MeasureParts(x).Largest;

    /// <summary>‖x‖∞.</summary>
    public static double MaxAbs<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        double part = MaxPart(x);
        return Scalar.IsComplex<T>() && part > 0 && double.IsFinite(part) ? Scalar.Abs(x[IndexOfMaxAbs(x)]) : part;
    }

    /// <summary>The first entry of largest modulus.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int IndexOfMaxAbs<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        double part = MaxPart(x);
        if (!Scalar.IsComplex<T>()) return IndexOfPart(x, part);
        double scale = part is > 1e-150 and < 1e150 ? 1 : Math.ScaleB(1, part > 1 ? -600 : 600), best = 0;
        int index = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double square = Scalar.AbsSquared(Scalar.Multiply(x[i], scale));
            if (square > best) (best, index) = (square, i);
        }

        return index;
    }

    /// <summary>‖x‖₁.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double SumAbs<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        double sum = Scalar.IsComplex<T>() ? double.NaN : MeasureParts(x).Sum;
        if (double.IsFinite(sum)) return sum;
        sum = 0;
        foreach (T entry in x) sum += Scalar.Abs(entry);
        return sum;
    }

    /// <summary>‖x‖₂, free of overflow and underflow.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double Norm2<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        double squares = Scalar.Real(Dot(x, x));
        return IsSafeSumOfSquares<T>(squares) ? Math.Sqrt(squares) : ScaledNorm2(x);
    }

    /// <summary>Whether a plain sum of squares has neither overflowed nor lost digits to underflow.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsSafeSumOfSquares<T>(double squares) =>
        squares > Scalar.MinNormal<T>() / (Scalar.Eps<T>() * Scalar.Eps<T>()) && double.IsFinite(squares);

    /// <summary>x ← x·2ⁿ for any n, rounding at most once.</summary>
    public static void ScaleB<T>(Span<T> x, int n) where T : INumberBase<T>
    {
        if (n == 0) return;
        if (!Scalar.IsComplex<T>() && Math.Abs(n) < Scalar.MaxExponent<T>())
        {
            Scale(Scalar.FromReal<T>(Math.ScaleB(1, n)), x);
            return;
        }

        foreach (ref T entry in x) entry = Scalar.ScaleB(entry, n);
    }

    /// <summary>‖x‖₂ from copies of its pieces, scaled so that the largest entry of x is near 1.</summary>
    private static double ScaledNorm2<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        const int PieceLength = 256;
        double largest = MaxPart(x), squares = 0;
        if (largest == 0 || !double.IsFinite(largest)) return largest;

        // Within these limits the scaling is a single multiplication.
        int limit = Scalar.MaxExponent<T>() - 2, exponent = Math.Clamp(Math.ILogB(largest), -limit, limit);
        byte* buffer = stackalloc byte[PieceLength * sizeof(T)];
        for (int start = 0; start < x.Length; start += PieceLength)
        {
            var piece = new Span<T>(buffer, Math.Min(PieceLength, x.Length - start));
            x.Slice(start, piece.Length).CopyTo(piece);
            ScaleB(piece, -exponent);
            squares += Scalar.Real(Dot<T>(piece, piece));
        }

        return Math.ScaleB(Math.Sqrt(squares), exponent);
    }
}
