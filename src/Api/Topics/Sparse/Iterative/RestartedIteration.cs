namespace NumLinAlg;

/// <summary>
/// What the iterations for a square system share. Each runs in cycles that solve for a correction to x. Between cycles
/// the residual is computed from x itself, and only that decides whether x is returned.
/// </summary>
internal abstract class RestartedIteration<T> where T : INumberBase<T>
{
    /// <summary>
    /// A cycle must bring the residual below this fraction of the last, or more of them will not help.
    /// </summary>
    private const double LeastProgress = 0.9999;

    protected RestartedIteration(VectorFunction<T> multiply, int order, Preconditioner<T> preconditioner)
    {
        Require.Floating<T>();
        ArgumentNullException.ThrowIfNull(multiply);
        if (preconditioner.Order is { } other && other != order)
            Require.ThrowShapes("precondition with", order, order, other, other, nameof(preconditioner));
        (Multiply, Precondition, Order) = (multiply, preconditioner.Apply, order);
    }

    protected VectorFunction<T> Multiply { get; }

    protected VectorFunction<T> Precondition { get; }

    protected int Order { get; }

    protected abstract string Name { get; }

    private static double DefaultTolerance => typeof(T) == typeof(float) ? 1e-5 : 1e-10;

    /// <summary>Solves 2^exponent·A·x = b, where A is the matrix that this multiplies by.</summary>
    public IterativeSolution<T> Solve(
        ReadOnlySpan<T> b, int exponent, double? tolerance, int? maxIterations, ReadOnlySpan<T> initialGuess)
    {
        double goal = Require.Tolerance<T>(tolerance ?? DefaultTolerance, 0, 0, nameof(tolerance));
        int limit = IterationLimit.Checked(maxIterations, Order);
        int shift = SafeRange.Unit.ExponentFor(Scaling.RequireFinite(b, nameof(b)));
        T[] given = [.. b], x = Start(initialGuess, exponent - shift);
        T[] residual = new T[Order], correction = new T[Order];
        Vectors.ScaleB<T>(given, -shift);
        double size = Vectors.Norm2<T>(given), previous = double.PositiveInfinity;
        if (size == 0) return new(given, 0, 0);

        for (int iterations = 0; ;)
        {
            double norm = FindResidual(given, x, residual);
            bool stalled = !(norm < LeastProgress * previous);

            // Rounding can put the default goal out of reach, which is no reason to refuse half the digits.
            if (norm <= goal * size || (stalled && tolerance is null && norm <= Math.Sqrt(Scalar.Eps<T>()) * size))
            {
                Vectors.ScaleB<T>(x, shift - exponent);
                return new(x, iterations, Math.ScaleB(norm, shift));
            }

            if (stalled || iterations == limit) throw Failure(iterations == limit, iterations, norm / size, goal);
            Vectors.Divide(residual, Scalar.FromReal<T>(norm));
            Array.Clear(correction);
            double reduction = Math.Max(goal * size / norm / 2, Scalar.Eps<T>());
            iterations += Cycle(residual, correction, reduction, limit - iterations);
            Vectors.AddScaled<T>(Scalar.FromReal<T>(norm), correction, x);
            previous = norm;
        }
    }

    /// <summary>Works towards A·correction = residual, and returns the number of steps that it took.</summary>
    /// <param name="residual">A vector of length 1, which may be overwritten.</param>
    /// <param name="correction">Zeros at first.</param>
    /// <param name="goal">The length of the remaining residual at which to stop.</param>
    /// <param name="limit">The most steps to take, at least 1.</param>
    protected abstract int Cycle(T[] residual, T[] correction, double goal, int limit);

    private T[] Start(ReadOnlySpan<T> initialGuess, int shift)
    {
        if (initialGuess.IsEmpty) return new T[Order];
        if (initialGuess.Length != Order)
            Require.ThrowShapes("start an iteration with", Order, Order, initialGuess.Length, 1, nameof(initialGuess));
        Scaling.RequireFinite(initialGuess, nameof(initialGuess));
        T[] x = [.. initialGuess];
        Vectors.ScaleB<T>(x, shift);
        return x;
    }

    private double FindResidual(T[] b, T[] x, T[] residual)
    {
        Multiply(x, residual);
        for (int i = 0; i < b.Length; i++) residual[i] = b[i] - residual[i];
        return Vectors.Norm2<T>(residual);
    }

    private ConvergenceException Failure(bool atLimit, int iterations, double reached, double goal) => new(
        $"{Name} {(atLimit ? "reached its limit" : "stopped making progress")} after {iterations} iterations. " +
        (double.IsFinite(reached)
            ? FormattableString.Invariant($"The residual is {reached:G3}·‖b‖, and the goal was {goal:G3}·‖b‖. ")
            : "A product gave ∞ or NaN. ") +
        "Try a better preconditioner, a larger tolerance or a direct Solve; the matrix may also be singular.");
}
