namespace NumLinAlg.Benchmarks;

/// <summary>What the safeguards of the one-call solvers cost, against a bare factorization and solve.</summary>
internal sealed class Solvers : ITopic
{
    private const int Order = 1000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        Square("Solve", Target.AtMost(1.4), (a, b) => a.Solve(b)),
        Square("SolveRefined", Target.AtMost(1.8), (a, b) => a.SolveRefined(b)),
        Square("Solve with uneven rows", Target.None, (a, b) => a.Solve(b), rowSpread: 60),
        Square("LogDeterminant", Target.None, (a, _) => a.LogDeterminant()),
        new("Solvers", "LeastSquares, 10000×200", Target.AtMost(2), row =>
        {
            var (a, b) = (Inputs.General<double>(10_000, 200), Inputs.Vector<double>(10_000, seed: 2));
            row.Ours(() => a.LeastSquares(b));
            row.Baseline("Qr().Solve", () => a.Qr().Solve(b));
        }),
    ];

    private static Comparison Square(string name, Target target, Action<Matrix<double>, double[]> solve, int rowSpread = 1) =>
        new("Solvers", $"{name}, n = {Order}", target, row =>
        {
            var (even, b) = (Inputs.General<double>(Order, Order), Inputs.Vector<double>(Order, seed: 2));
            var a = Matrix.Create(Order, Order, (i, j) => Math.ScaleB(even[i, j], i % rowSpread));
            row.Ours(() => solve(a, b));
            row.Baseline("Lu().Solve", () => a.Lu().Solve(b));
        });
}
