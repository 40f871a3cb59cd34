namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The smallest change, in the given norm, that makes an n×n matrix singular (Gastinel; Kahan 1966), in O(n³)
    /// operations. The 2-norm and the Frobenius norm share one minimiser, −σₙ·uₙ·vₙ*.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A is empty or not square, an entry is not finite, or the norm is <see cref="MatrixNorm.Max"/>.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SingularPerturbation<T> NearestSingular<T>(
        this Matrix<T> a, MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.ConsistentNorm(norm);
        using var scope = Cancellation.Enter(cancellationToken);
        var system = SquareSystem<T>.Of(a);
        if (a.IsEmpty) throw new ArgumentException("No 0×0 matrix is singular.", nameof(a));
        if (NormalizedInverse(system, out int exponent) is not { } inverse)
            return new(Matrix.Zeros<T>(a.Rows, a.Rows), 0);

        // With A⁻¹·y = ‖A⁻¹‖·x for unit x and y, and z*·x = 1 for z of unit dual norm, ΔA = −y·z*/‖A⁻¹‖.
        var (y, z, inverseNorm) = norm switch
        {
            MatrixNorm.One => LargestColumn(inverse),
            MatrixNorm.Infinity => Exchanged(LargestColumn(inverse.ConjugateTranspose())),
            _ => LargestSingularTriple(inverse),
        };
        var perturbation = Matrix.Create(a.Rows, a.Rows, (i, j) =>
            Scalar.ScaleB(T.Zero - Scalar.Divide(y[i] * Scalar.Conjugate(z[j]), inverseNorm), -exponent));
        return new(perturbation, 1 / ScaledNorm.Of(a, null, null, norm).Times(new(inverseNorm, exponent)));

        static (T[], T[], double) Exchanged((T[] Y, T[] Z, double Norm) found) => (found.Z, found.Y, found.Norm);
    }

    private static (T[] Y, T[] Z, double Norm) LargestColumn<T>(Matrix<T> inverse) where T : INumberBase<T>
    {
        int j = Enumerable.Range(0, inverse.Columns).MaxBy(k => Vectors.SumAbs(inverse.AsReadOnlySpan().Column(k)));
        T[] column = inverse.Column(j), unit = new T[column.Length];
        unit[j] = T.One;
        return (unit, Array.ConvertAll(column, Scalar.Sign), Vectors.SumAbs<T>(column));
    }

    private static (T[] Y, T[] Z, double Norm) LargestSingularTriple<T>(Matrix<T> inverse) where T : INumberBase<T>
    {
        var svd = inverse.Svd();
        return (svd.V.Column(0), svd.U.Column(0), svd.Values[0]);
    }
}
