namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The determinant's sum without its signs, for an order of at most 32, in O(2ⁿ·n) operations (Glynn 2010). It is
    /// exact for <see cref="BigInteger"/> and <see cref="Rational"/>. The permanent of a 0×0 matrix is 1.
    /// </summary>
    /// <param name="a">The n×n matrix.</param>
    /// <param name="progress">Receives the share of the work that is done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A is not square or is too large, or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">
    /// The elements are of a type, such as int, that could overflow.
    /// </exception>
    public static T Permanent<T>(
        this Matrix<T> a, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        bool exact = typeof(T) == typeof(BigInteger) || typeof(T) == typeof(Rational);
        if (!exact) Require.Floating(a);
        Require.Square(a);
        if (a.Rows > Glynn.LargestOrder)
            throw new ArgumentException(
                $"The permanent takes 2ⁿ·n operations and is limited to order {Glynn.LargestOrder}, " +
                $"but the matrix is {a.Rows}×{a.Columns}.",
                nameof(a));

        using var scope = Cancellation.Enter(cancellationToken);
        return exact ? Glynn.Permanent(a, progress)
            : Scalar.IsComplex<T>() ? Glynn.ScaledPermanent<T, Complex>(a, progress)
            : Glynn.ScaledPermanent<T, double>(a, progress);
    }
}
