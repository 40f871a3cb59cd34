namespace NumLinAlg;

/// <summary>
/// Linear regression. For rows that do not fit in memory, see <see cref="LeastSquaresAccumulator{T}"/>.
/// </summary>
public static class Regression
{
    /// <summary>Leaves room for a response to be multiplied by the root of any weight.</summary>
    private static readonly SafeRange ResponseRange = SafeRange.Between(-400, 400);

    /// <summary>
    /// Fits y ≈ b₀ + A·b by least squares, with standard errors, in O(mn²) operations. It uses QR and refines in
    /// doubled precision, so the figures are those of the data as given even when columns are nearly dependent. Data of
    /// type float are fitted in double.
    /// </summary>
    /// <param name="a">The m×n predictors: a row for each observation.</param>
    /// <param name="y">The m responses.</param>
    /// <param name="intercept">Whether the model has the constant b₀.</param>
    /// <param name="weights">
    /// None, or one for each row, such as the reciprocal of its variance. A weight of 0 leaves the row out.
    /// </param>
    /// <param name="tolerance">
    /// The rank rule's, for columns scaled to equal length. A column that near a combination of earlier ones is left
    /// out, and named in <see cref="RegressionSummary{T}.DependentColumns"/>.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, there is no observation, an entry is not finite, or a weight or the tolerance is negative.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static RegressionFit<T> Fit<T>(
        Matrix<T> a, ReadOnlySpan<T> y, bool intercept = true, ReadOnlySpan<double> weights = default,
        double? tolerance = null, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        FitInput.Check(a, y);
        using var scope = Cancellation.Enter(cancellationToken);
        return Scalar.IsComplex<T>()
            ? Fit<T, Complex>(a, y, intercept, weights, tolerance)
            : Fit<T, double>(a, y, intercept, weights, tolerance);
    }

    private static RegressionFit<T> Fit<T, TWide>(
        Matrix<T> a, ReadOnlySpan<T> y, bool intercept, ReadOnlySpan<double> weights, double? tolerance)
        where T : INumberBase<T>
        where TWide : INumberBase<TWide>
    {
        var rows = weights.IsEmpty ? WeightedRows<TWide>.Equal : WeightedRows<TWide>.Of(weights, a.Rows);
        int count = rows.Roots?.Length ?? a.Rows, first = intercept ? 1 : 0, n = first + a.Columns;
        if (count == 0) throw new ArgumentException("A regression needs an observation of positive weight.", nameof(a));
        double threshold = Widening.RankTolerance<T>(tolerance, count, n);

        var design = Matrix.Uninitialized<TWide>(a.Rows, n);
        design.AsSpan()[.., ..first].Fill(TWide.One);
        for (int j = 0; j < a.Columns; j++)
            Widening.Copy(a.AsReadOnlySpan().Column(j), design.AsSpan().Column(first + j));
        var response = Matrix.Wrap<TWide>(Widening.Copy<T, TWide>(y), a.Rows, 1);
        int exponent = Scaling.IntoRange<TWide>(response, ResponseRange);

        var model = new LinearModel<T, TWide>(
            new(design, response, rows, count, intercept, new int[n], exponent), threshold);
        return new(model.Figures(), model.Leverages(), a, y);
    }
}
