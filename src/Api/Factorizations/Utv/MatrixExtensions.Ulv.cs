namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The rank-revealing ULV decomposition of an m×n matrix: <see cref="Utv{T}"/> with a lower triangular factor, at
    /// the same cost. It gives the more accurate null space when the small singular values are not far below the
    /// others.
    /// </summary>
    /// <inheritdoc cref="Utv{T}"/>
    public static UlvFactorization<T> Ulv<T>(
        this Matrix<T> a, double? tolerance = null, bool keepLeft = true, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RankRule.RequireLimits(a, null, tolerance);
        Require.Size(a.Columns, a.Columns);
        using var scope = Cancellation.Enter(cancellationToken);
        return new(new UlvWork<T>(a, tolerance, keepLeft));
    }
}
