namespace NumLinAlg;

/// <summary>What a regression found, for <see cref="RegressionSummary{T}"/> to show.</summary>
internal sealed class RegressionFigures<T> where T : INumberBase<T>
{
    public required T[] Coefficients { get; init; }

    public required double[] StandardErrors { get; init; }

    public required Matrix<T> Covariance { get; init; }

    public required bool[] IsEstimable { get; init; }

    /// <summary>The positions of the coefficients whose columns were fitted.</summary>
    public required int[] Kept { get; init; }

    public required bool HasIntercept { get; init; }

    public required long Observations { get; init; }

    public required double ResidualNorm { get; init; }

    public required double ResidualStandardDeviation { get; init; }

    public required double RSquared { get; init; }
}
