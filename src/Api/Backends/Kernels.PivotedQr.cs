namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// A·Π = Q·R in place, stored as by <see cref="Qr"/>, taking the remaining column of largest norm at each of the
    /// min(m, n) steps. Column j of A·Π is column <c>order[j]</c> of A, counted from 0; <paramref name="order"/> is
    /// only written.
    /// </summary>
    public static void PivotedQr<T>(MatrixSpan<T> a, Span<T> tau, Span<int> order) where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Columns);
        if (Route.ToNative<T>(Operation.PivotedQr, volume) is { } native
            && NativeQr.FactorPivoted(native, a, tau, order)) return;
        using var call = Route.ToManaged(Operation.PivotedQr, volume);
        ManagedPivotedQr.Factor(a, tau, order);
    }
}
