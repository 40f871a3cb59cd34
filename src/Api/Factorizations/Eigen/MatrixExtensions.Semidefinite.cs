namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether A is Hermitian to rounding and has no eigenvalue that is negative beyond rounding, in O(n³) operations.
    /// A matrix that is not square or not finite is not positive semidefinite.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="tolerance">
    /// A negative eigenvalue counts as zero when its modulus is at most this fraction of the largest eigenvalue. The
    /// default is that of the rank, min(n·eps, √eps), but never below the rounding errors of the eigenvalues.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool IsPositiveSemidefinite<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        double fraction = Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        if (tolerance is null) fraction = Math.Max(fraction, SingularityRule.Noise<T>(a.Rows));
        using var scope = Cancellation.Enter(cancellationToken);
        if (!a.IsHermitian()) return false;

        // A Cholesky factor settles it in a tenth of the time of the eigenvalues.
        var moderate = Scaling.ModerateCopy<T>(a, nameof(a), out _);
        if (moderate.TryCholesky(out _, Triangle.Lower, cancellationToken)) return true;
        double[] ascending = moderate.HermitianEigenvalues(Triangle.Lower, cancellationToken);
        return -ascending[0] <= RankRule.Threshold(fraction, Math.Max(ascending[^1], 0));
    }
}
