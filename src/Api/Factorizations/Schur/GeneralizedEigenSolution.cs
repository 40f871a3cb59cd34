namespace NumLinAlg;

/// <summary>
/// The solutions of A·x = λ·B·x, each written as β·A·x = α·B·x so that an infinite λ needs no special case. They ascend
/// by real part and then by imaginary part, with the infinite ones last. For a real pair, the values that are not real
/// come in exactly conjugate pairs, and so do their vectors.
/// </summary>
public sealed class GeneralizedEigenSolution
{
    private readonly Complex[] _alpha, _values;
    private readonly double[] _beta;
    private readonly Matrix<Complex> _vectors;

    internal GeneralizedEigenSolution(Complex[] alpha, double[] beta, Complex[] values, Matrix<Complex> vectors) =>
        (_alpha, _beta, _values, _vectors) = (alpha, beta, values, vectors);

    /// <summary>The numerators α of the eigenvalues.</summary>
    public Complex[] Alpha => [.. _alpha];

    /// <summary>The denominators β, which are real and not negative.</summary>
    public double[] Beta => [.. _beta];

    /// <summary>The eigenvalues α/β, or (+∞, 0) where β is 0.</summary>
    public Complex[] Values => [.. _values];

    /// <summary>Column j is an eigenvector of 2-norm 1 for <c>Values[j]</c>; B·x = 0 for an infinite one.</summary>
    public Matrix<Complex> Vectors => _vectors.Lend();
}
