using System.Text.Json.Nodes;
using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>
/// What solve --verify finds: a solution, and a radius around each entry that is proved to hold the exact one.
/// </summary>
internal sealed class ProvedSolution<T> : ISolution<T> where T : INumberBase<T>
{
    private readonly Matrix<double> _radius;
    private readonly double _residual;

    public ProvedSolution(Matrix<T> a, Matrix<T> b, Job job)
    {
        if (a.Rows != a.Columns)
            throw new ToolException($"--verify needs a square matrix, but this one is {a.Rows}×{a.Columns}.");
        job.Progress.Begin("Solving and verifying");
        var solution = a.SolveVerified(b, job.Token);
        if (!solution.IsVerified)
        {
            throw new ToolException(
                "Could not verify a solution: the matrix is singular or too ill-conditioned, or the solution is " +
                "beyond the range of double. Without --verify, solve gives the best fit.");
        }

        (X, _radius) = (solution.X, solution.Radius);
        _residual = Solution<T>.ResidualNorm(a, X, b);
    }

    public Matrix<T> X { get; }

    // Three digits are shown, so the margin keeps the rounded figure a bound.
    private string LargestRadius => Number(1.01 * _radius.Norm(MatrixNorm.Max));

    public JsonObject ToJson() => new()
    {
        ["x"] = JsonValues.Rows(X),
        ["rank"] = X.Rows,
        ["residualNorm2"] = JsonValues.Number(_residual),
        ["verified"] = true,
        ["radius"] = JsonValues.Rows(_radius),
    };

    public string Summary() => $"Verified: no entry is further than {LargestRadius} from the exact solution.";

    public Report ToReport()
    {
        var report = new Report();
        report.Field("System", $"{X.Rows} × {X.Rows}, {Count(X.Columns, "right-hand side")}");
        report.Field("Method", "direct, with a proof that the matrix is nonsingular");
        report.Field("Residual", $"‖b − Ax‖ = {Number(_residual)}");
        report.Field("Verified", $"each entry is within {LargestRadius} of the exact solution", Tone.Good);
        return report;
    }
}
