namespace NumLinAlg;

// The managed band elimination is built on the seam, so these only offer the work to a native library.
internal static partial class Kernels
{
    /// <summary>
    /// P·A = L·U with partial pivoting, in place, for a matrix whose upper bandwidth is <paramref name="upper"/>.
    /// Returns false, with the matrix unchanged, if the work is left to the caller.
    /// </summary>
    public static bool TryBandLu<T>(BandFactors<T> a, int upper, Span<int> swaps) where T : INumberBase<T>
    {
        // LAPACK needs room for all the fill, which is not kept where it would lie outside the matrix.
        long volume = (long)a.Order * a.Lower * a.Upper;
        return a.Upper == a.Lower + upper
            && Route.ToNative<T>(Operation.BandLu, volume, a.Lower) is { } native
            && NativeBand.Factor(native, a, swaps);
    }

    /// <summary>B ← A⁻¹·B or A⁻*·B. Returns false, with B unchanged, if the work is left to the caller.</summary>
    public static bool TryBandSolve<T>(BandFactors<T> lu, ReadOnlySpan<int> swaps, bool adjoint, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        long volume = (long)lu.Order * (lu.Lower + lu.Upper) * b.Columns;
        return lu.Upper >= lu.Lower
            && Route.ToNative<T>(Operation.BandSolve, volume, Math.Min(lu.Lower, b.Columns)) is { } native
            && NativeBand.Solve(native, lu, swaps, adjoint, b);
    }
}
