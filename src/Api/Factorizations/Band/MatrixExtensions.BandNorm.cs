namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// A norm of a band matrix with w diagonals, in band storage throughout: the 2-norm in about 60·n·w² operations,
    /// the others in O(n·w). It overflows only if the norm itself is out of range. An entry that is NaN gives NaN, and
    /// an infinite one +∞. Integer and exact entries are first rounded to double.
    /// </summary>
    /// <exception cref="ArgumentException"><paramref name="norm"/> is not a defined value.</exception>
    public static double Norm<T>(
        this BandMatrix<T> a, MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        Require.Defined(norm);
        using var scope = Cancellation.Enter(cancellationToken);
        return norm switch
        {
            MatrixNorm.Two when Scalar.IsComplex<T>() => BandSpectralNorm.Of<T, Complex>(a),
            MatrixNorm.Two => BandSpectralNorm.Of<T, double>(a),
            MatrixNorm.Infinity => a.Transpose().Norm(MatrixNorm.One, cancellationToken),

            // A column of the storage holds the entries of a column of the matrix, and otherwise zeros.
            _ => a.Diagonals.Norm(norm, cancellationToken),
        };
    }
}
