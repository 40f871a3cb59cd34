namespace NumLinAlg;

/// <summary>
/// Iterative solvers for a square matrix that is given as a function and never stored. <see cref="SparseMatrix{T}"/>
/// has the same methods. A result is returned only if its own residual meets the tolerance.
/// </summary>
public static class IterativeSolver
{
    /// <summary>
    /// Solves A·x = b for a Hermitian positive definite A by conjugate gradients. It takes O(√κ) steps, each with one
    /// product and O(n) further operations.
    /// </summary>
    /// <param name="multiply">Multiplies by A.</param>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">
    /// The ‖b − A·x‖₂ to reach, as a fraction of ‖b‖₂. The default is 1e-10, or 1e-5 for float; if rounding stops the
    /// iteration short of the default, √eps is accepted.
    /// </param>
    /// <param name="maxIterations">The most steps to take: by default 20n, and at least 20,000.</param>
    /// <param name="preconditioner">An approximation to A⁻¹; by default none.</param>
    /// <param name="initialGuess">Where to start; by default at zero.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, an entry is not finite or a limit is negative.
    /// </exception>
    /// <exception cref="ConvergenceException">The tolerance was not met, or A proved not to be definite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static IterativeSolution<T> ConjugateGradient<T>(
        VectorFunction<T> multiply, ReadOnlySpan<T> b, double? tolerance = null, int? maxIterations = null,
        Preconditioner<T>? preconditioner = null, ReadOnlySpan<T> initialGuess = default,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return new ConjugateGradients<T>(multiply, b.Length, preconditioner ?? Preconditioner.None<T>())
            .Solve(b, exponent: 0, tolerance, maxIterations, initialGuess);
    }

    /// <summary>
    /// Solves A·x = b for any nonsingular A by restarted GMRES. A step takes one product and O(n·restart) operations.
    /// </summary>
    /// <param name="multiply">Multiplies by A.</param>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">As for <see cref="ConjugateGradient"/>.</param>
    /// <param name="maxIterations">
    /// The most steps to take, over all restarts: by default 20n, and at least 20,000.
    /// </param>
    /// <param name="preconditioner">An approximation to A⁻¹; by default none.</param>
    /// <param name="initialGuess">Where to start; by default at zero.</param>
    /// <param name="restart">How many vectors of length n to keep. More of them make it less likely to stall.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, an entry is not finite or a limit is negative.
    /// </exception>
    /// <exception cref="ConvergenceException">The tolerance was not met.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static IterativeSolution<T> Gmres<T>(
        VectorFunction<T> multiply, ReadOnlySpan<T> b, double? tolerance = null, int? maxIterations = null,
        Preconditioner<T>? preconditioner = null, ReadOnlySpan<T> initialGuess = default,
        int restart = RestartedGmres<double>.DefaultRestart, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return new RestartedGmres<T>(multiply, b.Length, preconditioner ?? Preconditioner.None<T>(), restart)
            .Solve(b, exponent: 0, tolerance, maxIterations, initialGuess);
    }
}
