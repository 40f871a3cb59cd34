namespace NumLinAlg;

/// <summary>
/// P·A = L·U for an m×n matrix, with r = min(m, n): <c>(L * U)[i, j] == a[RowPermutation[i], ColumnPermutation[j]]</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class LuFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _factors;
    private readonly int[] _rowSwaps;
    private Matrix<T>? _lower, _upper;

    internal LuFactorization(Matrix<T> factors, int[] rowSwaps, InputScale scale)
        : base(factors.Rows, factors.Columns, scale)
    {
        (_factors, _rowSwaps) = (factors, rowSwaps);
        ZeroPivot = Substitution.FirstZeroPivot<T>(factors);
    }

    /// <summary>The m×r unit lower triangular factor.</summary>
    public Matrix<T> L =>
        (_lower ??= Blocks.Triangular<T>(_factors[.., .._rowSwaps.Length], Triangle.Lower, unitDiagonal: true)).Lend();

    /// <summary>The r×n upper triangular factor.</summary>
    public Matrix<T> U => (_upper ??= FormUpper()).Lend();

    /// <summary>The order in which the rows of A were used.</summary>
    public Permutation RowPermutation => field ??= Permutation.FromSwaps(_rowSwaps, Rows);

    /// <summary>The order in which the columns of A were used.</summary>
    public Permutation ColumnPermutation => field ??= Permutation.Identity(Columns);

    /// <summary>Whether a pivot is exactly zero, in which case solves are refused.</summary>
    public bool IsSingular => ZeroPivot >= 0;

    internal override int ZeroPivot { get; }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        Kernels.LuSolve(_factors, _rowSwaps, adjoint ? Transposition.ConjugateTranspose : Transposition.None, x);
    }

    private protected override ScaledProduct<T> ScaledDeterminant() =>
        ScaledProduct<T>.OfDiagonal(_factors) * Scalar.FromReal<T>(Permutation.SignOfSwaps(_rowSwaps));

    private protected override double? NativeInverseNorm() => Kernels.LuInverseNorm<T>(_factors);

    private Matrix<T> FormUpper()
    {
        var upper = Blocks.Triangular<T>(_factors[.._rowSwaps.Length, ..], Triangle.Upper);
        Scaling.Apply<T>(upper, null, Scale.Columns);
        return upper;
    }
}
