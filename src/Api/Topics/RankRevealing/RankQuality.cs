using System.Globalization;

namespace NumLinAlg;

/// <summary>
/// How well A = X·diag(D)·Y* reveals rank. By Ostrowski's theorem, σ_min(X)·σ_min(Y)·dᵢ ≤ σᵢ(A) ≤ ‖X‖₂·‖Y‖₂·dᵢ; the
/// intervals here are those, widened by the rounding errors that a factorization makes in practice.
/// </summary>
public sealed class RankQuality
{
    private readonly double _tolerance;
    private readonly Func<int, double> _leading, _trailing;

    private RankQuality(
        SingularValueBounds bounds, double tolerance, Func<int, double> leading, Func<int, double> trailing) =>
        (Bounds, _tolerance, _leading, _trailing) = (bounds, tolerance, leading, trailing);

    /// <summary>κ₂(X).</summary>
    public double ConditionX { get; private init; }

    /// <summary>κ₂(Y).</summary>
    public double ConditionY { get; private init; }

    /// <summary>Whether the figures are O(mn) estimates.</summary>
    public bool IsEstimate { get; private init; }

    /// <summary>The intervals, in a form that can follow further changes to A.</summary>
    public SingularValueBounds Bounds { get; }

    /// <inheritdoc cref="SingularValueBounds.LowerBounds"/>
    public double[] LowerBounds => Bounds.LowerBounds;

    /// <inheritdoc cref="SingularValueBounds.UpperBounds"/>
    public double[] UpperBounds => Bounds.UpperBounds;

    /// <summary>
    /// The least and the greatest number of singular values that can be above tolerance·σ₁, in O(n) operations.
    /// </summary>
    /// <inheritdoc cref="RankRevealingFactorization{T}.Rank"/>
    public (int Least, int Greatest) RankRange(double? tolerance = null) => Bounds.RankRange(tolerance ?? _tolerance);

    /// <summary>Whether <see cref="RankRange"/> leaves just one possibility, in O(n) operations.</summary>
    /// <inheritdoc cref="RankRevealingFactorization{T}.Rank"/>
    public bool IsRankCertain(double? tolerance = null) =>
        RankRange(tolerance) is var (least, greatest) && least == greatest;

    /// <summary>
    /// σ_min of the leading k×k block in pivot order, R₁₁ or L₁₁·U₁₁, which is at most σₖ(A); +∞ for k = 0. Rank k is
    /// revealed when it is far above <see cref="TrailingNorm"/>. It costs O(k³), or O(k²) for an estimate.
    /// </summary>
    /// <exception cref="ArgumentException">The rank is not from 0 to min(m, n).</exception>
    public double LeadingSingularValue(int rank, CancellationToken cancellationToken = default) =>
        Measure(_leading, rank, cancellationToken);

    /// <summary>
    /// The 2-norm of what is left after k steps, R₂₂ or the Schur complement, which is at least σₖ₊₁(A). What an early
    /// stop left out is added by its Frobenius norm. It costs O(n³), or O(n²) for an estimate.
    /// </summary>
    /// <exception cref="ArgumentException">The rank is not from 0 to min(m, n).</exception>
    public double TrailingNorm(int rank, CancellationToken cancellationToken = default) =>
        Measure(_trailing, rank, cancellationToken);

    /// <summary>The two condition numbers and the range of the rank.</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"κ₂(X) = {ConditionX:G3}, κ₂(Y) = {ConditionY:G3}, rank from {RankRange().Least} to {RankRange().Greatest}");

    internal static RankQuality Of<T>(RevealingForm<T> form, double tolerance, bool estimate) where T : INumberBase<T>
    {
        FactorRange x = FactorRange.Of(form.Left, estimate), y = FactorRange.Of(form.Right, estimate);
        int count = form.Pivots.Length, exponent = form.Exponent;
        return new RankQuality(Intervals(form, x, y), tolerance, Leading, Trailing)
        {
            ConditionX = x.Condition,
            ConditionY = y.Condition,
            IsEstimate = estimate,
        };

        double Leading(int k) =>
            k == 0 ? double.PositiveInfinity : k > count ? 0 : form.Leading(k).Smallest(estimate, exponent);

        double Trailing(int k) =>
            Math.ScaleB(form.Residual, exponent) + (k < count ? form.Trailing(k).Norm(estimate, exponent) : 0);
    }

    private static SingularValueBounds Intervals<T>(RevealingForm<T> form, FactorRange x, FactorRange y)
        where T : INumberBase<T>
    {
        double largest = form.Pivots.Append(form.Residual).Max();
        int shift = largest == 0 ? 0 : Math.ILogB(largest);
        double norm = form.Pivots.Length == 0 ? 0 : form.Trailing(0).Norm(estimate: true, -shift);
        double slack = form.Rounding(shift, norm) + Math.ScaleB(form.Residual, -shift);
        double widening = (8 + 2 * Math.Max(form.Rows, form.Columns)) * Scalar.Eps<T>();

        var values = new double[Math.Min(form.Rows, form.Columns)];
        form.Pivots.OrderDescending().Select(pivot => Math.ScaleB(pivot, -shift)).ToArray().CopyTo(values, 0);
        double[] lower = Array.ConvertAll(values, d => x.Least * y.Least * d);
        double[] upper = Array.ConvertAll(values, d => d == 0 ? 0 : d * x.Most * y.Most);

        // Power iteration gives a far better lower bound on σ₁, to which every tolerance is relative.
        if (lower.Length > 0 && double.IsFinite(norm)) lower[0] = Math.Max(lower[0], norm);
        return new SingularValueBounds(form.Rows, form.Columns, lower, upper, shift + form.Exponent, Scalar.Eps<T>())
            .Widened(1 - widening, 1 + widening, slack);
    }

    private double Measure(Func<int, double> block, int rank, CancellationToken cancellationToken)
    {
        Require.InRange(rank, 0, Math.Min(Bounds.Rows, Bounds.Columns));
        using var scope = Cancellation.Enter(cancellationToken);
        return block(rank);
    }
}
