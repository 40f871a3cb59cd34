namespace NumLinAlg;

// Single steps of larger algorithms. They are managed on every backend, and are neither admitted nor counted, since
// each is too short to pay for a native call or is part of work that has been.
internal static partial class Kernels
{
    /// <inheritdoc cref="Householder.Make"/>
    [MethodImpl(Jit.Inline)]
    public static T MakeReflector<T>(ref T head, Span<T> tail) where T : INumberBase<T> =>
        Householder.Make(ref head, tail);

    /// <inheritdoc cref="Householder.ApplyLeft"/>
    [MethodImpl(Jit.Inline)]
    public static void ReflectLeft<T>(T tau, ReadOnlySpan<T> tail, MatrixSpan<T> c) where T : INumberBase<T> =>
        Householder.ApplyLeft(tau, tail, c);

    /// <inheritdoc cref="Householder.ApplyRight"/>
    [MethodImpl(Jit.Inline)]
    public static void ReflectRight<T>(T tau, ReadOnlySpan<T> tail, MatrixSpan<T> c) where T : INumberBase<T> =>
        Householder.ApplyRight(tau, tail, c);

    /// <summary>y ← α·op(A)·x + β·y, for an A that the algorithm has in cache. With β = 0, y is not read.</summary>
    [MethodImpl(Jit.Inline)]
    public static void MultiplyStep<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlySpan<T> x, T beta, Span<T> y)
        where T : INumberBase<T> => MatrixVector.Multiply(alpha, a, aForm, x, beta, y);

    /// <summary>C ← C + α·A·B, for an A that is not empty and has at most a few thousand entries.</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddSmallProduct<T>(T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c)
        where T : INumberBase<T> =>
        DirectProduct.MultiplySmall(alpha, a, b, transposeRight: false, accumulate: true, c);

    /// <inheritdoc cref="ManagedPivotedQr.Factor"/>
    public static int PartialPivotedQr<T>(MatrixSpan<T> a, Span<T> tau, Span<int> order, double threshold)
        where T : INumberBase<T> => ManagedPivotedQr.Factor(a, tau, order, threshold);

    /// <inheritdoc cref="HessenbergReduction.Factor"/>
    public static void HessenbergManaged<T>(MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T> =>
        HessenbergReduction.Factor(a, tau);

    /// <summary>Begins to add so many rows to a triangular factor of the given order, or to remove them.</summary>
    public static IFactorUpdate<T> FactorUpdate<T>(int order, int rows, bool remove) where T : INumberBase<T> =>
        new RowSweep<T>(order, rows, remove);
}
