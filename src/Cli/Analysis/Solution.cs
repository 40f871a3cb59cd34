using System.Text.Json.Nodes;
using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>
/// What solve finds: by refinement when the matrix is square and nonsingular, otherwise by least squares.
/// </summary>
internal sealed class Solution<T> : ISolution<T> where T : INumberBase<T>
{
    /// <summary>
    /// A residual this many times what the rank tolerance could explain shows that no x solves the system.
    /// </summary>
    private const double InconsistencyMargin = 10;

    private readonly int _rows;
    private readonly double _rightSideNorm;
    private readonly Func<double> _condition;
    private readonly bool _inconsistent;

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
            _inconsistent = Rank < Math.Min(a.Rows, a.Columns) && IsInconsistent(a, b, fit, tolerance);
        }

        Entries.RequireInRange(X, "solution");
        if (a.Rows == a.Columns && Rank < a.Rows)
            job.Note($"The matrix is singular, with rank {Rank} of {a.Rows}{Verdict(_inconsistent)}");
    }

    public Matrix<T> X { get; }

    public int Rank { get; }

    /// <summary>‖B − A·X‖ in the Frobenius norm, which for one column is the 2-norm.</summary>
    public double Residual { get; }

    /// <summary>A bound on the relative error in the worst column; null for least squares.</summary>
    public double? ErrorBound { get; }

    /// <summary>Ends the sentence that calls a matrix singular.</summary>
    public static string Verdict(bool inconsistent) => inconsistent
        ? ", and the system is inconsistent: it has no solution, and x is the shortest best fit."
        : ": the system has many solutions, and x is the shortest.";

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

    public Report ToReport()
    {
        int most = Math.Min(_rows, X.Rows);
        var report = new Report();
        report.Field("System", $"{_rows} × {X.Rows}, {Count(X.Columns, "right-hand side")}");
        report.Field("Method", ErrorBound is not null ? "direct, with iterative refinement"
            : _inconsistent ? "least squares; inconsistent, so the shortest best fit"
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

        return report;
    }

    /// <summary>The terms of A·X may overflow though their sum does not; then X and B are scaled down.</summary>
    public static double ResidualNorm(Matrix<T> a, Matrix<T> x, Matrix<T> b)
    {
        const int Headroom = 40;
        double norm = (b - a * x).Norm(MatrixNorm.Frobenius);
        if (double.IsFinite(norm)) return norm;
        int exponent = Math.Clamp(Math.ILogB(x.Norm(MatrixNorm.Max)), 0, 1023) + Headroom;
        var scale = T.CreateChecked(Math.ScaleB(1, -exponent));
        return Math.ScaleB((scale * b - a * (scale * x)).Norm(MatrixNorm.Frobenius), exponent);
    }

    /// <summary>
    /// Whether, in some column, no change of A and b within the rank tolerance would make x a solution.
    /// </summary>
    private static bool IsInconsistent(Matrix<T> a, Matrix<T> b, LeastSquaresMatrixSolution<T> fit, double? tolerance)
    {
        double change = InconsistencyMargin * Math.Max(tolerance ?? 0, Math.Max(a.Rows, a.Columns) * Figures.Eps);
        double changeOfA = change * a.Norm(MatrixNorm.Frobenius);
        return fit.ResidualNorms.Where((residual, j) => residual > changeOfA * Length(fit.X, j) + change * Length(b, j))
            .Any();

        static double Length(Matrix<T> columns, int j) => columns[.., j..(j + 1)].Norm(MatrixNorm.Frobenius);
    }
}
