namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether every |aₖₖ| is at least the sum of the other moduli in its row, or in its column, in O(n²) operations.
    /// A matrix that is not square or not finite is not dominant.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="by">Rows or columns.</param>
    /// <param name="strict">Whether equality fails. A strictly dominant matrix is nonsingular.</param>
    /// <param name="tolerance">Two sides this close, relatively, count as equal; by default n·eps.</param>
    /// <exception cref="ArgumentException">An option is undefined, or the tolerance is negative or NaN.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool IsDiagonallyDominant<T>(
        this Matrix<T> a, Dominance by = Dominance.Rows, bool strict = false, double? tolerance = null)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Defined(by);
        double slack = Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        if (a.Rows != a.Columns || !double.IsFinite(Norms.MaxPart<T>(a))) return false;
        var others = new double[a.Rows];
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.AsReadOnlySpan().Column(j);
            for (int i = 0; i < column.Length; i++)
                others[by == Dominance.Rows ? i : j] += i == j ? 0 : Scalar.Abs(column[i]);
        }

        return Enumerable.Range(0, a.Rows).All(k => Outweighs(Scalar.Abs(a[k, k]), others[k], strict, slack));
    }

    /// <summary>
    /// Whether every diagonal block is nonsingular, with 1/‖Aₖₖ⁻¹‖ at least the sum of the norms of the other blocks in
    /// its row, or in its column (Feingold and Varga 1962). It costs the norms and an inverse of each diagonal block. A
    /// matrix that is not square or not finite is not dominant.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="blockSizes">The orders of the diagonal blocks, which add up to n.</param>
    /// <param name="by">Block rows or block columns.</param>
    /// <param name="norm">The norm of a block: One, Two or Infinity.</param>
    /// <param name="strict">Whether equality fails. A strictly dominant matrix is nonsingular.</param>
    /// <param name="tolerance">Two sides this close, relatively, count as equal; by default 4n·eps.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The sizes do not fit the matrix, or an option is not allowed.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool IsBlockDiagonallyDominant<T>(
        this Matrix<T> a, ReadOnlySpan<int> blockSizes, Dominance by = Dominance.Rows, MatrixNorm norm = MatrixNorm.Two,
        bool strict = false, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Defined(by);
        if (norm is not (MatrixNorm.One or MatrixNorm.Two or MatrixNorm.Infinity))
            throw new ArgumentException(
                $"Block dominance needs the norm One, Two or Infinity, not {norm}.", nameof(norm));
        double slack = Require.Tolerance<T>(tolerance ?? 4.0 * a.Rows * Scalar.Eps<T>(), 0, 0, nameof(tolerance));
        var blocks = PivotBlock<T>.Partition(a.Rows, blockSizes);
        using var scope = Cancellation.Enter(cancellationToken);
        if (a.Rows != a.Columns || !double.IsFinite(Norms.MaxPart<T>(a))) return false;
        return blocks.All(k =>
        {
            Cancellation.ThrowIfRequested();
            var pivot = new PivotBlock<T>(Scaling.ModerateCopy<T>(a[k, k], nameof(a), out int exponent));
            if (pivot.IsSingularToRounding) return false;
            var inverse = pivot.Inverse();
            double diagonal =
                double.IsFinite(Norms.MaxPart<T>(inverse)) ? Math.ScaleB(1 / inverse.Norm(norm), exponent) : 0;
            double others =
                blocks.Where(j => !j.Equals(k)).Sum(j => (by == Dominance.Rows ? a[k, j] : a[j, k]).Norm(norm));
            return others == 0 || Outweighs(diagonal, others, strict, slack);
        });
    }

    private static bool Outweighs(double diagonal, double others, bool strict, double slack) =>
        strict ? diagonal > others * (1 + slack) : diagonal >= others * (1 - slack);
}
