namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// An LU factorization that provably reveals rank k, by swapping rows and columns until the leading k×k block B has
    /// nearly the largest determinant among its neighbours (Pan 2000; Miranian and Gu 2003). With S its Schur
    /// complement, f the bound and q = 1 + (2f² + f)·(k + 1)·√((m − k)(n − k)): σ_min(B) ≥ σₖ/q and ‖S‖₂ ≤ q·σₖ₊₁, to
    /// within rounding. It costs about two factorizations with complete pivoting, and O(mn) operations a swap.
    /// </summary>
    /// <param name="a">The m×n matrix.</param>
    /// <param name="rank">k, from 0 to min(m, n); with a tolerance too, the most that k may be.</param>
    /// <param name="tolerance">
    /// Chooses k so that no entry of S, and no reciprocal of an entry of B⁻¹, is on the wrong side of this times the
    /// largest entry of A. Without a rank, the default is min(max(m, n)·eps, √eps).
    /// </param>
    /// <param name="bound">
    /// Above 1. No row or column outside B needs a larger weight when written in terms of B's.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="StrongQr" path="/exception"/>
    public static StrongLuFactorization<T> StrongLu<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, double bound = 1.1,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var goal = VolumeGoal.Of(a, rank, tolerance, bound);
        using var scope = Cancellation.Enter(cancellationToken);
        var scale = InputScale.CopyUniformly(a, out var scaled, out int exponent);
        var lu = SplitLu<T>.Search(scaled, goal);
        return new StrongLuFactorization<T>(lu, scale, exponent, goal.Tolerance is null ? null : lu.Order);
    }
}
