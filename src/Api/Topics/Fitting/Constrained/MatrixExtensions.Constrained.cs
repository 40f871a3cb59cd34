namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Minimises ‖A·x − b‖₂ with every xⱼ ≥ 0, for a real matrix of any shape and rank. It costs a QR factorization and
    /// O(n·min(m, n)) operations each time that an unknown leaves or reaches its bound, which is typically n times.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths differ or an entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double or float.</exception>
    public static FitSolution<T> NonNegativeLeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Floating(a);
        T[] upper = [.. Enumerable.Repeat(Scalar.FromReal<T>(double.PositiveInfinity), a.Columns)];
        return a.BoundedLeastSquares(b, new T[a.Columns], upper, cancellationToken);
    }

    /// <summary>
    /// Minimises ‖A·x − b‖₂ with lowerⱼ ≤ xⱼ ≤ upperⱼ, at the cost of <see cref="NonNegativeLeastSquares{T}"/>. An
    /// unknown that ends at a bound equals it exactly. Where several x fit equally well, one of them is returned.
    /// </summary>
    /// <param name="a">A real m×n matrix of any rank.</param>
    /// <param name="b">The m responses.</param>
    /// <param name="lower">n lower bounds, which may be −∞.</param>
    /// <param name="upper">n upper bounds, which may be +∞. One that equals its lower bound fixes the unknown.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, an entry is not finite, or a pair of bounds has no number between them.
    /// </exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double or float.</exception>
    public static FitSolution<T> BoundedLeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, ReadOnlySpan<T> lower, ReadOnlySpan<T> upper,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        FitInput.Check(a, b);
        if (Scalar.IsComplex<T>())
            throw new NotSupportedException("Complex numbers have no order, so bounds need double or float elements.");
        using var scope = Cancellation.Enter(cancellationToken);
        var problem = new BoundedProblem(
            Widening.Copy<T, double>(a), Widening.Copy<T, double>(b),
            Widening.Copy<T, double>(lower), Widening.Copy<T, double>(upper));
        var (x, residualNorm) = problem.Solve(Widening.RankTolerance<T>(null, a.Rows, a.Columns));
        return new(Widening.Copy<double, T>(x), residualNorm);
    }

    /// <summary>
    /// Minimises ‖A·x − b‖₂² + penalty·‖x‖₂², by QR in O(mn·min(m, n)) operations. Every unknown is penalised alike, so
    /// give the columns comparable units, and centre the data rather than include a column of ones.
    /// </summary>
    /// <param name="a">An m×n matrix of any rank.</param>
    /// <param name="b">The m responses.</param>
    /// <param name="penalty">0 or more. With 0 the result is that of ordinary least squares.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, an entry is not finite, or the penalty is negative or not finite.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static FitSolution<T> RidgeLeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, double penalty, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        FitInput.Check(a, b);
        if (!(double.IsFinite(penalty) && penalty >= 0))
            throw new ArgumentException($"The penalty must be finite and 0 or more, not {penalty}.", nameof(penalty));
        using var scope = Cancellation.Enter(cancellationToken);
        T[] x = Ridge.Solve(a, b, penalty);
        return new(x, FitInput.ResidualNorm<T>(a, x, b));
    }

    /// <summary>
    /// Minimises ‖A·x − b‖₂ among the x with C·x = d, by QR in O((m + n)·n²) operations. Constraints may repeat or
    /// follow from others. Where several x fit equally well, the shortest is returned.
    /// </summary>
    /// <param name="a">An m×n matrix of any rank.</param>
    /// <param name="b">The m responses.</param>
    /// <param name="c">A row of n entries for each constraint.</param>
    /// <param name="d">The value of each constraint.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite, or constraints contradict each other; the message names them.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static FitSolution<T> ConstrainedLeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, Matrix<T> c, ReadOnlySpan<T> d,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        FitInput.Check(a, b);
        ArgumentNullException.ThrowIfNull(c);
        if (c.Columns != a.Columns) Require.ThrowShapes("stack", a.Rows, a.Columns, c.Rows, c.Columns, nameof(c));
        Require.RightHandSide(c.Rows, c.Columns, d.Length, 1, nameof(d));
        Scaling.RequireFinite<T>(c, nameof(c));
        Scaling.RequireFinite(d, nameof(d));
        using var scope = Cancellation.Enter(cancellationToken);

        var constraints = new Constraints<T>(c, [.. d]);
        T[] x = NullSpaceMethod<T>.Solve(a, b, constraints.IndependentRows, constraints.IndependentValues);
        constraints.RequireConsistent(x);
        return new(x, FitInput.ResidualNorm<T>(a, x, b));
    }

    /// <summary>
    /// The fit for errors in A as well as in b (Golub and Van Loan 1980), from the SVD of [A b] in O((m + n)·n²)
    /// operations. It assumes errors of one size in all columns, so scale them to make that true. Where several x fit
    /// equally well, the shortest is returned.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, an entry is not finite, or there is no solution because the plane that fits best is
    /// vertical.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static TotalLeastSquaresSolution<T> TotalLeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        FitInput.Check(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        T[] x = OrthogonalFit.Solve(a, b);
        return new(x, FitInput.ResidualNorm<T>(a, x, b));
    }
}
