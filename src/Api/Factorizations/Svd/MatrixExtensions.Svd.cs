namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The singular value decomposition A = U·Σ·V* of an m×n matrix, in O(mn·min(m, n)) operations (Golub and Kahan
    /// 1965). Each singular value is within a small multiple of eps·‖A‖₂ of the true one;
    /// <see cref="SvdDriver.Jacobi"/> does better for a graded matrix.
    /// </summary>
    /// <param name="a">Any matrix with finite entries.</param>
    /// <param name="full">Whether U is m×m and V is n×n; otherwise each has min(m, n) columns.</param>
    /// <param name="driver">The method. If divide and conquer does not converge, QR iteration is tried.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or a full factor would not fit in an array.
    /// </exception>
    /// <exception cref="ConvergenceException">QR or Jacobi iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SvdFactorization<T> Svd<T>(
        this Matrix<T> a, bool full = false, SvdDriver driver = SvdDriver.DivideAndConquer,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Defined(driver);
        using var scope = Cancellation.Enter(cancellationToken);
        return new SvdFactorization<T>(ScaledSvd<T>.Of(a, vectors: true, full, driver));
    }

    /// <summary>
    /// The min(m, n) singular values of an m×n matrix, in descending order, in 4mn² − 4n³/3 operations or fewer for
    /// m ≥ n: a third to a fifth of the time of <see cref="Svd"/>.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static double[] SingularValues<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        var svd = ScaledSvd<T>.ValuesOf(a);
        return Scaling.Restore(svd.Values, svd.Exponent);
    }

    /// <summary>
    /// The number of singular values above tolerance·σ₁, at the cost of <see cref="SingularValues"/>.
    /// </summary>
    /// <param name="a">Any matrix with finite entries.</param>
    /// <param name="tolerance">Relative to the largest singular value; min(max(m, n)·eps, √eps) by default.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite, or the tolerance is negative or NaN.</exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static int Rank<T>(this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        double threshold = Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        using var scope = Cancellation.Enter(cancellationToken);
        return ScaledSvd<T>.ValuesOf(a).Rank(threshold);
    }

    /// <summary>
    /// A norm of an m×n matrix: the 2-norm at the cost of <see cref="SingularValues"/>, the others in O(mn) operations.
    /// It overflows only if the norm itself is out of range. An entry that is NaN gives NaN, an infinite one gives +∞,
    /// and an empty matrix gives 0. Integer and exact entries are first rounded to double.
    /// </summary>
    /// <exception cref="ArgumentException"><paramref name="norm"/> is not a defined value.</exception>
    /// <exception cref="ConvergenceException">The iteration for the 2-norm reached its cap.</exception>
    public static double Norm<T>(
        this Matrix<T> a, MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        Require.Defined(norm);
        using var scope = Cancellation.Enter(cancellationToken);
        return Scalar.IsFloating<T>() ? FloatingNorm(a, norm) : FloatingNorm(RoundedToDouble(a), norm);
    }

    private static double FloatingNorm<T>(Matrix<T> a, MatrixNorm norm) where T : INumberBase<T> => norm switch
    {
        MatrixNorm.One => Norms.One<T>(a),
        MatrixNorm.Infinity => Norms.Infinity<T>(a),
        MatrixNorm.Frobenius => Norms.Frobenius<T>(a),
        MatrixNorm.Max => Norms.Max<T>(a),
        _ when a.Rows <= 1 || a.Columns <= 1 => Norms.Frobenius<T>(a),
        _ when Norms.MaxPart<T>(a) is var largest && !double.IsFinite(largest) => largest,
        _ => a.SingularValues()[0],
    };

    // An entry beyond the range of double makes every norm +∞, which is no reason to throw.
    private static Matrix<double> RoundedToDouble<T>(Matrix<T> a) where T : INumberBase<T>
    {
        try
        {
            return a.Convert<double>();
        }
        catch (OverflowException)
        {
            return Matrix.FromRows([double.PositiveInfinity]);
        }
    }
}
