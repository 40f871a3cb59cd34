namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The n×m Moore–Penrose inverse A⁺ of an m×n matrix, from its SVD, in O(mn·min(m, n)) operations.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="tolerance">
    /// Singular values up to this share of the largest count as zero; by default min(max(m, n)·eps, √eps).
    /// </param>
    /// <param name="cancellationToken">Stops the work, which is O(mn·min(m, n)).</param>
    /// <exception cref="ArgumentException">An entry is not finite or the tolerance is negative.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> PseudoInverse<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var inverse = TruncateByRankRule(a, tolerance, out int exponent).PseudoInverse();
        Scaling.Apply<T>(inverse, -exponent);
        InverseSymmetry.Restore<T>(a, inverse);
        return inverse;
    }

    /// <summary>
    /// An m×r matrix whose orthonormal columns span the range of an m×n matrix of rank r, in O(mn·min(m, n))
    /// operations.
    /// </summary>
    /// <inheritdoc cref="PseudoInverse{T}"/>
    public static Matrix<T> ColumnSpace<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return TruncateByRankRule(a, tolerance, out _).Left.Clone();
    }

    /// <summary>
    /// An n×(n − r) matrix whose orthonormal columns span the x with A·x = 0, for A of rank r, in
    /// O(mn·min(m, n) + n²(n − r)) operations.
    /// </summary>
    /// <inheritdoc cref="PseudoInverse{T}"/>
    public static Matrix<T> NullSpace<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var svd = TruncateByRankRule(a, tolerance, out _);

        // The columns of the full Q that follow a basis of the row space are a basis of its complement.
        var trailing = Matrix.Zeros<T>(a.Columns, a.Columns - svd.Rank);
        Blocks.SetIdentity<T>(trailing[svd.Rank.., ..]);
        return svd.Rank == 0 || trailing.IsEmpty
            ? trailing
            : svd.Right.Qr(cancellationToken).ApplyQ(trailing, cancellationToken);
    }

    private static TruncatedSvd<T> TruncateByRankRule<T>(Matrix<T> a, double? tolerance, out int exponent)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        double threshold = Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        return new(Scaling.ModerateCopy<T>(a, nameof(a), out exponent), threshold);
    }
}
