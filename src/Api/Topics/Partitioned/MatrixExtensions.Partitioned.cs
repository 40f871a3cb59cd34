namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The Schur complement S = A₂₂ − A₂₁·A₁₁⁻¹·A₁₂ of the leading p×p block of an m×n matrix, in O(pmn) operations.
    /// It is (m − p)×(n − p), and exactly Hermitian when A is.
    /// </summary>
    /// <exception cref="ArgumentException">p is not from 0 to min(m, n), or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">A₁₁ is singular to working precision.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> SchurComplement<T>(this Matrix<T> a, int p, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.InRange(p, 0, Math.Min(a.Rows, a.Columns));
        using var scope = Cancellation.Enter(cancellationToken);
        Scaling.RequireFinite<T>(a, nameof(a));
        var complement = PivotBlock<T>.Leading(a, p, $"The leading {p}×{p} block").Eliminate(a).Complement;
        if (a.IsHermitian(tolerance: 0)) Blocks.MakeHermitian<T>(complement, Triangle.Lower);
        return complement;
    }

    /// <summary>
    /// The block factorization A = L·U of a square matrix, in about 2n³/3 operations: L has identity blocks on its
    /// diagonal and U is block upper triangular. Rows are swapped only inside a diagonal block, so it is stable for
    /// special matrices, such as those block diagonally dominant by columns (Demmel, Higham and Schreiber 1995).
    /// </summary>
    /// <param name="a">The n×n matrix, which may be singular.</param>
    /// <param name="blockSizes">The orders of the diagonal blocks, which add up to n.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square or not finite, or the sizes do not fit it.
    /// </exception>
    /// <exception cref="SingularMatrixException">
    /// A diagonal block of U that has nonzero entries to eliminate is singular to working precision.
    /// </exception>
    /// <exception cref="OverflowException">The factors grow out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static BlockLuFactorization<T> BlockLu<T>(
        this Matrix<T> a, ReadOnlySpan<int> blockSizes, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        var ranges = PivotBlock<T>.Partition(a.Rows, blockSizes);
        using var scope = Cancellation.Enter(cancellationToken);
        var scale = InputScale.CopyByColumns(a, out var factors);
        var pivots = new PivotBlock<T>[ranges.Length];
        for (int k = 0; k < ranges.Length; k++)
        {
            Cancellation.ThrowIfRequested();
            var (block, start, end) = (ranges[k], ranges[k].Start.Value, ranges[k].End.Value);
            if (!double.IsFinite(
                Math.Max(Norms.MaxPart<T>(factors[block, ..]), Norms.MaxPart<T>(factors[end.., block]))))
                throw new OverflowException("The block LU factors overflow. Use larger blocks, or Lu.");
            pivots[k] = new PivotBlock<T>(factors[block, block]);
            var below = factors[end.., block];
            if (Norms.MaxPart<T>(below) == 0) continue;
            if (pivots[k].IsSingularToRounding)
                throw pivots[k].Refusal(
                    $"Block LU breaks down in the leading {end}×{end} block: diagonal block {k} of U",
                    pivots[k].IsSingular ? start + pivots[k].ZeroPivot : null);
            pivots[k].DivideRight(below).AsReadOnlySpan().CopyTo(below);
            Kernels.Multiply<T>(
                -T.One, below, Transposition.None, factors[block, end..], Transposition.None, T.One,
                factors[end.., end..]);
        }

        return new BlockLuFactorization<T>(factors, ranges, pivots, scale);
    }
}
