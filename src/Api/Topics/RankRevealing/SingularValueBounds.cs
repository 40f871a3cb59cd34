namespace NumLinAlg;

/// <summary>
/// An interval for each singular value of an m×n matrix A, and where the values can lie once A is changed. Each change
/// gives new bounds, so changes can be chained.
/// </summary>
public sealed class SingularValueBounds
{
    // The intervals are for 2^−exponent·A, so that they are in range even when the singular values are not.
    private readonly double[] _lower, _upper;
    private readonly int _exponent;
    private readonly double _eps;

    internal SingularValueBounds(int rows, int columns, double[] lower, double[] upper, int exponent, double eps) =>
        (Rows, Columns, _lower, _upper, _exponent, _eps) = (rows, columns, lower, upper, exponent, eps);

    /// <summary>m.</summary>
    public int Rows { get; }

    /// <summary>n.</summary>
    public int Columns { get; }

    /// <summary>min(m, n) descending values, with <c>LowerBounds[i]</c> ≤ σᵢ.</summary>
    public double[] LowerBounds => Array.ConvertAll(_lower, x => DirectedRounding.ScaleDown(x, _exponent));

    /// <summary>min(m, n) descending values, with σᵢ ≤ <c>UpperBounds[i]</c>.</summary>
    public double[] UpperBounds => Array.ConvertAll(_upper, x => DirectedRounding.ScaleUp(x, _exponent));

    /// <summary>
    /// The singular values of a matrix, widened for the rounding in finding them, in O(mn·min(m, n)) operations.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SingularValueBounds Of<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        var svd = ScaledSvd<T>.ValuesOf(a);
        double eps = Scalar.Eps<T>(), size = Math.Max(a.Rows, a.Columns), widening = (8 + 2 * size) * eps;
        return new SingularValueBounds(a.Rows, a.Columns, svd.Values, svd.Values, svd.Exponent, eps)
            .Widened(1 - widening, 1 + widening, (4 + size / 4) * eps * svd.Values.FirstOrDefault());
    }

    /// <summary>
    /// Singular values that are known exactly, in any order, of a matrix of the given shape, in O(n log n) operations.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// There are not min(m, n) values, or one is negative or not finite.
    /// </exception>
    public static SingularValueBounds Of(int rows, int columns, ReadOnlySpan<double> values)
    {
        Require.InRange(rows, 0, int.MaxValue);
        Require.InRange(columns, 0, int.MaxValue);
        if (values.Length != Math.Min(rows, columns))
            throw new ArgumentException(
                $"A {rows}×{columns} matrix has {Math.Min(rows, columns)} singular values, not {values.Length}.",
                nameof(values));
        foreach (double value in values) RequireSize(value, nameof(values));
        double[] descending = [.. values.ToArray().OrderDescending()];
        return new(rows, columns, descending, descending, 0, Scalar.Eps<double>());
    }

    /// <summary>
    /// The bounds for A + E, for any E with ‖E‖₂ ≤ <paramref name="norm"/>: no value moves further (Weyl 1912). It
    /// takes O(n) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The norm is negative or not finite.</exception>
    public SingularValueBounds AfterAdding(double norm)
    {
        RequireSize(norm, nameof(norm));
        int exponent = _exponent >= 0 || norm == 0 ? _exponent : Math.Max(_exponent, Math.ILogB(norm));
        double factor = Math.ScaleB(1, _exponent - exponent);
        return Widened(factor, factor, DirectedRounding.ScaleUp(norm, -exponent), exponent);
    }

    /// <summary>The bounds for A + E, at the cost of the singular values of E (Weyl 1912).</summary>
    /// <exception cref="ArgumentException">E is not m×n, or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public SingularValueBounds AfterAdding<T>(Matrix<T> change, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(change);
        if ((change.Rows, change.Columns) != (Rows, Columns))
            Require.ThrowShapes("add", Rows, Columns, change.Rows, change.Columns, nameof(change));
        Scaling.RequireFinite<T>(change, nameof(change));
        return AfterAdding(Math.Min(Of(change, cancellationToken).UpperBounds.FirstOrDefault(), double.MaxValue));
    }

    /// <summary>
    /// The bounds for L·A·R, at the cost of the singular values of L and R: each value is multiplied by a factor from
    /// σ_min(L)·σ_min(R) to ‖L‖₂·‖R‖₂ (Ostrowski 1959).
    /// </summary>
    /// <param name="left">The m×m matrix L, or null for the identity.</param>
    /// <param name="right">The n×n matrix R, or null for the identity.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">A shape is wrong, or an entry is not finite.</exception>
    public SingularValueBounds AfterMultiplying<T>(
        Matrix<T>? left = null, Matrix<T>? right = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return Times(left, Rows, nameof(left)).Times(right, Columns, nameof(right));
    }

    /// <summary>
    /// The bounds for any submatrix with so many rows and columns fewer, by interlacing: with d removed in all, its
    /// value i lies between σᵢ₊d and σᵢ, and those past the last count as 0. It takes O(n) operations.
    /// </summary>
    /// <exception cref="ArgumentException">A count is negative or more than there are.</exception>
    public SingularValueBounds AfterRemoving(int rows = 0, int columns = 0)
    {
        Require.InRange(rows, 0, Rows);
        Require.InRange(columns, 0, Columns);
        var lower = new double[Math.Min(Rows - rows, Columns - columns)];
        _lower.AsSpan((int)Math.Min((long)rows + columns, _lower.Length)).CopyTo(lower);
        return new(Rows - rows, Columns - columns, lower, _upper[..lower.Length], _exponent, _eps);
    }

    /// <summary>
    /// The least and the greatest number of singular values that can be above tolerance·σ₁, in O(n) operations.
    /// </summary>
    /// <param name="tolerance">min(max(m, n)·eps, √eps) by default.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public (int Least, int Greatest) RankRange(double? tolerance = null)
    {
        double relative =
            Require.Tolerance<double>(
                tolerance ?? Require.DefaultTolerance(Rows, Columns, _eps), Rows, Columns, nameof(tolerance));
        if (_lower.Length == 0 || relative >= 1) return (0, 0);
        int least = _lower.Count(x => x > (relative == 0 ? 0 : relative * _upper[0]));
        return (Math.Max(least, _lower[0] > 0 ? 1 : 0), _upper.Count(x => x > relative * _lower[0]));
    }

    /// <summary>Each interval [l, u] becomes [least·l − slack, most·u + slack], rounded outwards.</summary>
    internal SingularValueBounds Widened(double least, double most, double slack, int? exponent = null)
    {
        double[] lower = Array.ConvertAll(_lower, Lower), upper = Array.ConvertAll(_upper, Upper);
        return new(Rows, Columns, lower, upper, exponent ?? _exponent, _eps);

        double Lower(double x) => Math.Max(Math.BitDecrement(Math.FusedMultiplyAdd(Math.Max(least, 0), x, -slack)), 0);

        double Upper(double x) =>
            x == 0 || most == 0 ? slack : Math.BitIncrement(Math.FusedMultiplyAdd(most, x, slack));
    }

    private static void RequireSize(double value, string name)
    {
        if (value is not (>= 0 and < double.PositiveInfinity))
            throw new ArgumentException($"A norm or singular value must be finite and 0 or more, not {value}.", name);
    }

    private SingularValueBounds Times<T>(Matrix<T>? factor, int order, string name) where T : INumberBase<T>
    {
        if (factor is null) return this;
        Require.Floating<T>();
        if ((factor.Rows, factor.Columns) != (order, order))
            Require.ThrowShapes("multiply", Rows, Columns, factor.Rows, factor.Columns, name);
        Scaling.RequireFinite<T>(factor, name);
        if (order == 0) return this;
        var values = Of(factor);
        int shift = values._upper[0] == 0 ? 0 : Math.ILogB(values._upper[0]) + 1;
        double least = Math.ScaleB(values._lower[^1], -shift), most = Math.ScaleB(values._upper[0], -shift);
        return Widened(least, most, 0, _exponent + values._exponent + shift);
    }
}
