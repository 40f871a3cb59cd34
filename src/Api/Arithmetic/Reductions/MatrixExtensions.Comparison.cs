namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether A and B have the same shape and equal entries, in at most mn comparisons. As with <c>==</c>, NaN equals
    /// nothing and −0 equals 0. <c>Equals</c> compares references.
    /// </summary>
    public static bool EntriesEqual<T>(this Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(b);
        return EntryComparison.AreEqual<T>(a, b);
    }

    /// <summary>
    /// Whether A and B have the same shape and ‖A − B‖ ≤ tolerance·max(‖A‖, ‖B‖) in the Frobenius norm, in O(mn)
    /// operations. Infinite entries must be equal, and NaN is close to nothing. Exact entries are rounded to double.
    /// </summary>
    /// <param name="a">One matrix.</param>
    /// <param name="b">The other.</param>
    /// <param name="tolerance">The relative distance allowed. The default, √eps, asks for half the digits.</param>
    /// <param name="absoluteTolerance">A distance that is always allowed; needed for a comparison with zero.</param>
    /// <exception cref="ArgumentException">A tolerance is negative or NaN.</exception>
    public static bool IsApproximately<T>(
        this Matrix<T> a, Matrix<T> b, double? tolerance = null, double absoluteTolerance = 0) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(b);
        return EntryComparison.AreClose<T>(a, b, tolerance, absoluteTolerance);
    }
}
