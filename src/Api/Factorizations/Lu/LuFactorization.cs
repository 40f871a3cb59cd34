namespace NumLinAlg;

/// <summary>
/// P·A·Q = L·U for an m×n matrix, with r = min(m, n):
/// <c>(L * U)[i, j] == a[RowPermutation[i], ColumnPermutation[j]]</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed partial class LuFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    // Columns are swapped only when all have the same scale, so Scale.Columns serves A and the factors alike.
    private readonly Matrix<T> _factors;
    private readonly int[] _rowSwaps;
    private readonly int[]? _columnSwaps;
    private Matrix<T>? _lower, _upper;

    internal LuFactorization(Matrix<T> factors, Pivoting pivoting, int[] rowSwaps, int[]? columnSwaps, InputScale scale)
        : base(factors.Rows, factors.Columns, scale)
    {
        (_factors, Pivoting, _rowSwaps, _columnSwaps) = (factors, pivoting, rowSwaps, columnSwaps);
        ZeroPivot = Substitution.FirstZeroPivot<T>(factors);
    }

    /// <summary>How the pivots were chosen.</summary>
    public Pivoting Pivoting { get; }

    /// <summary>The m×r unit lower triangular factor. With pivoting, no entry is much above 1 in modulus.</summary>
    public Matrix<T> L => (_lower ??= Blocks.Triangular<T>(Columnwise, Triangle.Lower, unitDiagonal: true)).Lend();

    /// <summary>
    /// The r×n upper triangular factor. When A is near overflow an entry may be ∞ here; the solves and the
    /// log-determinant use a scaled copy and do not suffer.
    /// </summary>
    public Matrix<T> U => (_upper ??= FormUpper()).Lend();

    /// <summary>The order in which the rows of A were used.</summary>
    public Permutation RowPermutation => field ??= Permutation.FromSwaps(_rowSwaps, Rows);

    /// <summary>The order in which the columns of A were used; only rook and complete pivoting change it.</summary>
    public Permutation ColumnPermutation => field ??= Permutation.FromSwaps(_columnSwaps, Columns);

    /// <summary>Whether a pivot is exactly zero, in which case solves are refused.</summary>
    public bool IsSingular => ZeroPivot >= 0;

    internal override int ZeroPivot { get; }

    /// <summary>L below the diagonal and the scaled Û on and above it; not to be written to.</summary>
    internal Matrix<T> Packed => _factors;

    /// <summary>The part of the stored factors that holds L.</summary>
    private ReadOnlyMatrixSpan<T> Columnwise => _factors.AsReadOnlySpan()[.., .._rowSwaps.Length];

    /// <summary>The part of the stored factors that holds Û.</summary>
    private ReadOnlyMatrixSpan<T> Rowwise => _factors.AsReadOnlySpan()[.._rowSwaps.Length, ..];

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        if (adjoint && _columnSwaps is not null) Blocks.SwapRows(x, _columnSwaps);
        Kernels.LuSolve(_factors, _rowSwaps, adjoint ? Transposition.ConjugateTranspose : Transposition.None, x);
        if (!adjoint && _columnSwaps is not null) Blocks.SwapRows(x, _columnSwaps, undo: true);
    }

    private protected override Matrix<T> InvertFromFactors()
    {
        var inverse = Matrix.Uninitialized<T>(Rows, Rows);
        Kernels.LuInverse<T>(_factors, _rowSwaps, inverse);
        if (_columnSwaps is not null) Blocks.SwapRows<T>(inverse, _columnSwaps, undo: true);
        return inverse;
    }

    private protected override ScaledProduct<T> ScaledDeterminant() =>
        ScaledProduct<T>.OfDiagonal(_factors)
        * Scalar.FromReal<T>(Permutation.SignOfSwaps(_rowSwaps) * Permutation.SignOfSwaps(_columnSwaps));

    private protected override double? NativeInverseNorm() => Kernels.LuInverseNorm<T>(_factors);

    private Matrix<T> FormUpper()
    {
        var upper = Blocks.Triangular(Rowwise, Triangle.Upper);
        Scaling.Apply<T>(upper, null, Scale.Columns);
        return upper;
    }
}
