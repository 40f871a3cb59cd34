namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Minimises ‖b − A·x‖₂ for an m×n matrix of any shape and rank, in O(mn·min(m, n)) operations. If m ≥ n and the
    /// columns are independent once scaled to equal length, x comes from QR refined in doubled precision (Björck 1967),
    /// and the units of a column never change the fit. Otherwise the rank rule applies to the scaled columns, so a
    /// zero or repeated column does not change the fit either, and x has minimum norm unless rounding that x would
    /// spoil the fit.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="b">The right-hand side, with m rows.</param>
    /// <param name="tolerance">
    /// If given, the rank rule always applies, to A as it stands: singular values up to this share of the largest count
    /// as zero. The rule's default is min(max(m, n)·eps, √eps).
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite, or the tolerance or a weight is negative.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static LeastSquaresSolution<T> LeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        new(FastLeastSquares.Solve(a, b, tolerance, cancellationToken) ?? LeastSquaresSolver.Solve(
            a, RightHandSide.Checked(a, b), WeightedRows<T>.Equal, tolerance, cancellationToken));

    /// <summary>Least squares for each column of B, with one factorization, in O(mn·min(m, n)) operations.</summary>
    /// <inheritdoc cref="LeastSquares{T}(Matrix{T}, ReadOnlySpan{T}, double?, CancellationToken)"/>
    public static LeastSquaresMatrixSolution<T> LeastSquares<T>(
        this Matrix<T> a, Matrix<T> b, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        new(LeastSquaresSolver.Solve(
            a, RightHandSide.Checked(a, b), WeightedRows<T>.Equal, tolerance, cancellationToken));

    /// <summary>
    /// Minimises Σ wᵢ·|b − A·x|ᵢ², as the unweighted form does for √W·A and √W·b. There is one weight for each row,
    /// such as the reciprocal of its variance; a weight of 0 leaves the row out. It takes O(mn·min(m, n)) operations.
    /// </summary>
    /// <inheritdoc cref="LeastSquares{T}(Matrix{T}, ReadOnlySpan{T}, double?, CancellationToken)" path="/exception"/>
    public static LeastSquaresSolution<T> LeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, ReadOnlySpan<double> weights, double? tolerance = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        new(LeastSquaresSolver.Solve(
            a, RightHandSide.Checked(a, b), WeightedRows<T>.Of(weights, a.Rows), tolerance, cancellationToken));

    /// <summary>
    /// Weighted least squares for each column of B, with one factorization, in O(mn·min(m, n)) operations.
    /// </summary>
    /// <inheritdoc cref="LeastSquares{T}(Matrix{T}, ReadOnlySpan{T}, double?, CancellationToken)" path="/exception"/>
    public static LeastSquaresMatrixSolution<T> LeastSquares<T>(
        this Matrix<T> a, Matrix<T> b, ReadOnlySpan<double> weights, double? tolerance = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        new(LeastSquaresSolver.Solve(
            a, RightHandSide.Checked(a, b), WeightedRows<T>.Of(weights, a.Rows), tolerance, cancellationToken));
}
