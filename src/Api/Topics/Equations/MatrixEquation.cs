namespace NumLinAlg;

/// <summary>
/// Solves the Sylvester, Lyapunov and Riccati equations of control theory. Real data give real solutions.
/// </summary>
public static class MatrixEquation
{
    /// <summary>
    /// Solves A·X + X·B = C, in about 15·(m³ + n³) + 8·m·n·(m + n) operations and the memory of five copies of the
    /// arguments (Bartels and Stewart 1972; Jonsson and Kågström 2002).
    /// </summary>
    /// <param name="a">An m×m matrix.</param>
    /// <param name="b">An n×n matrix.</param>
    /// <param name="c">An m×n matrix.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A shape is wrong, or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">To working precision, the solution is not unique.</exception>
    /// <exception cref="ConvergenceException">A Schur form did not converge.</exception>
    /// <exception cref="OverflowException">The solution has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static EquationSolution<T> Sylvester<T>(
        Matrix<T> a, Matrix<T> b, Matrix<T> c, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        MatrixExtensions.RequireFiniteSquare(a);
        MatrixExtensions.RequireFiniteSquare(b);
        RequireFiniteShape(c, a.Rows, b.Rows);
        using var scope = Cancellation.Enter(cancellationToken);
        return new LinearEquation<T>(a, b, c, discrete: false).Solve();
    }

    /// <summary>
    /// Solves A·X + X·A* + Q = 0, in about 30n³ operations and 15n² entries of memory. If A is stable, X is the steady
    /// covariance of x′ = A·x driven by white noise of intensity Q.
    /// </summary>
    /// <param name="a">An n×n matrix.</param>
    /// <param name="q">An n×n matrix. If it is Hermitian to rounding, X is exactly Hermitian.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="Sylvester" path="/exception"/>
    public static EquationSolution<T> Lyapunov<T>(
        Matrix<T> a, Matrix<T> q, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => SolveLyapunov(a, q, discrete: false, cancellationToken);

    /// <summary>
    /// Solves A·X·A* − X + Q = 0, in about 35n³ operations and 15n² entries of memory. If the spectral radius of A is
    /// below 1, X is the steady covariance of x ← A·x + noise of covariance Q.
    /// </summary>
    /// <inheritdoc cref="Lyapunov" path="/param|/exception"/>
    public static EquationSolution<T> DiscreteLyapunov<T>(
        Matrix<T> a, Matrix<T> q, CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        SolveLyapunov(a, q, discrete: true, cancellationToken);

    /// <summary>
    /// The stabilizing solution of A*·X + X·A − X·B·R⁻¹·B*·X + Q = 0, whose gain minimizes the integral of
    /// x*·Q·x + u*·R·u along x′ = A·x + B·u. It takes about 250n³ operations and 30n² entries of memory, by a balanced
    /// Schur form (Laub 1979) and Newton's method.
    /// </summary>
    /// <param name="a">The n×n matrix of the system.</param>
    /// <param name="b">The n×m matrix of its inputs.</param>
    /// <param name="q">The n×n weight of the states, Hermitian to rounding.</param>
    /// <param name="r">The m×m weight of the inputs, Hermitian to rounding. Neither weight need be definite.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite, a weight is not Hermitian, or there is no stabilizing solution.
    /// </exception>
    /// <exception cref="SingularMatrixException">In continuous time, R is singular to working precision.</exception>
    /// <exception cref="ConvergenceException">A Schur form did not converge.</exception>
    /// <exception cref="OverflowException">The solution or the gain has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static RiccatiSolution<T> Riccati<T>(
        Matrix<T> a, Matrix<T> b, Matrix<T> q, Matrix<T> r, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var problem = CheckedProblem(a, b, q, r, discrete: false);
        RequireInvertibleWeight(problem.R);
        return problem.Solve();
    }

    /// <summary>
    /// The stabilizing solution of A*·X·A − X − A*·X·B·(R + B*·X·B)⁻¹·B*·X·A + Q = 0, whose gain minimizes the sum of
    /// x*·Q·x + u*·R·u along x ← A·x + B·u. A and R may be singular. It takes about 200n³ operations and 25n² entries
    /// of memory, by doubling (Chu, Fan, Lin and Wang 2004) and Newton's method. Where doubling fails, as for a
    /// singular R, a balanced generalized Schur form (Van Dooren 1981) takes 500n³ operations and 50n² entries.
    /// </summary>
    /// <inheritdoc cref="Riccati" path="/param|/exception"/>
    public static RiccatiSolution<T> DiscreteRiccati<T>(
        Matrix<T> a, Matrix<T> b, Matrix<T> q, Matrix<T> r, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return CheckedProblem(a, b, q, r, discrete: true).Solve();
    }

    private static EquationSolution<T> SolveLyapunov<T>(
        Matrix<T> a, Matrix<T> q, bool discrete, CancellationToken token)
        where T : INumberBase<T>
    {
        MatrixExtensions.RequireFiniteSquare(a);
        RequireFiniteShape(q, a.Rows, a.Rows);
        using var scope = Cancellation.Enter(token);
        return new LinearEquation<T>(a, null, -q, discrete).Solve();
    }

    private static RiccatiProblem<T> CheckedProblem<T>(
        Matrix<T> a, Matrix<T> b, Matrix<T> q, Matrix<T> r, bool discrete)
        where T : INumberBase<T>
    {
        MatrixExtensions.RequireFiniteSquare(a);
        ArgumentNullException.ThrowIfNull(b);
        RequireFiniteShape(b, a.Rows, b.Columns);
        RequireFiniteShape(q, a.Rows, a.Rows);
        RequireFiniteShape(r, b.Columns, b.Columns);
        return new(a, b, HermitianWeight(q), HermitianWeight(r), discrete);
    }

    private static Matrix<T> HermitianWeight<T>(
        Matrix<T> weight, [CallerArgumentExpression(nameof(weight))] string name = "")
        where T : INumberBase<T>
    {
        // A weight is often a product such as C*·W·C, whose rounding errors are relative to its largest entry.
        var skew = weight - weight.ConjugateTranspose();
        double gap = Norms.MaxPart<T>(skew);
        if (gap == 0) return weight;
        if (gap <= Symmetry.DefaultTolerance<T>(weight.Rows) * Norms.MaxPart<T>(weight))
            return LinearEquation<T>.HermitianPart(weight);
        var (j, i) = Math.DivRem(Vectors.IndexOfMaxAbs<T>(skew.Memory.Span), weight.Rows);
        throw new ArgumentException(
            FormattableString.Invariant(
                $"The weight is not Hermitian: entry [{i}, {j}] is {weight[i, j]} but [{j}, {i}] is {weight[j, i]}."),
            name);
    }

    private static void RequireInvertibleWeight<T>(Matrix<T> r) where T : INumberBase<T>
    {
        try
        {
            r.Solve(new T[r.Rows]);
        }
        catch (SingularMatrixException singular)
        {
            throw new SingularMatrixException(
                "The weight R is singular to working precision, and the continuous Riccati equation needs its inverse.",
                singular.ReciprocalCondition, singular.Index);
        }
    }

    private static void RequireFiniteShape<T>(
        Matrix<T> matrix, int rows, int columns, [CallerArgumentExpression(nameof(matrix))] string name = "")
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        if (matrix.Rows != rows || matrix.Columns != columns)
            throw new ArgumentException(
                $"The equation needs {name} to be {rows}×{columns}, but it is {matrix.Rows}×{matrix.Columns}.", name);
        Scaling.RequireFinite<T>(matrix, name);
    }
}
