namespace NumLinAlg;

/// <summary>
/// The coefficients of a linear model and how well the data determine them. The uncertainties assume errors that are
/// independent and have equal variances, or variances inversely proportional to the weights.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public class RegressionSummary<T> where T : INumberBase<T>
{
    private readonly RegressionFigures<T> _figures;

    internal RegressionSummary(RegressionFigures<T> figures) => _figures = figures;

    /// <summary>
    /// The intercept, if there is one, and then a coefficient for each column; 0 for each of
    /// <see cref="DependentColumns"/>.
    /// </summary>
    public T[] Coefficients => [.. _figures.Coefficients];

    /// <summary>
    /// The estimated standard deviation of each coefficient. It is NaN for one that is not
    /// <see cref="IsEstimable">estimable</see>, and for all if there are no degrees of freedom.
    /// </summary>
    public double[] StandardErrors => [.. _figures.StandardErrors];

    /// <summary>The covariance of the coefficients, whose diagonal holds the squared standard errors.</summary>
    public Matrix<T> Covariance => _figures.Covariance.Lend();

    /// <summary>
    /// For each coefficient, whether the data determine it. One whose column takes part in a dependence means nothing
    /// alone: other values would fit as well. The fitted values and the other coefficients are not affected.
    /// </summary>
    public bool[] IsEstimable => [.. _figures.IsEstimable];

    /// <summary>
    /// The columns that were left out because they are combinations of the intercept and earlier columns. They are
    /// numbered as in the matrix of predictors, without the intercept.
    /// </summary>
    public int[] DependentColumns =>
        [.. Enumerable.Range(0, _figures.Coefficients.Length).Except(_figures.Kept).Select(j => j - FirstPredictor)];

    /// <summary>Whether the first coefficient is an intercept.</summary>
    public bool HasIntercept => _figures.HasIntercept;

    /// <summary>The number of independent columns, the intercept's included.</summary>
    public int Rank => _figures.Kept.Length;

    /// <summary>The number of observations, without those of weight 0.</summary>
    public long Observations => _figures.Observations;

    /// <summary>The observations less the rank.</summary>
    public long DegreesOfFreedom => Observations - Rank;

    /// <summary>√(Σ wᵢ·|rᵢ|²) over the residuals r.</summary>
    public double ResidualNorm => _figures.ResidualNorm;

    /// <summary>The residual norm over the root of the degrees of freedom; NaN if there are none.</summary>
    public double ResidualStandardDeviation => _figures.ResidualStandardDeviation;

    /// <summary>
    /// The share of the response's sum of squares that the model explains: about its mean with an intercept, and about
    /// zero without. It is NaN if that sum is 0.
    /// </summary>
    public double RSquared => _figures.RSquared;

    private int FirstPredictor => HasIntercept ? 1 : 0;

    /// <summary>The model's value for each row of predictors, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">The number of columns is not the model's.</exception>
    public T[] Predict(Matrix<T> a)
    {
        var values = new T[a?.Rows ?? throw new ArgumentNullException(nameof(a))];
        return [.. ResidualsOf(a, values).Select(static negated => T.Zero - negated)];
    }

    /// <summary>y less the model's values, in doubled precision since large terms often cancel.</summary>
    private protected T[] ResidualsOf(Matrix<T> a, ReadOnlySpan<T> y)
    {
        var slopes = _figures.Coefficients.AsSpan(FirstPredictor);
        if (a.Columns != slopes.Length) Require.ThrowShapes("multiply", a.Rows, a.Columns, slopes.Length, 1, nameof(a));
        var sum = new DoubledVector<T>(a.Rows);
        var result = new T[a.Rows];
        Array.Fill(result, T.One);
        sum.Set(y);
        if (HasIntercept) sum.Subtract(_figures.Coefficients[0], result);
        sum.SubtractProduct(a, slopes);
        sum.RoundTo(result);
        return result;
    }
}
