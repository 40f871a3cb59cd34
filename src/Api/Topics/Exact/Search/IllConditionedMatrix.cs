namespace NumLinAlg;

/// <summary>The matrix with the largest condition number that a search met.</summary>
public sealed class IllConditionedMatrix
{
    private readonly Matrix<BigInteger> _matrix;

    internal IllConditionedMatrix(Matrix<BigInteger> matrix, double condition) =>
        (_matrix, Condition) = (matrix, condition);

    /// <summary>The matrix. Among matrices that tie, the same one is chosen on every run and platform.</summary>
    public Matrix<BigInteger> Matrix => _matrix.Lend();

    /// <summary>Its 2-norm condition number, accurate to about 14 digits however large it is.</summary>
    public double Condition { get; }
}
