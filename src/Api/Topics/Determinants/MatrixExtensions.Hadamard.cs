namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Hadamard's (1893) upper bound on |det A| for an n×n matrix, in O(n²) operations. The positive definite form
    /// takes n³/3, because it makes sure that the matrix is one.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square, not finite, or not Hermitian where it must be.</exception>
    /// <exception cref="NotPositiveDefiniteException">The form needs a positive definite matrix.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Magnitude HadamardBound<T>(
        this Matrix<T> a, HadamardForm form = HadamardForm.Columns, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        Require.Defined(form);
        Scaling.RequireFinite<T>(a, nameof(a));
        using var scope = Cancellation.Enter(cancellationToken);
        if (form == HadamardForm.PositiveDefinite)
        {
            _ = a.Cholesky(cancellationToken: cancellationToken);
            return Magnitude.FromLog(ScaledProduct<T>.OfDiagonal(a).Log.LogAbs);
        }

        var (product, exponent) = ProductOfLengths(form == HadamardForm.Rows ? a.Transpose() : a);
        return Magnitude.FromLog(product.ScaleB(exponent).Log.LogAbs);
    }

    /// <summary>
    /// ψ(A) = ∏‖aⱼ‖₂/|det A| ≥ 1 over the columns of an n×n matrix (Birkhoff 1975), in about 2n³/3 operations. It is 1
    /// for orthogonal columns and +∞ for a singular matrix, and scaling a column does not change it.
    /// </summary>
    /// <inheritdoc cref="Determinant{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static Magnitude HadamardCondition<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        var determinant = ScaledDeterminant(a, cancellationToken);
        var (product, exponent) = ProductOfLengths(a);
        double log = determinant.ScaleB(-exponent).Log.LogAbs;
        return Magnitude.FromLog(
            double.IsFinite(log) ? Math.Max(product.Log.LogAbs - log, 0) : double.PositiveInfinity);
    }

    /// <summary>
    /// The volume √det(A*·A) of the parallelepiped that the columns of an m×n matrix span, from QR in O(mn²) operations
    /// and without forming A*·A. It is |det A| for a square matrix and 0 for a wide one.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Magnitude Volume<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Scaling.RequireFinite<T>(a, nameof(a));
        using var scope = Cancellation.Enter(cancellationToken);
        if (a.Rows == a.Columns) return Magnitude.FromLog(a.LogDeterminant(cancellationToken).LogAbs);
        if (a.Rows < a.Columns) return Magnitude.FromValue(0);

        var (r, exponents) = GradedQr.Factor(a);
        return Magnitude.FromLog(ScaledProduct<T>.OfDiagonal(r).ScaleB(exponents.Sum(static e => (long)e)).Log.LogAbs);
    }

    /// <summary>The product of the lengths of the columns, as Product·2^Exponent.</summary>
    private static (ScaledProduct<double> Product, long Exponent) ProductOfLengths<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        var (product, exponent, column) = (ScaledProduct<double>.One, 0L, new T[a.Rows]);
        var scaling = new RowScaling<T>(null);
        for (int j = 0; j < a.Columns; j++)
        {
            exponent += scaling.Apply(a.AsReadOnlySpan().Column(j), column, SafeRange.Unit);
            product *= Vectors.Norm2<T>(column);
        }

        return (product, exponent);
    }
}
