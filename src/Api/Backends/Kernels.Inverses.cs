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
        using var call = Route.ToManaged(Operation.LuInverse, Route.Volume(lu.Rows, lu.Rows));
        ManagedInverse.FromLu(lu, swaps, inverse);
    }

    /// <summary>Writes the lower triangle of (L·L*)⁻¹, in 2n³/3 operations. What lies above it is spoiled.</summary>
    public static void CholeskyInverse<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> inverse) where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.CholeskyInverse, Route.Volume(lower.Rows, lower.Rows));
        ManagedInverse.FromCholesky(lower, inverse);
    }
}
