namespace NumLinAlg;

/// <summary>The fast path of <c>Qr</c>, which allocates only the result.</summary>
internal static class FastQr
{
    /// <summary>The factors of a small real matrix whose entries are finite and moderate; null for any other.</summary>
    public static QrFactorization<T>? Factor<T>(Matrix<T> a) where T : INumberBase<T>
    {
        if (!Kernels.IsSmallQr<T>(a.Rows, a.Columns)) return null;
        T[] factors = new T[a.Rows * a.Columns], tau = new T[Math.Min(a.Rows, a.Columns)];
        return Kernels.TryQrSmall<T>(a, factors, tau) is { } scale
            ? new(new(factors, a.Rows, a.Columns, a.Rows), tau, scale)
            : null;
    }
}
