namespace NumLinAlg;

/// <summary>A matrix that had to be positive definite is not.</summary>
public sealed class NotPositiveDefiniteException : ArithmeticException
{
    internal NotPositiveDefiniteException(string message, int index)
        : base(message) => Index = index;

    /// <summary>
    /// The first pivot that is not positive, counted from 0: the leading block of order Index + 1 fails.
    /// </summary>
    public int Index { get; }

    internal static NotPositiveDefiniteException AtPivot(int index) =>
        new($"The matrix is not positive definite: the pivot at index {index} is not positive. " +
            "Use Ldl for an indefinite matrix or PivotedCholesky for a semidefinite one.", index);
}
