namespace NumLinAlg;

// The routines behind InPlace. They are managed on every backend, so they need no second copy of their operands. Work
// on tiny matrices goes straight to its kernel; anything longer observes the token and is admitted and counted.
internal static partial class Kernels
{
    /// <summary>C ← α·op(A)·op(B) + β·C. With β = 0, C is not read.</summary>
    [MethodImpl(Jit.Inline)]
    public static void MultiplyInPlace<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        if (IsBrief(a.Rows | a.Columns | c.Columns, cancellationToken))
        {
            bool plain = aForm == Transposition.None && bForm == Transposition.None;
            if (plain && !a.IsEmpty && (T.IsZero(beta) || beta == T.One))
                DirectProduct.MultiplySmall(alpha, a, b, transposeRight: false, accumulate: !T.IsZero(beta), c);
            else
                Products.Multiply(alpha, a, aForm, b, bForm, beta, c);
            return;
        }

        MultiplyCounted(alpha, a, aForm, b, bForm, beta, c, cancellationToken);
    }

    /// <summary>As <see cref="Lu"/>; the factors can always be trusted.</summary>
    [MethodImpl(Jit.Inline)]
    public static void LuInPlace<T>(MatrixSpan<T> a, Span<int> swaps, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        if (IsBrief(a.Rows | a.Columns, cancellationToken)) ManagedLu.Factor(a, swaps);
        else LuCounted(a, swaps, cancellationToken);
    }

    /// <inheritdoc cref="LuSolve"/>
    [MethodImpl(Jit.Inline)]
    public static void LuSolveInPlace<T>(
        ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b,
        CancellationToken cancellationToken) where T : INumberBase<T>
    {
        if (IsBrief(b.Rows | b.Columns, cancellationToken)) ManagedLu.Solve(lu, swaps, form, b);
        else LuSolveCounted(lu, swaps, form, b, cancellationToken);
    }

    /// <inheritdoc cref="Cholesky"/>
    [MethodImpl(Jit.Inline)]
    public static int CholeskyInPlace<T>(MatrixSpan<T> a, CancellationToken cancellationToken)
        where T : INumberBase<T> =>
        IsBrief(a.Rows, cancellationToken) ? ManagedCholesky.Factor(a) : CholeskyCounted(a, cancellationToken);

    /// <inheritdoc cref="CholeskySolve"/>
    [MethodImpl(Jit.Inline)]
    public static void CholeskySolveInPlace<T>(
        ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        if (IsBrief(b.Rows | b.Columns, cancellationToken)) ManagedCholesky.Solve(lower, b);
        else CholeskySolveCounted(lower, b, cancellationToken);
    }

    /// <summary>Whether all the sizes, combined by bitwise or, are below 64, and nobody has cancelled.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsBrief(int sizes, CancellationToken cancellationToken) =>
        sizes < 64 && !cancellationToken.IsCancellationRequested;

    private static void MultiplyCounted<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var call = Route.ToManaged(Operation.Multiply, (long)a.Rows * a.Columns * c.Columns);
        Products.Multiply(alpha, a, aForm, b, bForm, beta, c);
    }

    private static void LuCounted<T>(MatrixSpan<T> a, Span<int> swaps, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        LuManaged(a, swaps);
    }

    private static void LuSolveCounted<T>(
        ReadOnlyMatrixSpan<T> lu, ReadOnlySpan<int> swaps, Transposition form, MatrixSpan<T> b,
        CancellationToken cancellationToken) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var call = Route.ToManaged(Operation.LuSolve, (long)b.Rows * b.Rows * b.Columns);
        ManagedLu.Solve(lu, swaps, form, b);
    }

    private static int CholeskyCounted<T>(MatrixSpan<T> a, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var call = Route.ToManaged(Operation.Cholesky, Route.Volume(a.Rows, a.Rows));
        return ManagedCholesky.Factor(a);
    }

    private static void CholeskySolveCounted<T>(
        ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> b, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        using var call = Route.ToManaged(Operation.CholeskySolve, (long)b.Rows * b.Rows * b.Columns);
        ManagedCholesky.Solve(lower, b);
    }
}
