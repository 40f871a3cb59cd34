namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// A·Π = Q·R for an m×n matrix, taking the longest remaining column at each step (Businger and Golub 1965), so that
    /// the diagonal of R falls in modulus. k steps cost about 4mnk − 2k²(m + n) + 4k³/3 operations.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="rank">Stop after this many steps, from 0 to min(m, n).</param>
    /// <param name="tolerance">Stop when no remaining column is longer than this times the longest column of A.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or the rank or tolerance is out of range.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static PivotedQrFactorization<T> PivotedQr<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RankRule.RequireLimits(a, rank, tolerance);
        using var scope = Cancellation.Enter(cancellationToken);
        var work = new PivotedQrWork<T>(a);
        work.Finish(rank ?? work.Tau.Length, work.Threshold(tolerance));
        return new PivotedQrFactorization<T>(work, tolerance is null ? null : work.Steps);
    }

    /// <summary>
    /// A·Π = Q·R with the pivots chosen a block at a time from a small random sketch of A (Duersch and Gu 2017;
    /// Martinsson, Quintana-Ortí, Heavner and van de Geijn 2017). It reveals rank about as well as
    /// <see cref="PivotedQr"/> and runs near the speed of <see cref="Qr"/> on any matrix. The diagonal of R falls
    /// within each block, and only roughly from one block to the next. It takes O(mn·min(m, n)) operations.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="rank">Stop after this many steps, from 0 to min(m, n).</param>
    /// <param name="tolerance">Stop when no remaining column is longer than this times the longest column of A.</param>
    /// <param name="seed">Fixes the sketch.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="PivotedQr" path="/exception"/>
    public static PivotedQrFactorization<T> RandomizedQr<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, int seed = 0,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RankRule.RequireLimits(a, rank, tolerance);
        using var scope = Cancellation.Enter(cancellationToken);
        var work = new PivotedQrWork<T>(a);
        SketchedPivoting.Run(work, rank ?? work.Tau.Length, work.Threshold(tolerance), seed);
        return new PivotedQrFactorization<T>(work, tolerance is null ? null : work.Steps);
    }

    /// <summary>
    /// A complete factorization A·Π = Q·R that provably reveals rank k (Gu and Eisenstat 1996). With R split after k
    /// rows and columns and q = √(1 + bound²·k(n − k)): σᵢ(R₁₁) ≥ σᵢ(A)/q, σⱼ(R₂₂) ≤ q·σₖ₊ⱼ(A), and no entry of
    /// R₁₁⁻¹·R₁₂ exceeds <paramref name="bound"/>, all to within rounding. It costs little more than
    /// <see cref="PivotedQr"/> when that needs no repair, as is usual, and about twice as much otherwise.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="rank">k, from 0 to min(m, n); with a tolerance too, the most that k may be.</param>
    /// <param name="tolerance">
    /// Chooses k so that no column of R₂₂ is longer than this times the longest column of A, and no chosen column is
    /// that near the span of the others. Without a rank, the default is min(max(m, n)·eps, √eps).
    /// </param>
    /// <param name="bound">Above 1. A smaller bound gives a stronger result for more swaps.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite, or an option is out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static PivotedQrFactorization<T> StrongQr<T>(
        this Matrix<T> a, int? rank = null, double? tolerance = null, double bound = 2,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var goal = VolumeGoal.Of(a, rank, tolerance, bound);
        using var scope = Cancellation.Enter(cancellationToken);
        var (work, k) = new StrongPivoting<T>(a, goal).Run();
        work.Finish(work.Tau.Length);
        return new PivotedQrFactorization<T>(work, goal.Tolerance is null ? null : k);
    }

    /// <summary>
    /// A·Π = Q·R for m ≥ n, with that column last where the right singular vector of σₙ peaks (Hong and Pan 1992). Then
    /// |rₙₙ| ≤ √n·σₙ, and the leading block of order n − 1 has σ_min ≥ σₙ₋₁/√n. It costs up to two pivoted QRs.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite, or A has more columns than rows.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static PivotedQrFactorization<T> HongPanQr<T>(
        this Matrix<T> a, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Floating(a);
        if (a.Rows < a.Columns)
            throw new ArgumentException(
                $"HongPanQr needs at least as many rows as columns, not {a.Rows}×{a.Columns}. Use StrongQr.",
                nameof(a));
        using var scope = Cancellation.Enter(cancellationToken);
        var work = new PivotedQrWork<T>(a);
        work.Finish(a.Columns);
        if (a.Columns < 2) return new PivotedQrFactorization<T>(work);

        var vector = new T[a.Columns];
        SingularVectors.Smallest<T>(work.Factors[..a.Columns, ..], vector, accuracy: 100 * Scalar.Eps<T>());
        int peak = Vectors.IndexOfMaxAbs<T>(vector), last = a.Columns - 1;
        if (peak == last) return new PivotedQrFactorization<T>(work);
        (work.Order[peak], work.Order[last]) = (work.Order[last], work.Order[peak]);
        work = PivotedQrWork<T>.WithLeadingColumns(a, work.Order, last);
        work.Finish(a.Columns);
        return new PivotedQrFactorization<T>(work);
    }
}
