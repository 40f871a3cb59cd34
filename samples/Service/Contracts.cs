namespace NumLinAlg.Service;

/// <summary>Minimize ‖A·x − b‖₂, with A given as an array of rows.</summary>
internal sealed record LeastSquaresRequest(Matrix<double>? A, double[]? B);

/// <summary>The condition is null where it is infinite, which JSON cannot hold.</summary>
internal sealed record LeastSquaresAnswer(double[] X, int Rank, double ResidualNorm, double? Condition);

/// <summary>Independent samples, one a row, of a Gaussian with this mean and covariance.</summary>
internal sealed record LikelihoodRequest(double[]? Mean, Matrix<double>? Covariance, Matrix<double>? Samples);

internal sealed record LikelihoodAnswer(double LogLikelihood);

internal sealed record Health(string Status, string Backend, int Threads);

/// <summary>What one request may cost; the configuration section "Limits" changes these.</summary>
internal sealed class Limits
{
    /// <summary>The most entries in one matrix.</summary>
    public int Entries { get; init; } = 250_000;

    public long BodyBytes { get; init; } = 16 << 20;

    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(10);
}
