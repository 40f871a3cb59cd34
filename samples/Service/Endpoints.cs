namespace NumLinAlg.Service;

/// <summary>The two calculations. Each token is cancelled when the client leaves or the time limit passes.</summary>
internal static class Endpoints
{
    public static LeastSquaresAnswer LeastSquares(
        LeastSquaresRequest request, Limits limits, CancellationToken cancellationToken)
    {
        var a = WithinLimit(request.A, "a", limits);
        var fit = a.LeastSquares(Given(request.B, "b"), cancellationToken: cancellationToken);
        return new(
            Array.ConvertAll(fit.X, InRange), fit.Rank, InRange(fit.ResidualNorm),
            double.IsFinite(fit.Condition) ? fit.Condition : null);
    }

    /// <summary>−½·Σ (d·log 2π + log det C + ‖L⁻¹·(x − μ)‖²) over the samples x, where C = L·Lᵀ has order d.</summary>
    public static LikelihoodAnswer LogLikelihood(
        LikelihoodRequest request, Limits limits, CancellationToken cancellationToken)
    {
        double[] mean = Given(request.Mean, "mean");
        var covariance = WithinLimit(request.Covariance, "covariance", limits);
        var samples = WithinLimit(request.Samples, "samples", limits);
        if (mean.Length != covariance.Rows || samples.Columns != mean.Length)
            throw new ArgumentException(
                $"The covariance has {covariance.Rows} rows, the mean {mean.Length} entries and each sample " +
                $"{samples.Columns}; these must be equal.");

        var cholesky = covariance.Cholesky(cancellationToken: cancellationToken);
        var centred = samples.AddToEachRow(-mean).Transpose();
        var whitened = cholesky.L.SolveTriangular(centred, Triangle.Lower, cancellationToken: cancellationToken);
        double distance = whitened.Norm(MatrixNorm.Frobenius, cancellationToken);
        double perSample = mean.Length * Math.Log(2 * Math.PI) + cholesky.LogDeterminant().LogAbs;
        return new(InRange(-(samples.Rows * perSample + distance * distance) / 2));
    }

    private static Matrix<double> WithinLimit(Matrix<double>? matrix, string name, Limits limits)
    {
        var a = Given(matrix, name);
        int entries = a.Rows * Math.Max(a.Columns, 1);
        return entries <= limits.Entries
            ? a
            : throw new BadHttpRequestException(
                $"'{name}' has {entries} entries, and the limit is {limits.Entries}.",
                StatusCodes.Status413PayloadTooLarge);
    }

    private static T Given<T>(T? value, string name) where T : class =>
        value ?? throw new ArgumentException($"'{name}' is missing.");

    private static double InRange(double value) =>
        double.IsFinite(value) ? value : throw new OverflowException("The answer is beyond the range of a double.");
}
