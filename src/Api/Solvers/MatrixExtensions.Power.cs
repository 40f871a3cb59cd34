namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The power Aᵏ of a square matrix, by repeated squaring in at most 2·log₂|k| products. A⁰ is the identity, and a
    /// negative k raises the inverse. For the powers of the entries, use <c>Map</c>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, or k is negative and an entry is not finite.
    /// </exception>
    /// <exception cref="SingularMatrixException">k is negative and the matrix is singular.</exception>
    /// <exception cref="NotSupportedException">k is negative and the elements are integers.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> Power<T>(this Matrix<T> a, int exponent, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        if (exponent < 0 && Scalar.HoldsOnlyIntegers<T>())
            throw new NotSupportedException(
                $"{typeof(T).Name} cannot hold a negative power. " +
                "Use Convert<double>(), or Convert<Rational>() for an exact one.");
        return RaiseBySquaring(exponent < 0 ? a.Inverse(cancellationToken) : a, Math.Abs((long)exponent));
    }

    private static Matrix<T> RaiseBySquaring<T>(Matrix<T> a, long exponent) where T : INumberBase<T>
    {
        if (exponent == 0) return Matrix.Identity<T>(a.Rows);
        if (exponent == 1) return a.Clone();

        // From the leading bit down, so that no power beyond the one asked for is formed.
        var power = a;
        for (int bit = BitOperations.Log2((ulong)exponent) - 1; bit >= 0; bit--)
        {
            power *= power;
            if ((exponent >> bit & 1) == 1) power *= a;
        }

        return power;
    }
}
