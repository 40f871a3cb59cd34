namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The condition number ‖A‖·‖A⁻¹‖, computed rather than estimated, in O(n³) operations. In the 2-norm A may have
    /// any shape, and κ₂ = σ_max/σ_min. It is +∞ for a matrix that is exactly singular and 1 for an empty one. A large
    /// κ that comes from the scaling of rows or columns is found to full accuracy; otherwise its relative error is
    /// κ·eps.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, the norm is <see cref="MatrixNorm.Max"/>, or the norm needs a square matrix.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static double Condition<T>(
        this Matrix<T> a, MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.ConsistentNorm(norm);
        if (norm != MatrixNorm.Two) Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);
        if (a.IsEmpty) return 1;
        if (norm != MatrixNorm.Two) return ConditionFromInverse(a, SquareSystem<T>.Of(a), norm);

        // The smallest singular value is only good to eps times the largest.
        double[] values = Scaling.ModerateCopy<T>(a, nameof(a), out _).SingularValues(cancellationToken);
        if (values[^1] > Math.Sqrt(Scalar.Eps<T>()) * values[0]) return values[0] / values[^1];
        if (a.Rows == a.Columns) return ConditionFromInverse(a, SquareSystem<T>.Of(a), norm);
        var (r, exponents) = GradedQr.Factor(a.Rows > a.Columns ? a : a.Transpose());
        return TriangularCondition.Spectral(r, exponents);
    }

    /// <summary>
    /// An estimate of κ₁(A) for an n×n matrix, in O(n²) operations after an LU factorization (Hager 1984, Higham 1988):
    /// a lower bound, nearly always within a factor 3, and +∞ for a matrix that is exactly singular.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static double EstimateCondition<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var system = SquareSystem<T>.Of(a);
        if (system.IsSingular()) return double.PositiveInfinity;
        if (system.Scale is not { Rows: { } rows, Columns: { } columns }) return 1 / system.ReciprocalCondition;

        // A⁻¹ = diag(2^−columns)·Â⁻¹·diag(2^−rows), unless those weights span too wide a range to be applied.
        var (row, column) = (rows.Min(), columns.Min());
        if (rows.Max() - row + columns.Max() - column > Scalar.MaxExponent<T>() * 3 / 4)
            return ConditionFromInverse(a, system, MatrixNorm.One);
        double estimate = system.EstimateInverseNorm(
            Array.ConvertAll(columns, e => Math.ScaleB(1, column - e)),
            Array.ConvertAll(rows, e => Math.ScaleB(1, row - e)),
            adjoint: false);
        return ScaledNorm.Of(a, null, null, MatrixNorm.One).Times(new(estimate, -row - column));
    }

    /// <summary>
    /// An estimate of κ₁ for one triangle of an n×n matrix, in O(n²) operations; +∞ if its diagonal has a zero.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square or an entry that is read is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static double EstimateCondition<T>(this Matrix<T> a, Triangle triangle, bool unitDiagonal = false)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        Require.Defined(triangle);
        var scaled = Scaling.ModerateCopy<T>(Blocks.Triangular<T>(a, triangle, unitDiagonal), nameof(a), out _);
        return Substitution.FirstZeroPivot<T>(scaled) >= 0
            ? double.PositiveInfinity
            : TriangularCondition.Estimate(scaled, triangle);
    }

    private static double ConditionFromInverse<T>(Matrix<T> a, SquareSystem<T> system, MatrixNorm norm)
        where T : INumberBase<T> =>
        NormalizedInverse(system, out int exponent) is { } inverse
            ? ScaledNorm.Of(a, null, null, norm).Times(new(inverse.Norm(norm), exponent))
            : double.PositiveInfinity;

    /// <summary>2^−exponent·A⁻¹, with its largest entry near 1; null if A is singular or κ is out of range.</summary>
    internal static Matrix<T>? NormalizedInverse<T>(SquareSystem<T> system, out int exponent) where T : INumberBase<T>
    {
        exponent = 0;
        if (system.IsSingular()) return null;
        var inverse = system.Factors.Inverse();
        return double.IsFinite(Norms.MaxPart<T>(inverse))
            ? ScaledNorm.Normalize(
                inverse, Scaling.Negated(system.Scale.Columns), Scaling.Negated(system.Scale.Rows), out exponent)
            : null;
    }
}
