namespace NumLinAlg;

/// <summary>A regression on rows that were all at hand, so that it also has figures for each of them.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class RegressionFit<T> : RegressionSummary<T> where T : INumberBase<T>
{
    private readonly double[] _leverages;
    private readonly T[] _residuals;

    internal RegressionFit(RegressionFigures<T> figures, double[] leverages, Matrix<T> a, ReadOnlySpan<T> y)
        : base(figures) => (_leverages, _residuals) = (leverages, ResidualsOf(a, y));

    /// <summary>
    /// For each observation, how far its fitted value follows a change in its response, from 0 to 1. They add up to the
    /// rank; one far above the average marks a row that sways the fit.
    /// </summary>
    public double[] Leverages => [.. _leverages];

    /// <summary>Each response less its fitted value, without the weights.</summary>
    public T[] Residuals => [.. _residuals];
}
