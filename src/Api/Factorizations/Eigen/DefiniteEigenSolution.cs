namespace NumLinAlg;

/// <summary>
/// A·X = B·X·diag(Values), where X is <see cref="Vectors"/>, A is Hermitian and B is positive definite.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class DefiniteEigenSolution<T> where T : INumberBase<T>
{
    private readonly double[] _values;
    private readonly Matrix<T> _vectors;

    internal DefiniteEigenSolution(double[] values, Matrix<T> vectors) => (_values, _vectors) = (values, vectors);

    /// <summary>The n eigenvalues, in ascending order.</summary>
    public double[] Values => [.. _values];

    /// <summary>The eigenvectors as columns, scaled so that X*·B·X = I, and so X*·A·X = diag(Values).</summary>
    public Matrix<T> Vectors => _vectors.Lend();
}
