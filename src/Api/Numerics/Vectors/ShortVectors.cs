namespace NumLinAlg;

/// <summary><see cref="Vectors"/> for the columns of a band, which are often too short to be worth a call.</summary>
internal static class ShortVectors
{
    /// <summary>y ← y + α·x.</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddScaled<T>(T alpha, ReadOnlySpan<T> x, Span<T> y) where T : INumberBase<T>
    {
        if (x.Length > Tuning.ShortVectorLength) Vectors.AddScaled(alpha, x, y);
        else for (int i = 0; i < x.Length; i++) y[i] += alpha * x[i];
    }

    /// <summary>x*y, or xᵀy without conjugation.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Dot<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, bool conjugate) where T : INumberBase<T>
    {
        if (x.Length > Tuning.ShortVectorLength) return Vectors.Dot(x, y, conjugate);
        T sum = T.Zero;
        for (int i = 0; i < x.Length; i++) sum += (conjugate ? Scalar.Conjugate(x[i]) : x[i]) * y[i];
        return sum;
    }

    /// <summary>x ← x/divisor.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Divide<T>(Span<T> x, T divisor) where T : INumberBase<T>
    {
        if (x.Length > Tuning.ShortVectorLength) Vectors.Divide(x, divisor);
        else for (int i = 0; i < x.Length; i++) x[i] = Scalar.Quotient(x[i], divisor);
    }

    /// <summary>The first entry of largest modulus, in a vector that is not empty.</summary>
    [MethodImpl(Jit.Inline)]
    public static int IndexOfMaxAbs<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        if (x.Length > Tuning.ShortVectorLength) return Vectors.IndexOfMaxAbs(x);
        int index = 0;
        double largest = Scalar.Abs(x[0]);
        for (int i = 1; i < x.Length; i++)
        {
            double modulus = Scalar.Abs(x[i]);
            if (modulus > largest) (index, largest) = (i, modulus);
        }

        return index;
    }
}
