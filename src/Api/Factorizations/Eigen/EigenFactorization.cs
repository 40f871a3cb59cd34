namespace NumLinAlg;

/// <summary>
/// A·Vectors = Vectors·diag(Values) for an n×n matrix. The results are complex whatever the element type. For a real
/// matrix, the values that are not real come in exactly conjugate pairs, and so do their vectors.
/// </summary>
public sealed class EigenFactorization
{
    private readonly Complex[] _values;
    private readonly Matrix<Complex> _vectors;

    internal EigenFactorization(Complex[] values, Matrix<Complex> vectors) => (_values, _vectors) = (values, vectors);

    /// <summary>The n eigenvalues, in ascending order of real part and then of imaginary part.</summary>
    public Complex[] Values => [.. _values];

    /// <summary>
    /// Column j is an eigenvector of 2-norm 1 for <c>Values[j]</c>. The matrix is unitary if A is Hermitian or
    /// skew-Hermitian, and singular or nearly so if A is defective.
    /// </summary>
    public Matrix<Complex> Vectors => _vectors.Lend();

    /// <summary>
    /// det A as the product of the eigenvalues, in O(n) operations. No partial product overflows. There is no
    /// <c>Solve</c>, since the eigenvectors may be nearly dependent however well conditioned A is.
    /// </summary>
    public Complex Determinant() => ProductOfValues().Value;

    /// <summary>The phase and the logarithm of det A, in O(n) operations.</summary>
    public LogDeterminant<Complex> LogDeterminant() => ProductOfValues().Log;

    private ScaledProduct<Complex> ProductOfValues() =>
        _values.Aggregate(ScaledProduct<Complex>.One, static (product, value) => product * value);
}
