namespace NumLinAlg;

// Fast paths: managed routines that do a whole operation on an ordinary small matrix, checks included. They take input
// as the user gave it and never refuse it. Where they give up, their output is undefined and the caller goes on to the
// general method. A backend that was asked for by name is never bypassed.
internal static partial class Kernels
{
    /// <summary>Whether a square system with so many right-hand sides may be tried on the fast path.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsSmallSystem<T>(int order, int columns) =>
        Scalar.IsFloating<T>() && order > 0 && order <= Tuning.SmallSystemOrder<T>()
        && columns > 0 && columns <= Tuning.SmallSystemColumns && Route.AllowsManaged;

    /// <summary>
    /// X ← A⁻¹·B for a small system. Gives up unless the entries are finite and moderate, and A is clear of singularity
    /// once it is scaled.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool TrySolveSmall<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        cancellationToken.ThrowIfCancellationRequested();
        return Route.IsDirect(Route.Volume(a.Rows, a.Rows))
            ? SmallSystem.TrySolve(a, b, x)
            : TrySolveAdmitted(a, b, x, cancellationToken);
    }

    /// <summary>X ← A⁻¹, on the terms of <see cref="TrySolveSmall"/>. A triangular A gives a triangular X.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool TryInvertSmall<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<T> x, CancellationToken cancellationToken)
        where T : INumberBase<T> =>
        TrySolveSmall(a, default, x, cancellationToken);

    /// <summary>Whether QR of this shape may be tried on the fast path.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsSmallQr<T>(int rows, int columns) =>
        IsReal<T>() && rows > 0 && rows <= Tuning.SmallQrRows && columns > 0 && columns <= Tuning.SmallQrRows
        && Route.AllowsManaged;

    /// <summary>
    /// Writes what <see cref="Qr"/> would leave of a small matrix, and returns its measures; null unless the entries
    /// are finite and need no scaling.
    /// </summary>
    public static InputScale? TryQrSmall<T>(ReadOnlyMatrixSpan<T> a, Span<T> factors, Span<T> tau)
        where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Qr, Route.Volume(a.Rows, a.Columns));
        return Simd.Bits >= 256 ? SmallQr<T, Pack256<T>>.TryFactor(a, factors, tau)
            : Simd.Bits == 128 ? SmallQr<T, Pack128<T>>.TryFactor(a, factors, tau)
            : SmallQr<T, Pack1<T>>.TryFactor(a, factors, tau);
    }

    /// <summary>Whether least squares of this shape may be tried on the fast path.</summary>
    public static bool IsNarrowLeastSquares<T>(int rows, int columns) =>
        IsReal<T>() && Vector.IsHardwareAccelerated && columns > 0 && columns <= Tuning.NarrowLeastSquaresColumns
        && rows > columns && Route.AllowsManaged;

    /// <summary>
    /// Finds the x that minimises ‖b − A·x‖₂, each entry to within a unit in its last place, and returns that norm.
    /// Leaves the Cholesky factor of AᵀA in the lower triangle of <paramref name="lower"/>. Returns null unless the
    /// entries are finite and moderate, and the columns at equal length are well conditioned and independent to the
    /// <paramref name="tolerance"/>.
    /// </summary>
    public static double? TryLeastSquaresNarrow<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> b, double tolerance, Span<double> x, MatrixSpan<double> lower)
        where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Cholesky, Route.Volume(a.Rows, a.Columns));
        return NormalEquations.TrySolve(a, b, tolerance, x, lower);
    }

    /// <summary>Whether the Hermitian eigenproblem of this order may be tried on the fast path.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsSmallHermitianEigen<T>(int order) =>
        IsReal<T>() && Vector.IsHardwareAccelerated && order > 0 && order <= Tuning.JacobiEigenOrder
        && Route.AllowsManaged;

    /// <summary>
    /// A = V·Λ·Vᵀ with ascending values, from the half that is named; without one, A must be symmetric to the
    /// tolerance. Returns ‖A‖₁, or null unless every entry is zero or moderate.
    /// </summary>
    public static double? TryHermitianEigenSmall<T>(
        ReadOnlyMatrixSpan<T> a, Triangle? triangle, double tolerance, Span<double> values, Span<T> vectors)
        where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.HermitianEigen, Route.Volume(a.Rows, a.Rows));
        return SmallSpectra.TryHermitianEigen(a, triangle, tolerance, values, vectors);
    }

    /// <summary>Whether the general eigenproblem of this order may be tried on the fast path.</summary>
    public static bool IsSmallEigen<T>(int order) =>
        IsReal<T>() && order > 1 && order <= Tuning.SmallEigenOrder && Route.AllowsManaged;

    /// <summary>
    /// The eigenvalues in ascending order of real and then imaginary part, and unless <paramref name="vectors"/> is
    /// empty the eigenvectors, each of 2-norm 1 with its largest entry real and positive. Gives up unless the matrix is
    /// full, moderate and balanced, and its eigenvalues are distinct and well conditioned.
    /// </summary>
    public static bool TryEigenSmall<T>(ReadOnlyMatrixSpan<T> a, Span<Complex> values, MatrixSpan<Complex> vectors)
        where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Eigen, Route.Volume(a.Rows, a.Rows));
        return SmallEigen.TrySolve(a, values, vectors);
    }

    private static bool TrySolveAdmitted<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var call = Route.ToManaged(Operation.Lu, Route.Volume(a.Rows, a.Rows));
        return SmallSystem.TrySolve(a, b, x);
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsReal<T>() => typeof(T) == typeof(double) || typeof(T) == typeof(float);
}
