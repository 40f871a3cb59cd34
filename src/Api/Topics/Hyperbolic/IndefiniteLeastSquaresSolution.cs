namespace NumLinAlg;

/// <summary>The x that minimizes (b − A·x)*·Σ·(b − A·x).</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class IndefiniteLeastSquaresSolution<T> where T : INumberBase<T>
{
    private readonly T[] _x;

    internal IndefiniteLeastSquaresSolution(T[] x, double minimum) => (_x, Minimum) = (x, minimum);

    /// <summary>A copy of the solution.</summary>
    public T[] X => [.. _x];

    /// <summary>The value of the objective there, which may be negative.</summary>
    public double Minimum { get; }
}

/// <summary>The X whose columns minimize (b − A·x)*·Σ·(b − A·x) for the columns b of B.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class IndefiniteLeastSquaresMatrixSolution<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _x;
    private readonly double[] _minima;

    internal IndefiniteLeastSquaresMatrixSolution(Matrix<T> x, double[] minima) => (_x, _minima) = (x, minima);

    /// <summary>The solution, one column for each right-hand side.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>The value of the objective for each column, which may be negative.</summary>
    public double[] Minima => [.. _minima];
}
