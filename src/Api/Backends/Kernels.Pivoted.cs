namespace NumLinAlg;

// All but Ldl are managed on every backend, and are counted with the plain factorization that each one varies.
internal static partial class Kernels
{
    /// <summary>P·A·Q = L·U in place, by <see cref="CompleteLu"/> or <see cref="RookLu"/>.</summary>
    public static void LuWithColumnSwaps<T>(MatrixSpan<T> a, bool complete, Span<int> rowSwaps, Span<int> columnSwaps)
        where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Lu, Route.Volume(a.Rows, a.Columns));
        if (complete) CompleteLu.Factor(a, rowSwaps, columnSwaps);
        else RookLu.Factor(a, rowSwaps, columnSwaps);
    }

    /// <inheritdoc cref="ManagedLdl.Factor"/>
    public static void Ldl<T>(MatrixSpan<T> a, Span<T> subdiagonal, Span<int> swaps) where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Columns);
        if (Route.ToNative<T>(Operation.Ldl, volume) is { } native
            && NativeLdl.Factor(native, a, subdiagonal, swaps)) return;
        using var call = Route.ToManaged(Operation.Ldl, volume);
        ManagedLdl.Factor(a, subdiagonal, swaps);
    }

    /// <inheritdoc cref="ManagedPivotedCholesky.Factor"/>
    public static int PivotedCholesky<T>(MatrixSpan<T> a, Span<int> swaps, double floor) where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Cholesky, Route.Volume(a.Rows, a.Columns));
        return ManagedPivotedCholesky.Factor(a, swaps, floor);
    }
}
