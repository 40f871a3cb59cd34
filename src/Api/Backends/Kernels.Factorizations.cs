namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// Waits until this caller may factor <paramref name="a"/>. A factorization asks before it copies its input, so
    /// that waiting callers hold no copy and the copy is still in cache when it is factored.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Admission Admit<T>(Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return Admission.For(Route.Volume(a.Rows, a.Columns));
    }

    /// <summary>
    /// P·A = L·U with partial pivoting, in place. Row k was swapped with row <c>swaps[k]</c>, counted from 0, for each
    /// k below min(m, n). A zero pivot column is skipped. A native library may spoil the factors after a subnormal
    /// pivot, so this returns false if they cannot be trusted; the caller then uses <see cref="LuManaged"/> on a new
    /// copy.
    /// </summary>
    public static bool Lu<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        if (Route.ToNative<T>(Operation.Lu, Route.Volume(a.Rows, a.Columns)) is { } native)
            return NativeLu.Factor(native, a, swaps);
        LuManaged(a, swaps);
        return true;
    }

    /// <summary><see cref="Lu"/> in managed code, whatever the backend.</summary>
    public static void LuManaged<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Lu, Route.Volume(a.Rows, a.Columns));
        ManagedLu.Factor(a, swaps);
    }

    /// <summary>B ← op(A)⁻¹·B from the result of <see cref="Lu"/>, which has no zero pivot.</summary>
    public static void LuSolve<T>(
        ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        long volume = (long)b.Rows * b.Rows * b.Columns;
        if (Route.ToNative<T>(Operation.LuSolve, volume, Math.Min(b.Rows, b.Columns)) is { } native
            && NativeLu.Solve(native, lu, swaps, form, b)) return;
        using var call = Route.ToManaged(Operation.LuSolve, volume);
        ManagedLu.Solve(lu, swaps, form, b);
    }

    /// <summary>
    /// An estimate of ‖(L·U)⁻¹‖₁ from the native library, or null if <see cref="NormEstimator"/> must make it.
    /// </summary>
    public static double? LuInverseNorm<T>(ReadOnlyMatrixSpan<T> lu) where T : INumberBase<T> =>
        Route.ToNative<T>(Operation.LuCondition, (long)lu.Rows * lu.Columns) is { } native
            ? NativeLu.InverseNorm(native, lu)
            : null;

    /// <summary>
    /// A = L·L*, in place in the lower triangle; the rest is not touched. Returns the index of the first pivot that is
    /// not positive (NaN included), or −1.
    /// </summary>
    public static int Cholesky<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Rows);
        if (Route.ToNative<T>(Operation.Cholesky, volume) is { } native) return NativeCholesky.Factor(native, a);
        using var call = Route.ToManaged(Operation.Cholesky, volume);
        return ManagedCholesky.Factor(a);
    }

    /// <summary>B ← (L·L*)⁻¹·B.</summary>
    public static void CholeskySolve<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b) where T : INumberBase<T>
    {
        long volume = (long)b.Rows * b.Rows * b.Columns;
        if (Route.ToNative<T>(Operation.CholeskySolve, volume, Math.Min(b.Rows, b.Columns)) is { } native
            && NativeCholesky.Solve(native, lower, b)) return;
        using var call = Route.ToManaged(Operation.CholeskySolve, volume);
        ManagedCholesky.Solve(lower, b);
    }
}
