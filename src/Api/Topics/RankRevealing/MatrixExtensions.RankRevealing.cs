namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>A = X·diag(D)·Y* for an m×n matrix, at the cost of the chosen factorization.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="method">The factorization to use.</param>
    /// <param name="tolerance">
    /// The default for the members of the result, and the level at which the strong methods and UTV make sure of the
    /// rank. Relative to the largest value; min(max(m, n)·eps, √eps) by default.
    /// </param>
    /// <param name="seed">Fixes the sketch of <see cref="RankMethod.RandomizedQr"/>.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or the method or tolerance is out of range.
    /// </exception>
    /// <exception cref="SingularMatrixException">
    /// A method without column pivoting meets a zero pivot in a nonzero row.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static RankRevealingFactorization<T> RankRevealing<T>(
        this Matrix<T> a, RankMethod method = RankMethod.PivotedQr, double? tolerance = null, int seed = 0,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RankRule.RequireLimits(a, null, tolerance);
        Require.Defined(method);
        using var scope = Cancellation.Enter(cancellationToken);
        return new(RevealingForms.Of(a, method, tolerance, seed), tolerance);
    }

    /// <summary>
    /// An existing factorization as X·diag(D)·Y*, in O(mn) operations, so that its quality can be judged. What an early
    /// stop left out is allowed for in every bound.
    /// </summary>
    /// <exception cref="SingularMatrixException">A pivot is zero and its row is not.</exception>
    public static RankRevealingFactorization<T> RankRevealing<T>(this QrFactorization<T> qr) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(qr);
        return new(RevealingForms.Of(qr), null);
    }

    /// <summary>
    /// An existing factorization as X·diag(D)·Y*, in O(mn) operations, so that its quality can be judged.
    /// </summary>
    /// <exception cref="SingularMatrixException">A pivot is zero and its row is not.</exception>
    public static RankRevealingFactorization<T> RankRevealing<T>(this LuFactorization<T> lu) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(lu);
        return new(RevealingForms.Of(lu), null);
    }

    /// <summary>
    /// An existing factorization as X·diag(D)·Y*, in O(mn) operations, so that its quality can be judged.
    /// </summary>
    public static RankRevealingFactorization<T> RankRevealing<T>(this StrongLuFactorization<T> lu)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(lu);
        return new(RevealingForms.Of(lu), null);
    }
}
