namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>
    /// Overwrites an m×n matrix with P·A = L·U by partial pivoting, in about 2n³/3 operations: U on and above the
    /// diagonal, and L, whose diagonal is 1, below it.
    /// </summary>
    /// <param name="a">The matrix, and then its factors.</param>
    /// <param name="pivots">Receives min(m, n) entries: step k swapped row k with row <c>pivots[k]</c>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>False if a pivot is exactly zero. The factors are then complete, but cannot solve.</returns>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or there is too little room for the pivots.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    [MethodImpl(Jit.Optimize)]
    public static bool Lu<T>(MatrixSpan<T> a, Span<int> pivots, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating<T>();
        Require.InRange(pivots.Length, Math.Min(a.Rows, a.Columns), int.MaxValue);
        RequireFinite<T>(a, nameof(a));
        Kernels.LuInPlace(a, pivots, cancellationToken);
        return Substitution.FirstZeroPivot<T>(a) < 0;
    }

    /// <summary>
    /// Overwrites b with the solution of op(A)·x = b, in 2n² operations, from the results of <see cref="Lu"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A shape or a pivot is wrong, b overlaps the factors, or an entry of b or of the factors' diagonal is not finite.
    /// </exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero.</exception>
    [MethodImpl(Jit.Inline)]
    public static void LuSolve<T>(
        ReadOnlyMatrixSpan<T> factors, ReadOnlySpan<int> pivots, Span<T> b, Transposition form = Transposition.None)
        where T : INumberBase<T> =>
        LuSolve(factors, pivots, MatrixSpan<T>.OfColumn(b), form);

    /// <summary>
    /// Overwrites B with the solution of op(A)·X = B, in 2n² operations a column, from the results of <see cref="Lu"/>.
    /// </summary>
    /// <inheritdoc cref="LuSolve{T}(ReadOnlyMatrixSpan{T}, ReadOnlySpan{int}, Span{T}, Transposition)"
    ///     path="/exception"/>
    [MethodImpl(Jit.Optimize)]
    public static void LuSolve<T>(
        ReadOnlyMatrixSpan<T> factors, ReadOnlySpan<int> pivots, MatrixSpan<T> b,
        Transposition form = Transposition.None, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireSystem(factors, b, nameof(factors));
        if (form != Transposition.None) Require.Defined(form);
        Require.InRange(pivots.Length, factors.Rows, int.MaxValue);
        var swaps = pivots[..factors.Rows];
        foreach (int swap in swaps) Require.InRange(swap, 0, swaps.Length - 1, nameof(pivots));
        Kernels.LuSolveInPlace(factors, swaps, form, b, cancellationToken);
    }

    /// <summary>
    /// Overwrites the lower triangle of a Hermitian positive definite matrix with L, where A = L·L*, in n³/3
    /// operations. The entries above the diagonal are never written. If A is not definite, the rest is left partly
    /// factored.
    /// </summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Cholesky<T>(
        MatrixSpan<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        int failure = FactorCholesky(a, triangle, cancellationToken);
        if (failure >= 0) throw NotPositiveDefiniteException.AtPivot(failure);
    }

    /// <summary>
    /// As <see cref="Cholesky"/>, but returns false for a matrix that is not positive definite, at the same cost.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool TryCholesky<T>(
        MatrixSpan<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => FactorCholesky(a, triangle, cancellationToken) < 0;

    /// <summary>
    /// Overwrites b with the solution of L·L*·x = b, in 2n² operations, reading only the lower triangle.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, b overlaps the factor, or an entry of b or of the factor's diagonal is not finite.
    /// </exception>
    /// <exception cref="SingularMatrixException">A diagonal entry is zero.</exception>
    [MethodImpl(Jit.Inline)]
    public static void CholeskySolve<T>(ReadOnlyMatrixSpan<T> factor, Span<T> b) where T : INumberBase<T> =>
        CholeskySolve(factor, MatrixSpan<T>.OfColumn(b));

    /// <summary>
    /// Overwrites B with the solution of L·L*·X = B, in 2n² operations a column, reading only the lower triangle.
    /// </summary>
    /// <inheritdoc cref="CholeskySolve{T}(ReadOnlyMatrixSpan{T}, Span{T})" path="/exception"/>
    [MethodImpl(Jit.Optimize)]
    public static void CholeskySolve<T>(
        ReadOnlyMatrixSpan<T> factor, MatrixSpan<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireSystem(factor, b, nameof(factor));
        Kernels.CholeskySolveInPlace(factor, b, cancellationToken);
    }

    [MethodImpl(Jit.Optimize)]
    private static int FactorCholesky<T>(MatrixSpan<T> a, Triangle? triangle, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        Require.Floating<T>();
        Require.Square(a.Rows, a.Columns, nameof(a));
        if (triangle is { } half) TakeHalf(a, half);
        else Symmetry.RequireHermitian<T>(a, nameof(a));
        return Kernels.CholeskyInPlace(a, cancellationToken);
    }

    /// <summary>Checks one half of a Hermitian matrix and brings it to the lower triangle.</summary>
    private static void TakeHalf<T>(MatrixSpan<T> a, Triangle triangle) where T : INumberBase<T>
    {
        if (triangle is not (Triangle.Lower or Triangle.Upper)) Require.Defined(triangle);
        Substitution.RequireFinite<T>(a, triangle, unitDiagonal: false, nameof(a));
        for (int k = 0; k < a.Rows && Scalar.IsComplex<T>(); k++)
        {
            double allowed = Symmetry.DefaultTolerance<T>(a.Rows) * Scalar.MaxPart(a[k, k]);
            if (2 * Math.Abs(Scalar.Imaginary(a[k, k])) > allowed)
                throw Symmetry.NotHermitian(k, k, a[k, k], a[k, k], nameof(a));
        }

        if (triangle == Triangle.Upper) Blocks.MirrorTriangle(a, triangle);
    }

    [MethodImpl(Jit.Inline)]
    private static void RequireSystem<T>(ReadOnlyMatrixSpan<T> factors, MatrixSpan<T> b, string name)
        where T : INumberBase<T>
    {
        Require.Floating<T>();
        Require.Square(factors.Rows, factors.Columns, name);
        Require.RightHandSide(factors.Rows, factors.Columns, b.Rows, b.Columns, nameof(b));
        RequireApart(factors, b, nameof(b));
        RequireFinite<T>(b, nameof(b));
        for (int k = 0; k < factors.Rows; k++)
        {
            // Factors that overflowed show it here, because every entry feeds a later pivot.
            if (!T.IsFinite(factors.At(k, k))) Scaling.ThrowNotFinite(factors, name);
            if (T.IsZero(factors.At(k, k))) throw SingularMatrixException.ZeroPivot(k);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void RequireFinite<T>(ReadOnlyMatrixSpan<T> a, string name) where T : INumberBase<T>
    {
        if (a.Rows * a.Columns > 9)
        {
            Scaling.RequireFinite(a, name);
            return;
        }

        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                if (!T.IsFinite(a.At(i, j))) Scaling.ThrowNotFinite(a, name);
            }
        }
    }
}
