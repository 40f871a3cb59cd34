using System.Text.Json.Nodes;
using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>What analyze finds without expanding a sparse matrix: all that one sparse factorization gives.</summary>
internal sealed class SparseFigures<T> where T : INumberBase<T>
{
    private readonly SparseMatrix<T> _a;
    private readonly Structure _structure;
    private readonly double _frobeniusNorm, _oneNorm;
    private readonly Factored? _factored;

    public SparseFigures(SparseMatrix<T> a, Job job)
    {
        job.Progress.Begin("Looking for structure");
        _a = a;
        (_frobeniusNorm, _oneNorm) = (a.Norm(MatrixNorm.Frobenius, job.Token), a.Norm(MatrixNorm.One, job.Token));
        var (lower, upper) = a.Bandwidths();
        bool hermitian = a.IsHermitian();
        if (a.Rows == a.Columns) _factored = Factor(a, hermitian, job);
        _structure = new(a.Rows, a.Columns, a is SparseMatrix<Complex>, a.NonZeros, lower, upper)
        {
            IsHermitian = hermitian,
            IsPositiveDefinite = _factored is { IsCholesky: true },
        };
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["rows"] = _a.Rows,
            ["columns"] = _a.Columns,
            ["nonzeros"] = _a.NonZeros,
            ["norm1"] = JsonValues.Number(_oneNorm),
            ["normFrobenius"] = JsonValues.Number(_frobeniusNorm),
            ["backend"] = Backend.Current.LibraryName,
        };
        string[] leftOut = ["rank", "norm2", "cond2"];
        if (_factored is not null)
        {
            json["detSign"] = JsonValues.Pair(_factored.Sign);
            json["logAbsDet"] = JsonValues.Number(_factored.LogAbsDeterminant);
            json["cond1Estimate"] = JsonValues.Number(_factored.Condition);
            leftOut = [.. leftOut, "logHadamardCondition", "logMerikoskiBound"];
        }

        json["leftOut"] = new JsonArray([.. leftOut.Select(key => (JsonNode)key)]);
        return json;
    }

    public Report ToReport(string name)
    {
        var report = new Report();
        string field = _structure.IsComplex ? "complex" : "real";
        report.Line($"{name}: {_a.Rows} × {_a.Columns}, {field}, sparse", Tone.Heading);
        report.Field("Structure", _structure.Describe());
        string fill = _factored is null ? "" : $", and {_factored.NonZeros} in the factors";
        report.Field("Nonzeros", $"{_a.NonZeros}{fill}");
        report.Field("Norms", $"‖A‖₁ = {Number(_oneNorm)}, Frobenius {Number(_frobeniusNorm)}");
        if (_factored is { } factored)
        {
            bool doubtful = factored.Condition * Figures.Eps >= 1 && factored.Sign != 0;
            string determinant = AnalysisReport.Determinant(factored.Sign, factored.LogAbsDeterminant);
            report.Field("Determinant", determinant + (doubtful ? "; may be rounding noise" : ""));
            report.Field("Condition", $"κ₁ ≈ {Number(factored.Condition)}");
            if (factored.Sign == 0) report.Field("Accuracy", "the matrix is singular", Tone.Bad);
            else AnalysisReport.AddDigits(report, "Accuracy", "a solve", factored.Condition);
        }

        report.Field("Method", _factored switch
        {
            null or { Sign: { Real: 0, Imaginary: 0 } } => "LSMR, for least squares: s.LeastSquares(b)",
            { IsCholesky: true } => "sparse Cholesky: s.Cholesky()",
            _ => "sparse LU: s.Lu()",
        });
        report.Field("Left out", "rank, singular values, κ₂ and bounds, which need a dense matrix");
        return report;
    }

    private static Factored Factor(SparseMatrix<T> a, bool hermitian, Job job)
    {
        job.Progress.Begin("Factoring");
        if (hermitian && a.TryCholesky(out var cholesky, cancellationToken: job.Token))
            return Measure(cholesky, cholesky.FactorNonZeros);
        var lu = a.Lu(cancellationToken: job.Token);
        return Measure(lu, lu.FactorNonZeros);

        Factored Measure(Factorization<T> factors, long nonZeros)
        {
            job.Progress.Begin("Estimating the condition number");
            var (sign, logAbs) = factors.LogDeterminant();
            bool isCholesky = factors is SparseCholeskyFactorization<T>;
            return new(isCholesky, nonZeros, Complex.CreateChecked(sign), logAbs, factors.EstimateCondition());
        }
    }

    private sealed record Factored(
        bool IsCholesky, long NonZeros, Complex Sign, double LogAbsDeterminant, double Condition);
}
