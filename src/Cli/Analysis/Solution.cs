using System.Text.Json.Nodes;
using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>
/// What solve finds: by refinement when the matrix is square and nonsingular, otherwise by least squares.
/// </summary>
internal sealed class Solution<T> where T : INumberBase<T>
{
    private const int MostRowsOnScreen = 14;

    private readonly int _rows;
    private readonly double _rightSideNorm;
    private readonly Func<double> _condition;

    public Solution(Matrix<T> a, Matrix<T> b, double? tolerance, Job job)
    {
        job.Progress.Begin("Solving");
        (_rows, _rightSideNorm) = (a.Rows, b.Norm(MatrixNorm.Frobenius, job.Token));
        bool mayBeUnique = a.Rows == a.Columns && (tolerance is null || a.Rank(tolerance, job.Token) == a.Rows);
        if (mayBeUnique && Refinement.Try(a, b, job.Token) is { } refined)
        {
            (X, Rank, ErrorBound) = (refined.X, a.Rows, refined.ForwardErrorBound);
            Residual = ResidualNorm(a, X, b);
            _condition = () => 1 / refined.ReciprocalCondition;
        }
        else
        {
            var fit = a.LeastSquares(b, tolerance, job.Token);
            (X, Rank, Residual) = (fit.X, fit.Rank, fit.ResidualNorm);
            _condition = () => fit.Condition;
        }

        if (Entries.Count(X, x => !T.IsFinite(x)) > 0)
            throw new ToolException("The solution is beyond the range of double.");
    }

    public Matrix<T> X { get; }

    public int Rank { get; }

    /// <summary>‖B − A·X‖ in the Frobenius norm, which for one column is the 2-norm.</summary>
    public double Residual { get; }

    /// <summary>A bound on the relative error in the worst column; null for least squares.</summary>
    public double? ErrorBound { get; }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["x"] = JsonValues.Rows(X),
            ["rank"] = Rank,
            ["residualNorm2"] = JsonValues.Number(Residual),
        };
        if (ErrorBound is { } bound) json["forwardErrorBound"] = JsonValues.Number(bound);
        return json;
    }

    public string Summary() =>
        $"Rank {Rank}, residual {Number(Residual)}" +
        (ErrorBound is { } bound ? $", relative error at most {Number(bound)}." : ".");

    /// <summary>The findings, and the solution too unless it went to a file.</summary>
    public Report ToReport(string? path, bool elide)
    {
        int most = Math.Min(_rows, X.Rows);
        var report = new Report();
        report.Field("System", $"{_rows} × {X.Rows}, {Count(X.Columns, "right-hand side")}");
        report.Field("Method", ErrorBound is not null ? "direct, with iterative refinement"
            : Rank < X.Rows ? "least squares; the shortest of many solutions" : "least squares");
        report.Field(
            "Rank", Rank == most ? $"{Rank} (full)" : $"{Rank} of {most}", Rank == most ? Tone.Plain : Tone.Doubtful);
        report.Field("Condition", ErrorBound is null
            ? $"κ₂ = {Number(_condition())}{(Rank < most ? " at that rank" : "")}"
            : $"about {Number(_condition())}");
        report.Field("Residual", $"‖b − Ax‖ = {Number(Residual)}, where ‖b‖ = {Number(_rightSideNorm)}");
        if (ErrorBound is { } bound)
        {
            int digits = DigitsKept(bound);
            report.Field("Error", $"at most {Number(bound)} of the largest entry: {Count(digits, "digit")}",
                digits < 3 ? Tone.Bad : digits < 8 ? Tone.Doubtful : Tone.Good);
        }

        if (path is not null) report.Field("Solution", $"written to {path}");
        else if (!X.IsEmpty) AddEntries(report, elide);
        return report;
    }

    /// <summary>The terms of A·X may overflow though their sum does not; then X and B are scaled down.</summary>
    private static double ResidualNorm(Matrix<T> a, Matrix<T> x, Matrix<T> b)
    {
        const int Headroom = 40;
        double norm = (b - a * x).Norm(MatrixNorm.Frobenius);
        if (double.IsFinite(norm)) return norm;
        int exponent = Math.Clamp(Math.ILogB(x.Norm(MatrixNorm.Max)), 0, 1023) + Headroom;
        var scale = T.CreateChecked(Math.ScaleB(1, -exponent));
        return Math.ScaleB((scale * b - a * (scale * x)).Norm(MatrixNorm.Frobenius), exponent);
    }

    private void AddEntries(Report report, bool elide)
    {
        int count = elide ? Math.Min(X.Rows, MostRowsOnScreen) : X.Rows;
        string[][] rows = [.. Enumerable.Range(0, count).Select(i => X.Row(i).Select(x => Entry(x)).ToArray())];
        int[] widths = [.. Enumerable.Range(0, X.Columns).Select(j => rows.Max(row => row[j].TrimStart('-').Length))];
        report.Line();
        report.Line("x", Tone.Heading);
        foreach (string[] row in rows) report.Line(string.Concat(row.Select(Pad)).TrimEnd());
        if (count < X.Rows) report.Line($"  … and {Count(X.Rows - count, "more row")}; --output FILE keeps them all");

        string Pad(string cell, int j) => ((cell[0] == '-' ? " " : "  ") + cell).PadRight(widths[j] + 3);
    }
}
