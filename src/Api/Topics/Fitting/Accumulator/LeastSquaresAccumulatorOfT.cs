using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NumLinAlg;

/// <summary>
/// Least squares, regression and principal components for any number of rows, taken a block at a time. It keeps only a
/// triangular factor of order n + 2, from QR and in double precision at least, so its memory does not grow with the
/// rows. A call that throws leaves it unchanged.
/// </summary>
/// <remarks>
/// Threads may share one, but they take turns and their order changes the rounding. For speed and for results that
/// repeat, give each its own and <see cref="Merge"/> those in a fixed order.
/// </remarks>
/// <typeparam name="T">The element type: double, float or Complex.</typeparam>
[JsonConverter(typeof(LeastSquaresAccumulatorJsonConverter))]
public sealed class LeastSquaresAccumulator<T> where T : INumberBase<T>
{
    private readonly Lock _updating = new();
    private volatile IRowSummary<T> _summary;

    /// <summary>An accumulator without rows, in O(n²) operations.</summary>
    /// <param name="columns">
    /// n, the number of predictors. An intercept needs no column: <see cref="Fit"/> adds it.
    /// </param>
    /// <exception cref="ArgumentException">The number is negative, or too large for a square matrix.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public LeastSquaresAccumulator(int columns)
    {
        Require.Floating<T>();
        Require.InRange(columns, 0, (int)Math.Sqrt(Array.MaxLength / 5) - 2);
        _summary = Scalar.IsComplex<T>()
            ? new RowSummary<T, Complex>(FactorState<Complex>.Empty(columns + 1))
            : new RowSummary<T, double>(FactorState<double>.Empty(columns + 1));
    }

    internal LeastSquaresAccumulator(JsonElement json)
    {
        Require.Floating<T>();
        _summary = Scalar.IsComplex<T>()
            ? new RowSummary<T, Complex>(AccumulatorFormat.Read<T, Complex>(json))
            : new RowSummary<T, double>(AccumulatorFormat.Read<T, double>(json));
    }

    /// <summary>The number of predictors.</summary>
    public int Columns => _summary.Columns;

    /// <summary>The number of rows so far, without those of weight 0.</summary>
    public long Rows => _summary.Rows;

    /// <summary>
    /// Takes in m observations, in about 2mn² operations. Blocks of hundreds of rows or more are fastest.
    /// </summary>
    /// <param name="a">The m×n predictors.</param>
    /// <param name="y">The m responses; zeros will do if only the statistics of the columns are wanted.</param>
    /// <param name="weights">None, or one for each row. A weight of 0 leaves the row out.</param>
    /// <param name="cancellationToken">Stops the work, and none of the block is then taken.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite or a weight is negative.
    /// </exception>
    public void Add(
        Matrix<T> a, ReadOnlySpan<T> y, ReadOnlySpan<double> weights = default,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.Columns != Columns)
            throw new ArgumentException(
                $"The accumulator has {Columns} columns, but the block is {a.Rows}×{a.Columns}.", nameof(a));
        using var scope = Cancellation.Enter(cancellationToken);
        FitInput.Check(a, y);
        if (!weights.IsEmpty) WeightedRows<T>.RequireValid(weights, a.Rows);
        lock (_updating) _summary = _summary.Add(a, y, weights);
    }

    /// <summary>Takes in all the rows of another accumulator, which is not changed, in O(n³) operations.</summary>
    /// <exception cref="ArgumentException">The numbers of columns differ.</exception>
    public void Merge(LeastSquaresAccumulator<T> other, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.Columns != Columns)
            throw new ArgumentException(
                $"Cannot merge accumulators of {Columns} and {other.Columns} columns.", nameof(other));
        using var scope = Cancellation.Enter(cancellationToken);
        lock (_updating) _summary = _summary.Merge(other._summary);
    }

    /// <summary>
    /// The x that minimises ‖A·x − y‖₂ over all rows so far, without an intercept, in O(n³) operations. If the columns
    /// are dependent it is the shortest such x.
    /// </summary>
    /// <param name="tolerance">Singular values up to this share of the largest count as zero.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The tolerance is negative.</exception>
    public LeastSquaresSolution<T> Solve(double? tolerance = null, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return _summary.Solve(tolerance);
    }

    /// <summary>
    /// The regression on all rows so far, as <see cref="Regression.Fit{T}"/> gives it, in O(n³) operations.
    /// </summary>
    /// <param name="intercept">Whether the model has a constant term.</param>
    /// <param name="tolerance">The rank rule's, for columns scaled to equal length.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The tolerance is negative.</exception>
    /// <exception cref="InvalidOperationException">There are no rows.</exception>
    public RegressionSummary<T> Fit(
        bool intercept = true, double? tolerance = null, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return WithRows(1).Fit(intercept, tolerance);
    }

    /// <summary>The weighted mean of each predictor, in O(n) operations.</summary>
    /// <exception cref="InvalidOperationException">There are no rows.</exception>
    public T[] ColumnMeans() => WithRows(1).Means();

    /// <summary>
    /// The sample covariance of the predictors, in O(n³) operations. The divisor is rows − 1, with any weights scaled
    /// to a mean of 1.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are fewer than two rows.</exception>
    public Matrix<T> Covariance(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return WithRows(2).Covariance();
    }

    /// <summary>The correlations of the predictors, in O(n³) operations.</summary>
    /// <exception cref="InvalidOperationException">There are fewer than two rows, or a column is constant.</exception>
    public Matrix<T> Correlation(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return WithRows(2).Correlation();
    }

    /// <summary>
    /// The principal components of the predictors, in O(n³) operations. They come from the SVD of the factor, so small
    /// ones keep twice as many digits as the covariance matrix would give.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are fewer than two rows.</exception>
    public PrincipalComponents<T> PrincipalComponents(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return WithRows(2).PrincipalComponents();
    }

    /// <summary>
    /// The whole state as versioned JSON of O(n²) numbers, for <see cref="LeastSquaresAccumulator.FromJson{T}"/>.
    /// <see cref="JsonSerializer"/> writes and reads the same.
    /// </summary>
    public string ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes)) Write(writer);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    internal void Write(Utf8JsonWriter writer) => _summary.Write(writer);

    private IRowSummary<T> WithRows(int least)
    {
        var summary = _summary;
        return summary.Rows >= least
            ? summary
            : throw new InvalidOperationException(
                $"This needs at least {(least == 1 ? "one row" : "two rows")}, but {summary.Rows} have been added.");
    }
}
