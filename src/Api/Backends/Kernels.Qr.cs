namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// A = Q·R in place, with Q = H₀·H₁⋯ and Hₖ = I − τₖ·v·v*. Column k holds v below the diagonal; its leading 1 is
    /// implied. R has a real diagonal.
    /// </summary>
    public static void Qr<T>(MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Columns);
        if (Route.ToNative<T>(Operation.Qr, volume, Math.Min(a.Rows, a.Columns)) is { } native
            && NativeQr.Factor(native, a, tau)) return;
        using var call = Route.ToManaged(Operation.Qr, volume);
        ManagedQr.Factor(a, tau);
    }

    /// <summary>
    /// Writes the leading columns of Q, at least as many as there are reflectors, into <paramref name="q"/>.
    /// </summary>
    public static void FormQ<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, MatrixSpan<T> q)
        where T : INumberBase<T>
    {
        long volume = (long)q.Rows * q.Columns * tau.Length;
        if (Route.ToNative<T>(Operation.FormQ, volume) is { } native)
        {
            NativeQr.FormQ(native, reflectors, tau, q);
            return;
        }

        using var call = Route.ToManaged(Operation.FormQ, volume);
        Reflectors.Form(reflectors, tau, q);
    }

    /// <summary>C ← Q·C, or Q*·C, for the square Q that the first <c>tau.Length</c> reflectors make.</summary>
    public static void ApplyQ<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, bool adjoint, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        long volume = (long)c.Rows * c.Columns * tau.Length;
        if (Route.ToNative<T>(Operation.ApplyQ, volume, Math.Min(c.Columns, tau.Length)) is { } native
            && NativeQr.ApplyQ(native, reflectors, tau, adjoint, c)) return;
        using var call = Route.ToManaged(Operation.ApplyQ, volume);
        Reflectors.Apply(reflectors, tau, adjoint, c);
    }
}
