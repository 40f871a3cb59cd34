namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Solves A·x = b for an n×n matrix, in about 2n³/3 operations. Uneven rows and columns are scaled first, and if
    /// partial pivoting lets the entries grow, the matrix is factored again with rook pivoting. A triangular matrix
    /// needs only substitution, in O(n²) operations.
    /// </summary>
    /// <exception cref="ArgumentException">A shape is wrong or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">
    /// A is singular, or after scaling the estimate of 1/κ₁ is below eps. A triangular matrix is solved even then, if a
    /// step of refinement shows the result to be accurate.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T[] Solve<T>(this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        FastSolve.Solve(a, b, cancellationToken)
        ?? SolveChecked(a, RightHandSide.Checked(a, b), cancellationToken).Column(0);

    /// <summary>Solves A·X = B as for one right-hand side, with 2n² further operations a column.</summary>
    /// <inheritdoc cref="Solve{T}(Matrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static Matrix<T> Solve<T>(this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        FastSolve.Solve(a, b, cancellationToken) ?? SolveChecked(a, RightHandSide.Checked(a, b), cancellationToken);

    /// <summary>
    /// A⁻¹, in O(n³) operations and with the safeguards of <c>Solve</c>, which is faster for a system. The inverse
    /// of an exactly Hermitian, skew-Hermitian or triangular matrix has exactly that structure.
    /// </summary>
    /// <inheritdoc cref="Solve{T}(Matrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static Matrix<T> Inverse<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        if (FastSolve.Inverse(a, cancellationToken) is { } small) return small;
        using var scope = Cancellation.Enter(cancellationToken);
        return GeneralSolve.Inverse(a, out var system) ?? throw system.Refusal();
    }

    /// <summary>
    /// Solves A·x = b to a few units of roundoff whenever κ·eps is below about 0.01, and bounds the error. To the cost
    /// of <c>Solve</c> it adds a few O(n²) steps of refinement in doubled precision (Demmel et al. 2006). A matrix too
    /// close to singular is not refused: the result says that it has not converged, and its bound is +∞.
    /// </summary>
    /// <exception cref="ArgumentException">A shape is wrong or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero, so there is nothing to refine.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static RefinedSolution<T> SolveRefined<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var (x, reciprocalCondition, quality) = SolveAndRefine(a, RightHandSide.Checked(a, b), cancellationToken);
        return new(x, reciprocalCondition, quality);
    }

    /// <summary>
    /// Solves A·X = B, refining and judging each column as for one right-hand side, at the cost of one factorization
    /// and a few O(n²) steps a column.
    /// </summary>
    /// <inheritdoc cref="SolveRefined{T}(Matrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static RefinedMatrixSolution<T> SolveRefined<T>(
        this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var (x, reciprocalCondition, quality) = SolveAndRefine(a, RightHandSide.Checked(a, b), cancellationToken);
        return new(x, reciprocalCondition, quality);
    }

    private static Matrix<T> SolveChecked<T>(Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return GeneralSolve.Solve(a, b, out var system) ?? throw system.Refusal();
    }

    private static (Matrix<T> X, double ReciprocalCondition, SolutionQuality[] Quality) SolveAndRefine<T>(
        Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var system = SquareSystem<T>.Of(a);
        if (system.HasZeroPivot) throw system.Refusal();
        var (x, quality) = Refinement<T>.Solve(system, b);
        return (x, system.ReciprocalCondition, quality);
    }
}
