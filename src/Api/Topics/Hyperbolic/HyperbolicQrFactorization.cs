namespace NumLinAlg;

/// <summary>
/// Q·A = [R; 0] with Q*·Σ·Q = Σ, for an m×n matrix, so that R*·R = A*·Σ·A. When the signs are mixed, the rows of R
/// stand in the first n rows with a plus sign. Q is kept as reflectors and rotations, and formed only when asked for.
/// The factorization is immutable and safe to use from many threads at once.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class HyperbolicQrFactorization<T> where T : INumberBase<T>
{
    // The rows of each sign are first reduced by ordinary QR, at the backend's full speed. Only the two triangles that
    // remain meet in the sweep.
    private readonly Matrix<T> _positive, _negative, _transposedR;
    private readonly T[] _positiveTau, _negativeTau;
    private readonly IFactorUpdate<T> _sweep;
    private readonly int[]? _columnExponents;
    private Matrix<T>? _q, _r;

    /// <summary>Factors a matrix with a row for each sign and no more columns than there are plus signs.</summary>
    internal HyperbolicQrFactorization(Matrix<T> a, Signature signature)
    {
        (Signature, Columns) = (signature, a.Columns);
        _columnExponents = InputScale.CopyByColumns(a, out var sorted).Columns;
        signature.SortRows<T>(sorted);
        (_positive, _negative) = (sorted[..signature.Positive, ..], sorted[signature.Positive.., ..]);
        (_positiveTau, _negativeTau) = (new T[Columns], new T[Math.Min(signature.Negative, Columns)]);
        Kernels.Qr<T>(_positive, _positiveTau);
        Kernels.Qr<T>(_negative, _negativeTau);

        var before = TransposedTriangle(_positive[..Columns, ..]);
        for (int j = 0; j < Columns; j++)
        {
            if (IsFlipped(j)) Vectors.Scale(-T.One, before.AsSpan().Column(j)[j..]);
        }

        _transposedR = before.Clone();
        _sweep = Kernels.FactorUpdate<T>(Columns, _negativeTau.Length, remove: true);
        int failure = _sweep.Eliminate(_transposedR, TransposedTriangle(_negative[.._negativeTau.Length, ..]));
        if (failure < 0) failure = LostPivot(before, _transposedR);
        if (failure >= 0) throw Refusal(failure, "its pivot there is not positive, to working precision");
    }

    /// <summary>The number of rows of A.</summary>
    public int Rows => Signature.Count;

    /// <summary>The number of columns of A.</summary>
    public int Columns { get; }

    /// <summary>Σ.</summary>
    public Signature Signature { get; }

    /// <summary>
    /// The m×m pseudo-orthogonal factor, formed in O(m²n) operations. Note that Q·A, not Q*·A, is [R; 0].
    /// </summary>
    public Matrix<T> Q => (_q ??= ApplyQ(Matrix.Identity<T>(Rows))).Lend();

    /// <summary>
    /// The n×n upper triangular factor. Its diagonal is positive, so it is the Cholesky factor of A*·Σ·A.
    /// </summary>
    public Matrix<T> R => (_r ??= FormR()).Lend();

    /// <summary>Q·x without forming Q, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">The length is not m.</exception>
    public T[] ApplyQ(ReadOnlySpan<T> x) => ApplyQ(Matrix.FromColumnMajor(x.Length, 1, x)).Column(0);

    /// <summary>Q·X without forming Q, in O(mn) operations a column.</summary>
    /// <exception cref="ArgumentException">The number of rows is not m.</exception>
    public Matrix<T> ApplyQ(Matrix<T> x, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(x);
        if (x.Rows != Rows) Require.ThrowShapes("multiply", Rows, Rows, x.Rows, x.Columns, nameof(x));
        using var scope = Cancellation.Enter(cancellationToken);
        var image = SortedImage(x);
        Signature.SortRows<T>(image, undo: true);
        return image;
    }

    /// <summary>The x that minimizes (b − A·x)*·Σ·(b − A·x), in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">The length is not m, or an entry is not finite.</exception>
    public T[] Solve(ReadOnlySpan<T> b) => Solve(Matrix.FromColumnMajor(b.Length, 1, b)).Column(0);

    /// <summary>The minimizer for each column of B, in O(mn) operations a column.</summary>
    /// <exception cref="ArgumentException">The number of rows is not m, or an entry is not finite.</exception>
    public Matrix<T> Solve(Matrix<T> b, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(b);
        Require.RightHandSide(Rows, Columns, b.Rows, b.Columns, nameof(b));
        using var scope = Cancellation.Enter(cancellationToken);
        var x = Matrix.Uninitialized<T>(Columns, b.Columns);
        ScaledSolve.Run<T>(b, x, null, _columnExponents, 0, (given, solution) =>
        {
            SortedImage(given).AsReadOnlySpan()[..Columns, ..].CopyTo(solution);
            Kernels.SolveTriangular(Side.Left, Triangle.Lower, Transposition.Transpose, false, _transposedR, solution);
        });
        return x;
    }

    /// <summary>
    /// As <see cref="Solve(ReadOnlySpan{T})"/>, into the caller's memory, which may overlap b, at the same cost.
    /// </summary>
    /// <exception cref="ArgumentException">A length is wrong, or an entry is not finite.</exception>
    public void Solve(ReadOnlySpan<T> b, Span<T> destination)
    {
        if (destination.Length != Columns)
            Require.ThrowShapes("store a solution with", Columns, 1, destination.Length, 1, nameof(destination));
        Solve(b).CopyTo(destination);
    }

    /// <summary>
    /// An estimate of κ₁(R), in O(n²) operations: about the square root of the condition number of A*·Σ·A, which
    /// governs the accuracy of <c>Solve</c>.
    /// </summary>
    public double EstimateCondition() => R.EstimateCondition(Triangle.Upper);

    internal static NotPositiveDefiniteException Refusal(int index, string cause) => new(
        $"A*·Σ·A is not positive definite at index {index}: {cause}. So there is no hyperbolic QR factorization, and " +
        "an indefinite least-squares problem has no unique minimum.", index);

    /// <summary>
    /// For each finite column b, the least (b − A·x)*·Σ·(b − A·x): the part of Q·b that R cannot reach.
    /// </summary>
    internal double[] Minima(Matrix<T> b)
    {
        int[]? exponents = InputScale.CopyByColumns(b, out var scaled).Columns;
        var image = SortedImage(scaled);
        return [.. Enumerable.Range(0, b.Columns).Select(j =>
        {
            var column = image.AsReadOnlySpan().Column(j);
            double plus = Vectors.Norm2(column[Columns..Signature.Positive]);
            double minus = Vectors.Norm2(column[Signature.Positive..]);
            return Math.ScaleB((plus - minus) * (plus + minus), 2 * (exponents?[j] ?? 0));
        })];
    }

    private static Matrix<T> TransposedTriangle(Matrix<T> factors)
    {
        var lower = factors.Transpose();
        for (int j = 1; j < lower.Columns; j++) lower.AsSpan().Column(j)[..j].Clear();
        return lower;
    }

    // Rounding errors in A move x*A*ΣAx by about eps·‖|A||x|‖·‖Ax‖, so a smaller value has no trustworthy sign.
    private static int LostPivot(Matrix<T> before, Matrix<T> after)
    {
        int zero = Substitution.FirstZeroPivot<T>(after);
        if (zero >= 0 || after.IsEmpty) return zero;
        var (remaining, original, index) = Definiteness.WeakestDirection<T>(before, after);
        return remaining * remaining > SingularityRule.Noise<T>(order: 0) * original ? -1 : index;
    }

    private bool IsFlipped(int row) => Scalar.Real(_positive[row, row]) < 0;

    /// <summary>Q·X, with the plus rows first.</summary>
    private Matrix<T> SortedImage(ReadOnlyMatrixSpan<T> x)
    {
        var image = Matrix.From(x);
        Signature.SortRows<T>(image);
        MatrixSpan<T> top = image[..Signature.Positive, ..], bottom = image[Signature.Positive.., ..];
        Kernels.ApplyQ<T>(_positive, _positiveTau, adjoint: true, top);
        Kernels.ApplyQ<T>(_negative, _negativeTau, adjoint: true, bottom);
        for (int i = 0; i < Columns; i++)
        {
            if (!IsFlipped(i)) continue;
            for (int j = 0; j < top.Columns; j++) top[i, j] = -top[i, j];
        }

        _sweep.Apply(top, bottom);
        return image;
    }

    private Matrix<T> FormR()
    {
        var r = _transposedR.Transpose();
        Scaling.Apply<T>(r, null, _columnExponents);
        return r;
    }
}
