namespace NumLinAlg;

/// <summary>The result of an iteration that has converged.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class IterativeSolution<T> where T : INumberBase<T>
{
    private readonly T[] _x;

    internal IterativeSolution(T[] x, int iterations, double residualNorm) =>
        (_x, Iterations, ResidualNorm) = (x, iterations, residualNorm);

    /// <summary>A copy of the solution.</summary>
    public T[] X => [.. _x];

    /// <summary>The number of steps, each with one product by A; for least squares, also one by A*.</summary>
    public int Iterations { get; }

    /// <summary>‖b − A·x‖₂, computed from the solution itself and not estimated by the iteration.</summary>
    public double ResidualNorm { get; }
}
