namespace NumLinAlg;

/// <summary>
/// An LU factorization of an m×n matrix whose leading block reveals the rank, with r = min(m, n):
/// <c>(L * U)[i, j] == a[RowPermutation[i], ColumnPermutation[j]]</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class StrongLuFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly int? _revealedRank;
    private readonly int[] _rowSwaps, _columnSwaps;
    private Matrix<T>? _lower, _upper;

    internal StrongLuFactorization(SplitLu<T> lu, InputScale scale, int exponent, int? revealedRank)
        : base(lu.Factors.Rows, lu.Factors.Columns, scale)
    {
        (Factors, Exponent, _revealedRank) = (lu.Factors, exponent, revealedRank);
        (RowPermutation, ColumnPermutation) = (new Permutation(lu.Rows), new Permutation(lu.Columns));
        (_rowSwaps, _columnSwaps) = (RowPermutation.ToSwaps(), ColumnPermutation.ToSwaps());
        ZeroPivot = Substitution.FirstZeroPivot<T>(Factors);
    }

    /// <summary>The m×r unit lower triangular factor.</summary>
    public Matrix<T> L =>
        (_lower ??= Blocks.Triangular<T>(Factors[.., ..Steps], Triangle.Lower, unitDiagonal: true)).Lend();

    /// <summary>The r×n upper triangular factor.</summary>
    public Matrix<T> U => (_upper ??= FormUpper()).Lend();

    /// <summary>The order in which the rows of A were used.</summary>
    public Permutation RowPermutation { get; }

    /// <summary>The order in which the columns of A were used.</summary>
    public Permutation ColumnPermutation { get; }

    /// <summary>The packed factors of 2^−Exponent·A.</summary>
    internal Matrix<T> Factors { get; }

    internal int Exponent { get; }

    internal override int ZeroPivot { get; }

    private int Steps => Math.Min(Rows, Columns);

    /// <summary>
    /// The number of pivots above <paramref name="tolerance"/> times the largest, in modulus, in O(n) operations.
    /// </summary>
    /// <inheritdoc cref="PivotedQrFactorization{T}.Rank"/>
    public int Rank(double? tolerance = null) => tolerance is null && _revealedRank is { } rank
        ? rank
        : RankRule.Count(RankRule.Pivots<T>(Factors, Steps), Require.Tolerance<T>(tolerance, Rows, Columns));

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        if (adjoint) Blocks.SwapRows(x, _columnSwaps);
        Kernels.LuSolve<T>(Factors, _rowSwaps, adjoint ? Transposition.ConjugateTranspose : Transposition.None, x);
        if (!adjoint) Blocks.SwapRows(x, _columnSwaps, undo: true);
    }

    private protected override ScaledProduct<T> ScaledDeterminant() =>
        ScaledProduct<T>.OfDiagonal(Factors) * Scalar.FromReal<T>(RowPermutation.Sign * ColumnPermutation.Sign);

    private Matrix<T> FormUpper()
    {
        var upper = Blocks.Triangular<T>(Factors[..Steps, ..], Triangle.Upper);
        Scaling.Apply<T>(upper, Exponent);
        return upper;
    }
}
