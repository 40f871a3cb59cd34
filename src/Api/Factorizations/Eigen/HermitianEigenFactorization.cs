namespace NumLinAlg;

/// <summary>A = Vectors·diag(Values)·Vectors* for an n×n Hermitian matrix. Its pivots are its eigenvalues.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class HermitianEigenFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _vectors;
    private readonly double[] _scaledValues;

    internal HermitianEigenFactorization(Matrix<T> vectors, double[] scaledValues, int exponent, double scaledNorm)
        : base(vectors.Rows, vectors.Rows, InputScale.Uniform(vectors.Rows, exponent, scaledNorm))
    {
        (_vectors, _scaledValues) = (vectors, scaledValues);
        ZeroPivot = Array.IndexOf(scaledValues, 0);
    }

    /// <summary>The n eigenvalues, in ascending order.</summary>
    public double[] Values => Scaling.Restore(_scaledValues, Scale.NormExponent);

    /// <summary>The n×n unitary matrix whose column j is an eigenvector for <c>Values[j]</c>.</summary>
    public Matrix<T> Vectors => _vectors.Lend();

    internal override int ZeroPivot { get; }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint) =>
        SpectralSolve.Run<T>(_vectors, _scaledValues, _vectors, b, x);

    private protected override ScaledProduct<T> ScaledDeterminant() => SpectralSolve.Product<T>(_scaledValues);

    private protected override Matrix<T> Finish(Matrix<T> inverse)
    {
        Blocks.MakeHermitian<T>(inverse, Triangle.Lower);
        return inverse;
    }
}
