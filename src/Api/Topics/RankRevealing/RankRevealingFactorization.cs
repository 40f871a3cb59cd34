namespace NumLinAlg;

/// <summary>
/// A = X·diag(D)·Y* for an m×n matrix, with p ≤ min(m, n) positive values in D. When X and Y are well conditioned, D
/// follows the singular values and so reveals the rank; <see cref="Quality"/> tells whether they are.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class RankRevealingFactorization<T> : ProductFactorization<T> where T : INumberBase<T>
{
    private readonly RevealingForm<T> _form;
    private readonly double _tolerance;
    private readonly int[] _descending;
    private readonly double[] _values;
    private Matrix<T>? _x, _y;
    private RankQuality? _quality;

    internal RankRevealingFactorization(RevealingForm<T> form, double? tolerance)
        : base(form.Rows, form.Columns, form.Exponent)
    {
        (_form, _tolerance) = (form, Require.Tolerance<T>(tolerance, form.Rows, form.Columns));
        _descending = [.. Enumerable.Range(0, form.Pivots.Length).OrderByDescending(i => form.Pivots[i])];
        _values = Array.ConvertAll(_descending, i => form.Pivots[i]);
    }

    /// <summary>m.</summary>
    public new int Rows => base.Rows;

    /// <summary>n.</summary>
    public new int Columns => base.Columns;

    /// <summary>The m×p left factor.</summary>
    public Matrix<T> X => Left.Lend();

    /// <summary>The p values, positive and descending. Those that would be exactly zero are left out.</summary>
    public double[] D => Array.ConvertAll(_values, value => DirectedRounding.ScaleUp(value, _form.Exponent));

    /// <summary>The n×p right factor.</summary>
    public Matrix<T> Y => Right.Lend();

    private Matrix<T> Left => _x ??= RevealingForms.Select(_form.FormX(), _descending);

    private Matrix<T> Right => _y ??= RevealingForms.Select(_form.FormY(), _descending);

    /// <summary>
    /// The number of values in D above <paramref name="tolerance"/> times the largest, in O(n) operations.
    /// </summary>
    /// <param name="tolerance">
    /// By default the one that the factorization was given, or else min(max(m, n)·eps, √eps).
    /// </param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public int Rank(double? tolerance = null) =>
        RankRule.Count(_values, Require.Tolerance<T>(tolerance ?? _tolerance, Rows, Columns, nameof(tolerance)));

    /// <summary>The m×n sum of the first <paramref name="rank"/> terms dᵢ·xᵢ·yᵢ*, in 2mn·rank operations.</summary>
    /// <exception cref="ArgumentException">The rank is not from 0 to min(m, n).</exception>
    public Matrix<T> Truncate(int rank, CancellationToken cancellationToken = default)
    {
        int count = CountTerms(rank);
        using var scope = Cancellation.Enter(cancellationToken);
        var result = Left[.., ..count] * WeightedRows(count);
        Scaling.Apply<T>(result, _form.Exponent);
        return result;
    }

    /// <summary>
    /// A bound on ‖A − Truncate(rank)‖₂, rounding included: ‖X₂‖₂·‖D₂·Y₂*‖₂ for the terms left out, which is at most
    /// ‖X‖₂·‖Y‖₂·dₖ₊₁. It costs the singular values of those two blocks.
    /// </summary>
    /// <exception cref="ArgumentException">The rank is not from 0 to min(m, n).</exception>
    public double TruncationErrorBound(int rank, CancellationToken cancellationToken = default)
    {
        int count = CountTerms(rank);
        using var scope = Cancellation.Enter(cancellationToken);
        if (_values.Length == 0) return DirectedRounding.ScaleUp(_form.Residual, _form.Exponent);
        int shift = Math.ILogB(_values[0]);
        double omitted = 0, norm = _form.Trailing(0).Norm(estimate: true, -shift);
        if (count < _values.Length)
        {
            var rows = _form.Right is null ? null : Right[.., count..].Transpose();
            omitted = new WeightedProduct<T>(null, _values[count..], rows).Norm(estimate: false, -shift);
            if (_form.Left is not null) omitted *= Left[.., count..].Norm(MatrixNorm.Two, cancellationToken);
        }

        // The whole residual of a factorization is a few times what moves one singular value.
        double bound = omitted + 4 * _form.Rounding(shift, norm) + Math.ScaleB(_form.Residual, -shift);
        double underflow = 2 * Math.Sqrt((double)Rows * Columns) * Scalar.Eps<T>() * Scalar.MinNormal<T>();
        return DirectedRounding.ScaleUp(bound, shift + _form.Exponent) + underflow;
    }

    /// <summary>
    /// A ≈ G·H, where G is m×r, H is r×n and both have the numerical rank r, in O((m + n)·r) operations.
    /// </summary>
    /// <inheritdoc cref="Rank"/>
    public (Matrix<T> G, Matrix<T> H) FullRankFactors(double? tolerance = null)
    {
        int rank = Rank(tolerance);
        var rows = WeightedRows(rank);
        Scaling.Apply<T>(rows, _form.Exponent);
        return (Left[.., ..rank].Clone(), rows);
    }

    /// <summary>An orthonormal basis of the column space at the numerical rank r: m×r, in O(mr²) operations.</summary>
    /// <param name="tolerance">As for <see cref="Rank"/>.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public Matrix<T> ColumnSpace(double? tolerance = null, CancellationToken cancellationToken = default)
    {
        int rank = Rank(tolerance);
        using var scope = Cancellation.Enter(cancellationToken);
        return _form.Left is null ? Left[.., ..rank].Clone() : Left[.., ..rank].Qr(cancellationToken).Q;
    }

    /// <summary>
    /// An orthonormal basis of the null space at the numerical rank r: n×(n − r), in O(n²r) operations.
    /// </summary>
    /// <inheritdoc cref="ColumnSpace"/>
    public Matrix<T> NullSpace(double? tolerance = null, CancellationToken cancellationToken = default)
    {
        int rank = Rank(tolerance);
        using var scope = Cancellation.Enter(cancellationToken);
        var lastColumns = Matrix.Create(Columns, Columns - rank, (i, j) => i == j + rank ? T.One : T.Zero);
        return Right[.., ..rank].Qr(cancellationToken).ApplyQ(lastColumns, cancellationToken);
    }

    /// <summary>
    /// How far D and the rank can be believed. It costs the singular values of each triangular factor.
    /// </summary>
    public RankQuality Quality(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return _quality ??= RankQuality.Of(_form, _tolerance, estimate: false);
    }

    /// <summary>
    /// <see cref="Quality"/> from power and inverse iteration, in O(mn) operations. Its intervals are a little wider,
    /// and hold unless the iteration misses an extreme singular value of X or Y, which is rare.
    /// </summary>
    public RankQuality EstimateQuality(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return RankQuality.Of(_form, _tolerance, estimate: true);
    }

    private protected override Terms FormTerms() => new(Left, _values, Right, Rank());

    private int CountTerms(int rank)
    {
        Require.InRange(rank, 0, Math.Min(Rows, Columns));
        return Math.Min(rank, _values.Length);
    }

    /// <summary>The first rows of diag(D)·Y*, before the scale is restored.</summary>
    private Matrix<T> WeightedRows(int count)
    {
        var weighted = Right[.., ..count].Clone();
        for (int j = 0; j < count; j++) Vectors.Scale(Scalar.FromReal<T>(_values[j]), weighted.AsSpan().Column(j));
        return weighted.ConjugateTranspose();
    }
}
