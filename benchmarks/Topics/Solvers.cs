namespace NumLinAlg.Benchmarks;

/// <summary>What the safeguards of the one-call solvers cost, against a bare factorization and solve.</summary>
internal sealed class Solvers : ITopic
{
    private const int Order = 1000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        .. Judged("", Backend.Auto),
        .. Judged(", managed", Backend.Managed),
        Square($"Solve with uneven rows, n = {Order}", Target.None, Backend.Auto, (a, b) => a.Solve(b), rowSpread: 60),
        new("Solvers", $"Inverse from the factors, n = {Order}", Target.TimesFaster(1.2), row =>
        {
            var (lu, identity) = (Inputs.General<double>(Order, Order).Lu(), Matrix.Identity<double>(Order));
            row.Ours(() => lu.Inverse(), Backend.Managed);
            row.Baseline("solving against the identity", () => lu.Solve(identity), Backend.Managed);
        }),
        new("Solvers", "Band Solve, n = 100000, five diagonals", Target.None, row =>
        {
            var a = BandMatrix.Create(100_000, 2, 2, (i, j) => i == j ? 6.0 : -1);
            double[] b = Inputs.Vector<double>(a.Rows, seed: 2);
            row.Ours(() => a.Solve(b));
            row.Baseline("Lu().Solve", () => a.Lu().Solve(b));
        }),
        Square($"LogDeterminant, n = {Order}", Target.None, Backend.Auto, (a, _) => a.LogDeterminant()),
    ];

    private static Comparison[] Judged(string suffix, Backend backend) =>
    [
        Square($"Solve, n = {Order}{suffix}", Target.AtMost(1.4), backend, (a, b) => a.Solve(b)),
        Square($"SolveRefined, n = {Order}{suffix}", Target.AtMost(1.8), backend, (a, b) => a.SolveRefined(b)),
        new("Solvers", $"LeastSquares, 10000×200{suffix}", Target.AtMost(2), row =>
        {
            var (a, b) = (Inputs.General<double>(10_000, 200), Inputs.Vector<double>(10_000, seed: 2));
            row.Ours(() => a.LeastSquares(b), backend);
            row.Baseline("Qr().Solve", () => a.Qr().Solve(b), backend);
        }),
    ];

    private static Comparison Square(
        string name, Target target, Backend backend, Action<Matrix<double>, double[]> solve, int rowSpread = 1) =>
        new("Solvers", name, target, row =>
        {
            var (even, b) = (Inputs.General<double>(Order, Order), Inputs.Vector<double>(Order, seed: 2));
            var a = Matrix.Create(Order, Order, (i, j) => Math.ScaleB(even[i, j], i % rowSpread));
            row.Ours(() => solve(a, b), backend);
            row.Baseline("Lu().Solve", () => a.Lu().Solve(b), backend);
        });
}
