namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The factorization Q·A = [R; 0] of an m×n matrix with Q pseudo-orthogonal, in about 2mn² operations (Bojanczyk,
    /// Higham and Patel 2003). It exists exactly when A*·Σ·A is positive definite, and never forms that product.
    /// </summary>
    /// <exception cref="ArgumentException">There is not one sign a row, or an entry is not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">
    /// A*·Σ·A is indefinite, or singular to working precision.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static HyperbolicQrFactorization<T> HyperbolicQr<T>(
        this Matrix<T> a, Signature signature, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Signature.RequireFor(a, signature);
        using var scope = Cancellation.Enter(cancellationToken);
        int p = signature.Positive;
        if (a.Columns <= p) return new HyperbolicQrFactorization<T>(a, signature);

        // Pivot p must fail, but an earlier one may fail first.
        Scaling.RequireFinite<T>(a, nameof(a));
        _ = new HyperbolicQrFactorization<T>(Matrix.From(a.AsReadOnlySpan()[.., ..p]), signature);
        throw HyperbolicQrFactorization<T>.Refusal(p, $"A has {a.Columns} columns but only {p} rows with a plus sign");
    }

    /// <summary>
    /// The x that minimizes (b − A·x)*·Σ·(b − A·x) for an m×n matrix, by <see cref="HyperbolicQr"/>, in about 2mn²
    /// operations. With no minus signs it is the ordinary least-squares solution.
    /// </summary>
    /// <exception cref="ArgumentException">The shapes do not match, or an entry is not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">There is no unique minimum, to working precision.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static IndefiniteLeastSquaresSolution<T> IndefiniteLeastSquares<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, Signature signature, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        var solution = a.IndefiniteLeastSquares(RightHandSide.Checked(a, b), signature, cancellationToken);
        return new IndefiniteLeastSquaresSolution<T>(solution.X.Column(0), solution.Minima[0]);
    }

    /// <summary>
    /// The minimizer of (b − A·x)*·Σ·(b − A·x) for each column b of B, from one factorization, in about 2mn² operations
    /// and O(mn) more a column.
    /// </summary>
    /// <exception cref="ArgumentException">The shapes do not match, or an entry is not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">There is no unique minimum, to working precision.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static IndefiniteLeastSquaresMatrixSolution<T> IndefiniteLeastSquares<T>(
        this Matrix<T> a, Matrix<T> b, Signature signature, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        b = RightHandSide.Checked(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        var qr = a.HyperbolicQr(signature, cancellationToken);
        return new IndefiniteLeastSquaresMatrixSolution<T>(qr.Solve(b, cancellationToken), qr.Minima(b));
    }
}
