namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// Solves A·x = b for a Hermitian positive definite matrix by conjugate gradients, in memory for a few vectors. It
    /// takes O(√κ) steps of O(nonzeros) operations each.
    /// </summary>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">
    /// The ‖b − A·x‖₂ to reach, as a fraction of ‖b‖₂. The default is 1e-10, or 1e-5 for float; if rounding stops the
    /// iteration short of the default, √eps is accepted.
    /// </param>
    /// <param name="maxIterations">The most steps to take: by default 20n, and at least 20,000.</param>
    /// <param name="preconditioner">An approximation to A⁻¹; by default <see cref="DiagonalPreconditioner"/>.</param>
    /// <param name="initialGuess">Where to start; by default at zero.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite, a limit is negative or the matrix is not Hermitian.
    /// </exception>
    /// <exception cref="ConvergenceException">The tolerance was not met, or A proved not to be definite.</exception>
    public IterativeSolution<T> ConjugateGradient(
        ReadOnlySpan<T> b, double? tolerance = null, int? maxIterations = null,
        Preconditioner<T>? preconditioner = null, ReadOnlySpan<T> initialGuess = default,
        CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        Require.RightHandSide(Rows, Columns, b.Length, 1, nameof(b));
        var a = ModerateSquare(out int exponent);
        if (FindAsymmetry() is var (i, j))
            throw new ArgumentException(FormattableString.Invariant(
                $"The matrix is not Hermitian: [{i}, {j}] is {this[i, j]} but [{j}, {i}] is {this[j, i]}. Use Gmres."));
        return new ConjugateGradients<T>(a.MultiplyVector, Rows, preconditioner ?? IncompleteFactors.Diagonal(a))
            .Solve(b, exponent, tolerance, maxIterations, initialGuess);
    }

    /// <summary>
    /// Solves A·x = b for any nonsingular matrix by restarted GMRES. A step takes O(nonzeros + n·restart) operations.
    /// </summary>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">As for <see cref="ConjugateGradient"/>.</param>
    /// <param name="maxIterations">
    /// The most steps to take, over all restarts: by default 20n, and at least 20,000.
    /// </param>
    /// <param name="preconditioner">
    /// An approximation to A⁻¹; by default <see cref="IncompleteLu"/>, if that exists.
    /// </param>
    /// <param name="initialGuess">Where to start; by default at zero.</param>
    /// <param name="restart">How many vectors of length n to keep. More of them make it less likely to stall.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A shape is wrong, an entry is not finite or a limit is negative.</exception>
    /// <exception cref="ConvergenceException">The tolerance was not met.</exception>
    public IterativeSolution<T> Gmres(
        ReadOnlySpan<T> b, double? tolerance = null, int? maxIterations = null,
        Preconditioner<T>? preconditioner = null, ReadOnlySpan<T> initialGuess = default,
        int restart = RestartedGmres<double>.DefaultRestart, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        Require.RightHandSide(Rows, Columns, b.Length, 1, nameof(b));
        var a = ModerateSquare(out int exponent);
        preconditioner ??= a.TryIncompleteLu(out _) ?? IncompleteFactors.Diagonal(a);
        return new RestartedGmres<T>(a.MultiplyVector, Rows, preconditioner, restart)
            .Solve(b, exponent, tolerance, maxIterations, initialGuess);
    }

    /// <summary>
    /// The shortest x that minimises ‖b − A·x‖₂, for a matrix of any shape and rank, by the iteration LSMR. It takes
    /// O(κ) steps at worst, each with a product by A and one by A*.
    /// </summary>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">
    /// The backward error to reach: x is exact for data changed by this fraction of their norms. The default is 64·eps.
    /// </param>
    /// <param name="maxIterations">The most steps to take: by default 20·min(m, n), and at least 20,000.</param>
    /// <param name="scaleColumns">
    /// Whether to bring the columns to one size first, which saves steps and digits if their units differ. Where the
    /// columns are dependent, x is then shortest in the scaled unknowns.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A shape is wrong, an entry is not finite or a limit is negative.</exception>
    /// <exception cref="ConvergenceException">The tolerance was not met.</exception>
    public IterativeSolution<T> LeastSquares(
        ReadOnlySpan<T> b, double? tolerance = null, int? maxIterations = null, bool scaleColumns = false,
        CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        Require.RightHandSide(Rows, Columns, b.Length, 1, nameof(b));
        double goal = Require.Tolerance<T>(tolerance ?? 64 * Scalar.Eps<T>(), 0, 0, nameof(tolerance));
        int limit = IterationLimit.Checked(maxIterations, Math.Min(Rows, Columns));
        int shift = SafeRange.Unit.ExponentFor(Scaling.RequireFinite(b, nameof(b)));
        SparseInput.RequireFinite(this);
        int[]? columns = scaleColumns ? SparseScaling.ColumnExponents(this, null) : null;
        var a = SparseScaling.Moderate(SparseScaling.Divide(this, null, columns), out int exponent);
        T[] given = [.. b];
        Vectors.ScaleB<T>(given, -shift);

        var (x, iterations, residualNorm) = new Lsmr<T>(a, Math.Max(goal, Scalar.Eps<T>())).Solve(given, limit);
        Scaling.Apply(MatrixSpan<T>.OfColumn(x), Scaling.Negated(columns), null, shift - exponent);
        return new(x, iterations, Math.ScaleB(residualNorm, shift));
    }

    /// <summary>The preconditioner that divides by the diagonal (Jacobi's), in n operations a step.</summary>
    /// <exception cref="ArgumentException">The matrix is not square or not finite.</exception>
    public Preconditioner<T> DiagonalPreconditioner() => IncompleteFactors.Diagonal(ModerateSquare(out _));

    /// <summary>
    /// The preconditioner IC(0) for conjugate gradients: a Cholesky factor that keeps only the pattern of the matrix.
    /// It adds about the cost of one product to a step, and usually saves over half of the steps.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">The matrix proved not to be positive definite.</exception>
    public Preconditioner<T> IncompleteCholesky(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        SparseInput.RequireHermitian(this);
        return IncompleteFactors.Cholesky(ModerateSquare(out _));
    }

    /// <summary>
    /// The preconditioner ILU(0) for GMRES: LU factors that keep only the pattern of the matrix, once its rows are
    /// ordered to give a strong diagonal. It adds about the cost of one product to a step.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square or not finite.</exception>
    /// <exception cref="SingularMatrixException">The pattern alone makes the matrix singular.</exception>
    public Preconditioner<T> IncompleteLu(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return ModerateSquare(out _).TryIncompleteLu(out int failure)
            ?? throw SparseInput.SingularPattern(DropZeros(), failure);
    }

    private Preconditioner<T>? TryIncompleteLu(out int failure) =>
        StrongDiagonal<T>.TryFind(DropZeros(), out failure) is { } diagonal
            ? IncompleteFactors.Lu(diagonal)
            : null;

    private SparseMatrix<T> ModerateSquare(out int exponent)
    {
        Require.Square(Rows, Columns, null);
        return SparseScaling.Moderate(this, out exponent);
    }

    private void MultiplyVector(ReadOnlySpan<T> x, Span<T> product) => MultiplyInto(x, Transposition.None, product);
}
