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
    /// The work stops when no pivot is above this fraction of the largest diagonal entry. By default that is
    /// n·eps, at most √eps, and last pivots that are mere rounding error are dropped as well.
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
        T[] diagonal = factor.Diagonal();
        double largest = diagonal.Aggregate(0.0, static (most, x) => Math.Max(most, Scalar.Real(x)));
        var swaps = new int[a.Rows];
        int rank = Kernels.PivotedCholesky<T>(factor, swaps, fraction * largest);
        if (!IsRemainderNegligible<T>(factor, rank, fraction, largest))
            throw new NotPositiveDefiniteException(
                $"The matrix is not positive semidefinite: after {rank} pivots, what remains is not small and has no " +
                "positive pivot. Use Ldl for an indefinite matrix, or pass a larger tolerance.", rank);
        if (tolerance is null)
        {
            Blocks.SwapRows(MatrixSpan<T>.OfColumn(diagonal), swaps);
            while (rank > 1 && IsLastPivotNoise<T>(factor[..rank, ..rank], diagonal)) rank--;
        }

        return new PivotedCholeskyFactorization<T>(rank < a.Rows ? factor[.., ..rank].Clone() : factor, swaps, scale);
    }

    /// <summary>
    /// Whether the last pivot puts the factored block in doubt by the rule of <see cref="SingularityRule"/>. The x with
    /// L*·x = eₖ has x*·A·x = 1, so A, scaled to a unit diagonal, has an eigenvalue of at most 1/Σ aᵢᵢ·|xᵢ|².
    /// </summary>
    private static bool IsLastPivotNoise<T>(ReadOnlyMatrixSpan<T> lower, T[] diagonal) where T : INumberBase<T>
    {
        // A large pivot is kept even so, for L·L* would be far from A without it.
        int last = lower.Rows - 1;
        double root = Scalar.Real(lower[last, last]), fraction = root / Scalar.Real(lower[0, 0]);
        if (fraction * fraction > Math.Sqrt(Scalar.Eps<T>())) return false;

        var x = new T[lower.Rows];
        x[last] = T.One;
        Kernels.SolveTriangular(
            Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, false, lower, MatrixSpan<T>.OfColumn(x));
        double squares = 0;
        for (int i = 0; i <= last; i++) squares += Scalar.Real(diagonal[i]) * Scalar.AbsSquared(x[i]);
        return !(squares * SingularityRule.Noise<T>(lower.Rows) < 1);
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
