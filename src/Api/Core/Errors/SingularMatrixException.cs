namespace NumLinAlg;

/// <summary>A matrix that had to be inverted is singular, exactly or to working precision.</summary>
public sealed class SingularMatrixException : ArithmeticException
{
    internal SingularMatrixException(string message, double reciprocalCondition = 0, int? index = null)
        : base(message) => (ReciprocalCondition, Index) = (reciprocalCondition, index);

    /// <summary>The estimate of 1/κ that led to the refusal; 0 for an exactly singular matrix.</summary>
    public double ReciprocalCondition { get; }

    /// <summary>The position of the zero pivot, counted from 0, when there is one.</summary>
    public int? Index { get; }

    internal static SingularMatrixException ZeroPivot(int index) =>
        new($"The matrix is singular: pivot {index} is exactly zero. Use LeastSquares for a minimum-norm solution.",
            index: index);
}
