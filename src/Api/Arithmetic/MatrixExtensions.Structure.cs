namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether A = A* (for real elements, whether A is symmetric), in O(n²) operations. A matrix that is not square or
    /// not finite is not Hermitian. Exact element types are compared exactly.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="tolerance">
    /// The gap allowed between two mirrored entries, as a fraction of √(mᵢ·mⱼ), where mⱼ is the largest entry of column
    /// j. The default, 8·max(n, 4)·eps, is what the factorizations allow; 0 asks for equality.
    /// </param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public static bool IsHermitian<T>(this Matrix<T> a, double? tolerance = null) where T : INumberBase<T> =>
        IsMirrored(a, skew: false, tolerance);

    /// <summary>Whether A = −A*, in O(n²) operations, judged as <see cref="IsHermitian"/> judges A = A*.</summary>
    /// <inheritdoc cref="IsHermitian" path="/param|/exception"/>
    public static bool IsSkewHermitian<T>(this Matrix<T> a, double? tolerance = null) where T : INumberBase<T> =>
        IsMirrored(a, skew: true, tolerance);

    /// <summary>
    /// How many diagonals below and above the main one reach a nonzero entry, in at most O(mn) operations. An upper
    /// triangular matrix has Lower = 0, and a tridiagonal one (1, 1).
    /// </summary>
    public static (int Lower, int Upper) Bandwidths<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return BandMatrix.Bandwidths<T>(a);
    }

    private static bool IsMirrored<T>(Matrix<T> a, bool skew, double? tolerance) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        double allowed = Require.Tolerance<T>(
            tolerance ?? Symmetry.DefaultTolerance<T>(a.Rows), 0, 0, nameof(tolerance));
        if (a.Rows != a.Columns) return false;
        if (Scalar.IsFloating<T>())
            return double.IsFinite(Norms.MaxPart<T>(a)) && Symmetry.FindAsymmetry<T>(a, skew, allowed) is null;

        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j; i < a.Rows; i++)
            {
                // Fixed-size integers wrap, so a sum of zero proves nothing unless the signs differ.
                T x = a[i, j], y = a[j, i];
                if (!(skew ? T.IsZero(x + y) && (T.IsZero(x) || T.IsNegative(x) != T.IsNegative(y)) : x == y))
                    return false;
            }
        }

        return true;
    }
}
