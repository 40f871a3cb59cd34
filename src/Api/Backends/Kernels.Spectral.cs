namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// A = U·Σ·V* for an m×n matrix with m ≥ n, which is not changed. The n values descend. <paramref name="u"/> is m×n
    /// or m×m and <paramref name="v"/> is n×n: V itself, not V*. Both are empty when only values are wanted. Returns
    /// false if the driver did not converge; the caller may then try the other.
    /// </summary>
    public static bool Svd<T>(TallView<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Columns);
        var operation = driver == SvdDriver.QrIteration ? Operation.SvdByQrIteration
            : u.IsEmpty ? Operation.SingularValues
            : Operation.Svd;
        if (Route.ToNative<T>(operation, volume, a.Columns) is { } native)
        {
            using var copy = new Scratch<T>(a.Rows, a.Columns);
            a.CopyTo(copy.Matrix, ..);
            if (NativeSvd.Factor(native, copy.Matrix, values, u, v) is { } converged) return converged;
        }

        using var call = Route.ToManaged(operation, volume);
        return (driver == SvdDriver.DivideAndConquer && SmallSpectra.TrySvd(a, values, u, v))
            || ManagedSvd.Factor(a, values, u, v, driver);
    }

    /// <summary>
    /// A = V·Λ·V* from the lower triangle, with ascending values. A is overwritten by V, or just destroyed if
    /// <paramref name="wantVectors"/> is false. Returns false if the iteration did not converge.
    /// </summary>
    public static bool HermitianEigen<T>(MatrixSpan<T> a, Span<double> values, bool wantVectors)
        where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Rows);
        var operation = wantVectors ? Operation.HermitianEigen : Operation.HermitianEigenvalues;
        if (Route.ToNative<T>(operation, volume) is { } native && NativeEigen.Hermitian(native, a, values, wantVectors))
            return true;
        using var call = Route.ToManaged(operation, volume);
        return ManagedHermitianEigen.Factor(a, values, wantVectors);
    }

    /// <summary>
    /// The eigenvalues of a square matrix, which is destroyed, and unless <paramref name="vectors"/> is empty its right
    /// eigenvectors, of any moderate length. For a real type a conjugate pair is adjacent, the positive imaginary part
    /// first, and its two columns hold the real and imaginary parts of the first one's vector. The caller does the
    /// balancing; a routine that always balances may be used only if <paramref name="mayBalance"/> is true. Returns
    /// false if the iteration did not converge.
    /// </summary>
    public static bool Eigen<T>(MatrixSpan<T> a, Span<Complex> values, MatrixSpan<T> vectors, bool mayBalance)
        where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Rows);
        if (Route.ToNative<T>(Operation.Eigen, volume) is { } native
            && (mayBalance ? NativeEigen.General(native, a, values, vectors) : native.Decline())) return true;
        using var call = Route.ToManaged(Operation.Eigen, volume);
        return ManagedEigen.Solve(a, values, vectors);
    }
}
