namespace NumLinAlg;

/// <summary>The solution of a least-squares problem with bounds, constraints or a penalty.</summary>
/// <typeparam name="T">The element type.</typeparam>
public class FitSolution<T> where T : INumberBase<T>
{
    private readonly T[] _x;

    internal FitSolution(T[] x, double residualNorm) => (_x, ResidualNorm) = (x, residualNorm);

    /// <summary>A copy of the solution.</summary>
    public T[] X => [.. _x];

    /// <summary>‖A·x − b‖₂, without any penalty.</summary>
    public double ResidualNorm { get; }
}
