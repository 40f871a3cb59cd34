namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// P·A = L·U with partial pivoting, in place. Row k was swapped with row <c>swaps[k]</c>, counted from 0, for each
    /// k below min(m, n). A zero pivot column is skipped. A native library may spoil the factors after a subnormal
    /// pivot, so this returns false if they cannot be trusted; the caller then uses <see cref="ManagedLu"/> on a new copy.
    /// </summary>
    public static bool Lu<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        ManagedLu.Factor(a, swaps);
        return true;
    }

    /// <summary>B ← op(A)⁻¹·B from the result of <see cref="Lu"/>, which has no zero pivot.</summary>
    public static void LuSolve<T>(ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b)
        where T : INumberBase<T> =>
        ManagedLu.Solve(lu, swaps, form, b);

    /// <summary>An estimate of ‖(L·U)⁻¹‖₁ from the native library, or null if <see cref="NormEstimator"/> must make it.</summary>
    public static double? LuInverseNorm<T>(ReadOnlyMatrixSpan<T> lu) where T : INumberBase<T> => null;

    /// <summary>
    /// A = L·L*, in place in the lower triangle; the rest is not touched. Returns the index of the first pivot that is
    /// not positive (NaN included), or −1.
    /// </summary>
    public static int Cholesky<T>(MatrixSpan<T> a) where T : INumberBase<T> => ManagedCholesky.Factor(a);

    /// <summary>B ← (L·L*)⁻¹·B.</summary>
    public static void CholeskySolve<T>(ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b) where T : INumberBase<T> =>
        ManagedCholesky.Solve(lower, b);

    /// <summary>
    /// A = Q·R in place, with Q = H₀·H₁⋯ and Hₖ = I − τₖ·v·v*. Column k holds v below the diagonal; its leading 1 is
    /// implied. R has a real diagonal.
    /// </summary>
    public static void Qr<T>(MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T> => ManagedQr.Factor(a, tau);

    /// <summary>Writes the leading columns of Q, at least as many as there are reflectors, into <paramref name="q"/>.</summary>
    public static void FormQ<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, MatrixSpan<T> q)
        where T : INumberBase<T> =>
        Reflectors.Form(reflectors, tau, q);

    /// <summary>C ← Q·C, or Q*·C, for the square Q that the first <c>tau.Length</c> reflectors make.</summary>
    public static void ApplyQ<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, bool adjoint, MatrixSpan<T> c)
        where T : INumberBase<T> =>
        Reflectors.Apply(reflectors, tau, adjoint, c);
}
