namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// Writes A⁻¹ from the result of <see cref="Lu"/>, which has no zero pivot, in 4n³/3 operations. An entry that
    /// overflows is left as ∞ or NaN.
    /// </summary>
    public static void LuInverse<T>(ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, MatrixSpan<T> inverse)
        where T : INumberBase<T>
    {
        long volume = Route.Volume(lu.Rows, lu.Rows);
        if (Route.ToNative<T>(Operation.LuInverse, volume) is { } native
            && NativeInverse.FromLu(native, lu, swaps, inverse)) return;
        using var call = Route.ToManaged(Operation.LuInverse, volume);
        ManagedInverse.FromLu(lu, swaps, inverse);
    }

    /// <summary>Writes the lower triangle of (L·L*)⁻¹, in 2n³/3 operations. What lies above it is spoiled.</summary>
    public static void CholeskyInverse<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> inverse) where T : INumberBase<T>
    {
        long volume = Route.Volume(lower.Rows, lower.Rows);
        if (Route.ToNative<T>(Operation.CholeskyInverse, volume) is { } native
            && NativeInverse.FromCholesky(native, lower, inverse)) return;
        using var call = Route.ToManaged(Operation.CholeskyInverse, volume);
        ManagedInverse.FromCholesky(lower, inverse);
    }
}
