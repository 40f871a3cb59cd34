namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The factorization P·A·Pᵀ = L·L* of a Hermitian positive semidefinite matrix, with L of size n×r for rank r, in
    /// at most n³/3 operations. Each pivot is the largest diagonal entry that remains (Higham 1990).
    /// </summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="tolerance">
    /// The work stops when no pivot is above this fraction of the largest diagonal entry; by default n·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not Hermitian or not finite, or the tolerance is negative or NaN.
    /// </exception>
    /// <exception cref="NotPositiveDefiniteException">
    /// The matrix is indefinite: what is left at the end is more than the tolerance and rounding account for.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static PivotedCholeskyFactorization<T> PivotedCholesky<T>(
        this Matrix<T> a, Triangle? triangle = null, double? tolerance = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var factor = Symmetry.HermitianCopy(a, triangle);
        var scale = InputScale.ScaleHermitian<T>(factor);
        double fraction = Math.Min(Require.Tolerance<T>(tolerance, a.Rows, a.Rows), 1);
        double largest = factor.Diagonal().Aggregate(0.0, static (most, x) => Math.Max(most, Scalar.Real(x)));
        var swaps = new int[a.Rows];
        int rank = Kernels.PivotedCholesky<T>(factor, swaps, fraction * largest);
        if (!IsRemainderNegligible<T>(factor, rank, fraction, largest))
            throw new NotPositiveDefiniteException(
                $"The matrix is not positive semidefinite: after {rank} pivots, what remains is not small and has no " +
                "positive pivot. Use Ldl for an indefinite matrix, or pass a larger tolerance.", rank);
        return new PivotedCholeskyFactorization<T>(rank < a.Rows ? factor[.., ..rank].Clone() : factor, swaps, scale);
    }

    /// <summary>
    /// A semidefinite remainder has no entry above its diagonal's largest. Rounding errors reach entry (i, j) magnified
    /// by (1 + ‖wᵢ‖)(1 + ‖wⱼ‖), where wᵢ is a row of L₂₁·L₁₁⁻¹ (Higham 1990).
    /// </summary>
    private static bool IsRemainderNegligible<T>(
        ReadOnlyMatrixSpan<T> factor, int rank, double tolerance, double largest)
        where T : INumberBase<T>
    {
        double remainder = 0, rounding = Symmetry.DefaultTolerance<T>(factor.Rows);
        for (int j = rank; j < factor.Rows; j++) remainder = Math.Max(remainder, Vectors.MaxAbs(factor.Column(j)[j..]));
        if (remainder <= (tolerance + rounding) * largest) return true;
        if (!(remainder <= (tolerance + Math.Sqrt(Scalar.Eps<T>())) * largest)) return false;

        var weights = Matrix.From(factor[rank.., ..rank]);
        Kernels.SolveTriangular<T>(
            Side.Right, Triangle.Lower, Transposition.None, false, factor[..rank, ..rank], weights);
        double magnification = 1 + Enumerable.Range(0, weights.Rows).Max(i => Vectors.Norm2<T>(weights.Row(i)));
        return remainder <= (tolerance + rounding * magnification * magnification) * largest;
    }
}
