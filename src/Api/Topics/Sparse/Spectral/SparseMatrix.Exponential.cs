namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// The vector exp(time·A)·x, which solves y′ = A·y from y(0) = x. The exponential is never formed: it takes about
    /// 7·‖time·A‖₁ products with a vector (Al-Mohy and Higham 2011).
    /// </summary>
    /// <param name="x">A vector of length n, or a matrix of such columns.</param>
    /// <param name="time">A finite factor for A.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, a number is not finite, or the norm is so large that it would take over 10⁹ products.
    /// </exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    public T[] ExponentialTimes(ReadOnlySpan<T> x, double time = 1, CancellationToken cancellationToken = default)
    {
        Scaling.RequireFinite(x, nameof(x));
        return ExponentialTimes(Matrix.FromColumnMajor(x.Length, 1, x), time, cancellationToken).Column(0);
    }

    /// <summary>The product exp(time·A)·X, at the cost of one vector for each column.</summary>
    /// <inheritdoc cref="ExponentialTimes(ReadOnlySpan{T}, double, CancellationToken)"/>
    public Matrix<T> ExponentialTimes(Matrix<T> x, double time = 1, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(x);
        SparseInput.RequireSquareAndFinite(this);
        ProductRows(Transposition.None, x.Rows, x.Columns, nameof(x));
        Scaling.RequireFinite<T>(x, nameof(x));
        if (!double.IsFinite(time)) throw new ArgumentException($"The time must be finite, not {time}.", nameof(time));
        using var scope = Cancellation.Enter(cancellationToken);
        var action = new ExponentialAction<T>(new SparseOperator<T>(this), time);
        var result = x.Clone();
        for (int j = 0; j < result.Columns; j++) action.Apply(result.AsSpan().Column(j));
        return result;
    }
}
