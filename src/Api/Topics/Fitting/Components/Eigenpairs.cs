namespace NumLinAlg;

/// <summary>Some eigenvalues of an n×n Hermitian matrix, and their eigenvectors.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class Eigenpairs<T> where T : INumberBase<T>
{
    private readonly double[] _values;
    private readonly Matrix<T> _vectors;

    internal Eigenpairs(double[] values, Matrix<T> vectors) => (_values, _vectors) = (values, vectors);

    /// <summary>The k eigenvalues, in ascending order.</summary>
    public double[] Values => [.. _values];

    /// <summary>n×k orthonormal columns; column j is an eigenvector for <c>Values[j]</c>.</summary>
    public Matrix<T> Vectors => _vectors.Lend();

    /// <summary>Consecutive pairs of 2^exponent·A, cut from its full decomposition. A is overwritten.</summary>
    internal static Eigenpairs<T> Of(Matrix<T> a, int exponent, int first, int count)
    {
        var range = first..(first + count);
        double[] values = HermitianSpectrum.Of<T>(a, wantVectors: true, exponent);
        return new(values[range], a[.., range].Clone());
    }
}
