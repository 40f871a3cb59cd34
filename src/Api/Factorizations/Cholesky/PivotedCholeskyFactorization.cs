namespace NumLinAlg;

/// <summary>
/// P·A·Pᵀ = L·L* = R*·R, to within the tolerance, for an n×n Hermitian positive semidefinite matrix of rank r:
/// <c>(L * R)[i, j] == a[Permutation[i], Permutation[j]]</c>. For r &lt; n the determinant is 0 and solves are refused.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class PivotedCholeskyFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    // n×r; what lies above the diagonal is not part of it.
    private readonly Matrix<T> _factor;
    private readonly int[] _swaps;
    private Matrix<T>? _lower, _upper;

    internal PivotedCholeskyFactorization(Matrix<T> factor, int[] swaps, InputScale scale)
        : base(factor.Rows, factor.Rows, scale) => (_factor, _swaps) = (factor, swaps);

    /// <summary>The n×r lower triangular factor, whose diagonal is positive and descending.</summary>
    public Matrix<T> L => (_lower ??= FormLower()).Lend();

    /// <summary>The r×n upper triangular factor L*.</summary>
    public Matrix<T> R => (_upper ??= L.ConjugateTranspose()).Lend();

    /// <summary>The order in which the rows and columns of A were used.</summary>
    public Permutation Permutation => field ??= Permutation.FromSwaps(_swaps, Rows);

    /// <summary>Whether the rank is below n, in which case solves are refused.</summary>
    public bool IsSingular => _factor.Columns < Rows;

    internal override int ZeroPivot => IsSingular ? _factor.Columns : -1;

    /// <summary>
    /// The number of pivots lₖₖ² above a fraction of the largest; at most r. It takes O(n) operations.
    /// </summary>
    /// <param name="tolerance">The fraction; by default the one the factorization was made with, which gives r.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public int Rank(double? tolerance = null)
    {
        if (tolerance is null) return _factor.Columns;
        double fraction = Math.Sqrt(Require.Tolerance<T>(tolerance, Rows, Rows));
        return _factor.Diagonal().Count(root => Scalar.Real(root) > fraction * Scalar.Real(_factor[0, 0]));
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        Blocks.SwapRows(x, _swaps);
        Kernels.CholeskySolve(_factor, x);
        Blocks.SwapRows(x, _swaps, undo: true);
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        var root = ScaledProduct<T>.OfDiagonal(_factor);
        return IsSingular ? root * T.Zero : root * root;
    }

    private protected override Matrix<T> Finish(Matrix<T> inverse)
    {
        Blocks.MakeHermitian<T>(inverse, Triangle.Lower);
        return inverse;
    }

    private Matrix<T> FormLower()
    {
        var lower = Blocks.Triangular<T>(_factor, Triangle.Lower);
        Scaling.Apply<T>(lower, (Scale.Columns?[0] ?? 0) / 2);
        return lower;
    }
}
