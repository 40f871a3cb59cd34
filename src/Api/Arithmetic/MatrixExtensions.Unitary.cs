namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether A is square and A*·A = I (for real elements, whether A is orthogonal), in 2n³ operations. A matrix that
    /// is not finite is not. Exact element types are compared exactly.
    /// </summary>
    /// <param name="a">The matrix, with n columns.</param>
    /// <param name="tolerance">The most that ‖A*·A − I‖/‖I‖ may be in the Frobenius norm; by default 32·√n·eps.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    /// <exception cref="OverflowException">A product of a fixed-size integer type overflows.</exception>
    public static bool IsUnitary<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        GramTolerance(a, tolerance);
        return a.Rows == a.Columns && a.HasOrthonormalColumns(tolerance, cancellationToken);
    }

    /// <summary>
    /// Whether A*·A = I for an m×n matrix, such as the thin Q of a QR factorization, in 2mn² operations. It is judged
    /// as <see cref="IsUnitary"/> judges a square one.
    /// </summary>
    /// <inheritdoc cref="IsUnitary" path="/param|/exception"/>
    public static bool HasOrthonormalColumns<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        double allowed = GramTolerance(a, tolerance);
        if (a.Rows < a.Columns) return false;
        var gram = a.Multiply(a, Transposition.ConjugateTranspose, cancellationToken: cancellationToken);
        var identity = Matrix.Identity<T>(a.Columns);
        return Scalar.IsFloating<T>()
            ? Norms.Frobenius<T>(gram - identity) <= allowed * Math.Sqrt(a.Columns)
            : gram.EntriesEqual(identity);
    }

    /// <summary>
    /// Whether A*·A = A·A*, which holds exactly when A has a unitary matrix of eigenvectors, in 4n³ operations. A
    /// matrix that is not square or not finite is not normal. Exact element types are compared exactly.
    /// </summary>
    /// <param name="a">The n×n matrix.</param>
    /// <param name="tolerance">
    /// The most that ‖A*·A − A·A*‖/‖A‖² may be in the Frobenius norm; by default 32·√n·eps.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="IsUnitary" path="/exception"/>
    public static bool IsNormal<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        double allowed = GramTolerance(a, tolerance);
        if (a.Rows != a.Columns) return false;
        if (Scalar.IsFloating<T>())
        {
            if (!double.IsFinite(Norms.MaxPart<T>(a))) return false;
            a = Scaling.ModerateCopy<T>(a, nameof(a), out _);
        }

        var left = a.Multiply(a, leftForm: Transposition.ConjugateTranspose, cancellationToken: cancellationToken);
        var right = a.Multiply(a, rightForm: Transposition.ConjugateTranspose, cancellationToken: cancellationToken);
        return Scalar.IsFloating<T>()
            ? Norms.Frobenius<T>(left - right) <= allowed * Math.Pow(Norms.Frobenius<T>(a), 2)
            : left.EntriesEqual(right);
    }

    private static double GramTolerance<T>(Matrix<T> a, double? tolerance) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return Require.Tolerance<T>(tolerance ?? 32 * Math.Sqrt(a.Columns) * Scalar.Eps<T>(), 0, 0, nameof(tolerance));
    }
}
