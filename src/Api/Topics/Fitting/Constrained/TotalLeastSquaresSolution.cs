namespace NumLinAlg;

/// <summary>The x that fits exactly after the least change to both A and b.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class TotalLeastSquaresSolution<T> : FitSolution<T> where T : INumberBase<T>
{
    internal TotalLeastSquaresSolution(T[] x, double residualNorm)
        : base(x, residualNorm) => Distance = residualNorm / Scalar.Hypot(1, Vectors.Norm2<T>(x));

    /// <summary>
    /// The Frobenius norm of that change: the root of the summed squared distances of the rows from the fitted plane.
    /// </summary>
    public double Distance { get; }
}
