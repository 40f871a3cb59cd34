namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The determinant of the k×k submatrix that <i>keeps</i> the given rows and columns, in the order given, in O(k³)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The two lists differ in length, an index lies outside the matrix, or an entry is not finite.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T Minor<T>(
        this Matrix<T> a, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Floating(a);
        var submatrix = a.Submatrix(rows, columns);
        if (!double.IsFinite(Norms.MaxPart<T>(submatrix))) Scaling.ThrowNotFinite<T>(a, nameof(a));
        return submatrix.Determinant(cancellationToken);
    }
}
