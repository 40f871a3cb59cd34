using System.Text.Json.Nodes;
using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>
/// What solve finds for a sparse matrix: by a factorization when it is square and nonsingular, otherwise by LSMR.
/// </summary>
internal sealed class SparseSolution<T> : ISolution<T> where T : INumberBase<T>
{
    /// <summary>An iteration that leaves a smaller backward error than this has solved the system.</summary>
    private const double SolvedByIteration = 1e-8;

    private readonly int _rows;
    private readonly double _rightSideNorm, _residual, _backwardError;
    private readonly bool _direct;

    public SparseSolution(SparseMatrix<T> a, Matrix<T> b, Job job)
    {
        job.Progress.Begin("Solving");
        var x = a.Rows == a.Columns ? TrySolve(a, b, job.Token) : null;
        (_rows, _direct) = (a.Rows, x is not null);
        X = x ?? Fit(a, b, job);
        Entries.RequireInRange(X, "solution");

        var residual = b - a * X;
        (_rightSideNorm, _residual) = (b.Norm(MatrixNorm.Frobenius), residual.Norm(MatrixNorm.Frobenius));
        _backwardError = BackwardError(a.Norm(MatrixNorm.Infinity), X, b, residual);
        if (a.Rows == a.Columns && !_direct)
            job.Note($"The matrix is singular{Solution<T>.Verdict(inconsistent: _backwardError > SolvedByIteration)}");
    }

    public Matrix<T> X { get; }

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["x"] = JsonValues.Rows(X) };
        if (_direct) json["rank"] = _rows;
        json["residualNorm2"] = JsonValues.Number(_residual);
        if (_direct) json["backwardError"] = JsonValues.Number(_backwardError);
        return json;
    }

    public string Summary() =>
        $"Residual {Number(_residual)}{(_direct ? $", backward error {Number(_backwardError)}" : "")}.";

    public Report ToReport()
    {
        var report = new Report();
        report.Field("System", $"{_rows} × {X.Rows}, sparse, {Count(X.Columns, "right-hand side")}");
        report.Field("Method", _direct ? "direct, with iterative refinement" : "least squares, by the iteration LSMR");
        report.Field("Residual", $"‖b − Ax‖ = {Number(_residual)}, where ‖b‖ = {Number(_rightSideNorm)}");
        if (_direct)
            report.Field("Error", $"x is exact for A and b changed by {Number(_backwardError)} of their norms");
        return report;
    }

    private static Matrix<T>? TrySolve(SparseMatrix<T> a, Matrix<T> b, CancellationToken token)
    {
        try
        {
            return a.Solve(b, token);
        }
        catch (SingularMatrixException)
        {
            return null;
        }
    }

    private static Matrix<T> Fit(SparseMatrix<T> a, Matrix<T> b, Job job)
    {
        job.Progress.Begin("Fitting by least squares");
        try
        {
            T[][] columns = [.. b.ToColumnArrays().Select(y => a.LeastSquares(y, cancellationToken: job.Token).X)];
            return Matrix.Create(a.Columns, b.Columns, (i, j) => columns[j][i]);
        }
        catch (ConvergenceException)
        {
            throw new ToolException(
                $"The matrix is {(a.Rows == a.Columns ? "singular" : "not square")}, and too ill-conditioned for " +
                "sparse least squares to converge. Without --sparse, a dense method is used if the matrix fits.");
        }
    }

    /// <summary>‖r‖ / (‖A‖·‖x‖ + ‖b‖) in the ∞-norm, for the worst column (Rigal and Gaches, 1967).</summary>
    private static double BackwardError(double norm, Matrix<T> x, Matrix<T> b, Matrix<T> residual)
    {
        return Enumerable.Range(0, b.Columns).Where(j => Largest(residual, j) > 0)
            .Select(j => Largest(residual, j) / (norm * Largest(x, j) + Largest(b, j))).DefaultIfEmpty().Max();

        static double Largest(Matrix<T> columns, int j) => columns[.., j..(j + 1)].Norm(MatrixNorm.Max);
    }
}
