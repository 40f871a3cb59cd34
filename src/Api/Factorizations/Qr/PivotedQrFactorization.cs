namespace NumLinAlg;

/// <summary>
/// A·Π = Q·R for an m×n matrix: <c>(Q * R)[i, j] == a[i, ColumnPermutation[j]]</c>. One that stopped early, after k
/// steps, has an m×k Q and a k×n R whose product misses A·Π by <see cref="ResidualNorm"/>; its solves, inverse,
/// determinant and condition estimate throw <see cref="InvalidOperationException"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class PivotedQrFactorization<T> : QrFactorization<T> where T : INumberBase<T>
{
    private readonly int? _revealedRank;

    internal PivotedQrFactorization(PivotedQrWork<T> work, int? revealedRank = null)
        : base(work.Factors, work.Tau[..work.Steps], work.Scale)
    {
        (_revealedRank, Exponent) = (revealedRank, work.Exponent);
        ColumnPermutation = new Permutation(work.Order);
        ScaledResidualNorm = Norms.Frobenius<T>(Factors[work.Steps.., work.Steps..]);
    }

    /// <summary>The order in which the columns of A were used.</summary>
    public Permutation ColumnPermutation { get; }

    /// <summary>Whether all min(m, n) steps were taken.</summary>
    public bool IsComplete => Tau.Length == Math.Min(Rows, Columns);

    /// <summary>‖A·Π − Q·R‖_F, apart from rounding: 0 unless the factorization stopped early.</summary>
    public double ResidualNorm => Math.ScaleB(ScaledResidualNorm, Exponent);

    /// <summary>A = 2^Exponent·Â.</summary>
    internal int Exponent { get; }

    internal double ScaledResidualNorm { get; }

    /// <summary>
    /// The number of diagonal entries of R above <paramref name="tolerance"/> times the largest, in modulus. Only
    /// <c>StrongQr</c> guarantees that they follow the singular values; <c>RankRevealing().Quality()</c> tells. It
    /// takes O(n) operations.
    /// </summary>
    /// <param name="tolerance">
    /// By default the one that the factorization was given, or else min(max(m, n)·eps, √eps).
    /// </param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public int Rank(double? tolerance = null) => tolerance is null && _revealedRank is { } rank
        ? rank
        : RankRule.Count(RankRule.Pivots<T>(Factors, Tau.Length), Require.Tolerance<T>(tolerance, Rows, Columns));

    private protected override void RequireSolvableShape()
    {
        RequireComplete();
        base.RequireSolvableShape();
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        int[] swaps = ColumnPermutation.ToSwaps();
        if (adjoint)
        {
            var permuted = Matrix.From(b);
            Blocks.SwapRows<T>(permuted, swaps);
            base.SolveScaled(permuted, x, adjoint);
            return;
        }

        base.SolveScaled(b, x, adjoint);
        Blocks.SwapRows(x, swaps, undo: true);
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        RequireComplete();
        return base.ScaledDeterminant() * Scalar.FromReal<T>(ColumnPermutation.Sign);
    }

    private void RequireComplete()
    {
        if (!IsComplete)
            throw new InvalidOperationException(
                $"This factorization stopped after {Tau.Length} of {Math.Min(Rows, Columns)} steps. " +
                "Use CompleteOrthogonal to solve with a matrix of lower rank.");
    }
}
